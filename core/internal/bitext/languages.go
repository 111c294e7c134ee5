package bitext

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"phraselab/core/internal/corpus"
)

// languageTag matches a tag: a language such as "en", perhaps with a region or a
// script, as in "en-GB". Letter case does not matter in tags.
var languageTag = regexp.MustCompile(`^[A-Za-z]{2,3}(-[A-Za-z0-9]{1,8})*$`)

// withHyphens makes "en-GB" of "en_GB".
func withHyphens(tag string) string { return strings.ReplaceAll(tag, "_", "-") }

// languageOf returns a tag without its region or script, in lower case: "en" of "en-GB".
func languageOf(tag string) string {
	language, _, _ := strings.Cut(tag, "-")
	return strings.ToLower(language)
}

// A languageSurvey is what the units in the first block of a file show.
type languageSurvey struct {
	tags       []string        // in order of appearance
	sideBySide map[string]bool // the languages that some unit has in two regions
	srclang    string          // the source's tag, as the header gives it
	whole      bool            // the block has all the units of the file
	err        error           // what ended the survey
}

func surveyLanguages(reader unitReader) *languageSurvey {
	s := &languageSurvey{sideBySide: map[string]bool{}}
	for s.err == nil {
		u, err := reader.next()
		s.add(u) // even a unit that is cut off shows languages
		s.err = err
	}
	source, target := reader.declared()
	if target != "" { // no unit so far may have both
		s.add(unit{variants: []variant{{tag: source}, {tag: target}}})
	}
	s.srclang = source
	s.whole = errors.Is(s.err, io.EOF)
	return s
}

func (s *languageSurvey) add(u unit) {
	lastTag := map[string]string{} // by language
	for _, v := range u.variants {
		if v.tag != "" && len(s.tags) < maxColumns && indexFold(s.tags, v.tag) < 0 {
			s.tags = append(s.tags, v.tag)
		}
		language := languageOf(v.tag)
		if last, ok := lastTag[language]; ok && !strings.EqualFold(last, v.tag) {
			s.sideBySide[language] = true
		}
		lastTag[language] = v.tag
	}
}

// tagsOf returns the tags that the file has for a language.
func (s *languageSurvey) tagsOf(language string) []string {
	language = strings.ToLower(language)
	return slices.DeleteFunc(slices.Clone(s.tags), func(tag string) bool { return languageOf(tag) != language })
}

// bestFor returns the tag to choose in place of a given one. If the regions of its
// language take turns from unit to unit, that is the bare language, which takes
// them all. Otherwise it is the tag itself, or if the file lacks that, its first
// tag for the same language.
func (s *languageSurvey) bestFor(tag string) string {
	language := languageOf(tag)
	tags := s.tagsOf(language)
	switch {
	case len(tags) > 1 && !s.sideBySide[language]:
		return language
	case len(tags) > 0 && indexFold(tags, tag) < 0:
		return tags[0]
	}
	return tag
}

// offer returns the tags that can be chosen, given the user's words for the sides.
// It also ranks indexes into them: the header's source first, and then the
// languages in order of appearance.
func (s *languageSurvey) offer(named [2]string) (offered []string, ranked []int) {
	offered = slices.Clone(s.tags)
	include := func(tag string) int {
		if indexFold(offered, tag) < 0 {
			offered = append(offered, tag)
		}
		return indexFold(offered, tag)
	}
	if len(s.tagsOf(languageOf(s.srclang))) > 0 {
		ranked = append(ranked, include(s.bestFor(s.srclang)))
	}
	for _, tag := range s.tags {
		ranked = append(ranked, include(s.bestFor(tag)))
	}
	for _, word := range named {
		mayComeLater := !s.whole && languageTag.MatchString(word)
		if len(s.tagsOf(word)) > 0 || mayComeLater {
			include(word)
		}
	}
	return offered, ranked
}

// favouriteLanguages adapts a ranking to each side. A side that was left open
// should be another language than the other side, before it is another region of it.
func favouriteLanguages(offered []string, ranked []int, named [2]string) [2][]int {
	expected := named
	if expected[corpus.Source] == "" && len(ranked) > 0 {
		expected[corpus.Source] = offered[ranked[0]]
	}
	var favourites [2][]int
	for side := range favourites {
		taken := languageOf(expected[corpus.OtherSide(side)])
		foreign := without(ranked, func(column int) bool { return languageOf(offered[column]) == taken })
		favourites[side] = slices.Concat(foreign, ranked)
	}
	return favourites
}
