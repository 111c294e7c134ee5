package bitext

import (
	"regexp"
	"slices"
	"strings"

	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

var (
	tmxStart    = regexp.MustCompile(`(?is)^\s*(<\?.*?\?>\s*|<!.*?>\s*)*<tmx[\s>]`)
	languageTag = regexp.MustCompile(`^[A-Za-z]{2,3}(-[A-Za-z0-9]{1,8})*$`)
)

func looksLikeTMX(first text.Block) bool {
	return tmxStart.Match(first.Data[:min(len(first.Data), 16<<10)])
}

// primary returns a language without its region or script: "en" of "en-GB".
func primary(tag string) string {
	language, _, _ := strings.Cut(tag, "-")
	return strings.ToLower(language)
}

// A languageSurvey is what the first units of a TMX file show.
type languageSurvey struct {
	tags    []string        // in order of appearance
	rivals  map[string]bool // languages that one unit has in two regions
	srclang string
	whole   bool  // they are all the units
	err     error // what ended them
}

func surveyLanguages(name string, first text.Block) languageSurvey {
	s, t := languageSurvey{rivals: map[string]bool{}}, newTMXReader(sampleOf(name, first))
	for s.err == nil {
		var u unit
		u, s.err = t.next()
		regions := map[string]string{}
		for _, v := range u.variants {
			if v.language != "" && len(s.tags) < maxColumns && indexFold(s.tags, v.language) < 0 {
				s.tags = append(s.tags, v.language)
			}
			if other, ok := regions[primary(v.language)]; ok && !strings.EqualFold(other, v.language) {
				s.rivals[primary(other)] = true
			}
			regions[primary(v.language)] = v.language
		}
	}
	s.srclang, s.whole = t.srclang, t.ended
	return s
}

func indexFold(list []string, s string) int {
	return slices.IndexFunc(list, func(item string) bool { return strings.EqualFold(item, s) })
}

// regions returns the tags of one language.
func (s languageSurvey) regions(language string) []string {
	return slices.DeleteFunc(slices.Clone(s.tags), func(tag string) bool { return primary(tag) != strings.ToLower(language) })
}

// usual returns what to choose for a tag: the bare language if its regions
// take turns from unit to unit, or else the tag itself.
func (s languageSurvey) usual(tag string) string {
	regions := s.regions(primary(tag))
	switch {
	case len(regions) > 1 && !s.rivals[primary(tag)]:
		return primary(tag)
	case len(regions) > 0 && indexFold(regions, tag) < 0:
		return regions[0]
	}
	return tag
}

func planTMX(name string, first text.Block, c Choice) *plan {
	s := surveyLanguages(name, first)
	c.Source, c.Target = strings.ReplaceAll(trim(c.Source), "_", "-"), strings.ReplaceAll(trim(c.Target), "_", "-")
	offered := slices.Clone(s.tags)
	offer := func(tag string) int {
		if indexFold(offered, tag) < 0 {
			offered = append(offered, tag)
		}
		return indexFold(offered, tag)
	}
	var favourites [2][]int
	if len(s.regions(primary(s.srclang))) > 0 {
		favourites[0] = []int{offer(s.usual(s.srclang))}
	}
	for _, tag := range s.tags {
		favourites[0] = append(favourites[0], offer(s.usual(tag)))
	}
	for _, word := range []string{c.Source, c.Target} {
		// A language may also turn up only after the first block.
		if len(s.regions(word)) > 0 || !s.whole && languageTag.MatchString(word) {
			offer(word)
		}
	}
	favourites[1] = favourites[0]
	// A side left open is another language, before it is another region of the same.
	for i, other := range []string{c.Target, c.Source} {
		if i == 1 && other == "" && len(favourites[0]) > 0 {
			other = offered[favourites[0][0]]
		}
		foreign := slices.DeleteFunc(slices.Clone(favourites[i]), func(k int) bool { return primary(offered[k]) == primary(other) })
		favourites[i] = append(foreign, favourites[i]...)
	}
	p := &plan{Layout: Layout{Format: TMX}}
	for _, tag := range offered {
		p.Columns = append(p.Columns, Column{ID: tag, Label: message.Shorten(tag, 40)})
	}
	p.choose(name, c, func(word string) int { return indexFold(offered, word) }, favourites)
	if p.refusal != nil && len(s.tags) < 2 && !s.whole {
		p.refusal = s.err // a fault came before the languages did
	}
	p.scan = func(in *input, emit func(pair) error) error {
		return scanTMX(in, [2]string{p.Source.ID, p.Target.ID}, emit)
	}
	return p
}

var (
	codedUnit    = remark{"unit", "units", "with formatting codes or placeholders, which were taken out", ""}
	repeatedUnit = remark{"unit", "units", "with several sentences in one language, of which the first was used", ""}
	furtherUnit  = remark{"unit", "units", "with further languages, which were not used", "Set the sides to choose others"}
)

func scanTMX(in *input, languages [2]string, emit func(pair) error) error {
	t := newTMXReader(in)
	for {
		u, err := t.next()
		if err != nil {
			return err
		}
		source, sources := u.in(languages[0], languages[1])
		target, targets := u.in(languages[1], languages[0])
		if sources == 0 || targets == 0 {
			lacking := languages[min(sources, 1)]
			in.note(remark{"unit", "units", "left out for having no text in " + message.Shorten(lacking, 40), ""}, u.line)
			continue
		}
		if source.coded || target.coded {
			in.note(codedUnit, u.line)
		}
		if sources+targets > 2 {
			in.note(repeatedUnit, u.line)
		}
		if sources+targets < len(u.variants) {
			in.note(furtherUnit, u.line)
		}
		if err := emit(pair{sides: [2]string{source.text, target.text}}); err != nil {
			return err
		}
	}
}

// in returns a unit's first variant in a language, and how many it has. Failing
// the very tag, "en" takes any region that is not the other side's.
func (u unit) in(tag, other string) (first variant, count int) {
	exact := func(v variant) bool { return strings.EqualFold(v.language, tag) }
	fits := exact
	if !slices.ContainsFunc(u.variants, exact) {
		fits = func(v variant) bool {
			return strings.EqualFold(primary(v.language), tag) && !strings.EqualFold(v.language, other)
		}
	}
	for _, v := range u.variants {
		if fits(v) {
			if count++; count == 1 {
				first = v
			}
		}
	}
	return first, count
}
