package compare

import (
	"context"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"phraselab/internal/core/metric"
	"phraselab/internal/core/metric/tokenize"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// traits are what the text is like, as far as that bears on the choice of settings.
type traits struct {
	unspaced             string          // the references' language, if it is written without spaces
	splitter             tokenize.Scheme // the tokenizer for it
	tokenized            []*File
	composed, decomposed place // the first accent of each form
}

type place struct {
	file *File
	line int
}

func (s *Set) survey(ctx context.Context) error {
	if s.kind == Scores {
		return nil
	}
	for _, f := range s.files() {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		s.traits.composed = s.traits.composed.orFirst(f, norm.NFD)
		s.traits.decomposed = s.traits.decomposed.orFirst(f, norm.NFC)
		if s.kind == Sentences && looksTokenized(f) {
			s.traits.tokenized = append(s.traits.tokenized, f)
		}
	}
	if s.kind == Sentences {
		s.traits.unspaced, s.traits.splitter = unspacedLanguage(s.references[0])
	}
	return nil
}

// orFirst returns p if it is set, or else the first line of f that is not in a form.
func (p place) orFirst(f *File, form norm.Form) place {
	for i := 0; p.file == nil && i < len(f.Segments); i++ {
		if !form.IsNormalString(f.Segments[i].Text) {
			p = place{f, f.Segments[i].Line}
		}
	}
	return p
}

// looksTokenized reports whether most final full stops stand apart, or at least a hundred.
func looksTokenized(f *File) bool {
	stops, apart := 0, 0
	for _, segment := range f.Segments {
		if line := strings.TrimSpace(segment.Text); strings.HasSuffix(line, ".") {
			if stops++; strings.HasSuffix(line, " .") {
				apart++
			}
		}
	}
	return apart >= 100 || 2*apart > stops
}

// unspacedLanguage tells from a sample whether a third of the letters are of a script without spaces.
func unspacedLanguage(f *File) (language string, splitter tokenize.Scheme) {
	var letters, han, kana, others int
	for i := 0; i < len(f.Segments); i += 1 + len(f.Segments)/200 {
		for _, r := range f.Segments[i].Text {
			if !unicode.IsLetter(r) {
				continue
			}
			switch letters++; {
			case r < 0x0e00: // before Thai
			case unicode.Is(unicode.Han, r):
				han++
			case unicode.In(r, unicode.Hiragana, unicode.Katakana):
				kana++
			case unicode.In(r, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar, unicode.Tibetan):
				others++
			}
		}
	}
	switch {
	case 3*(han+kana+others) <= letters:
		return "", ""
	case others > han+kana:
		return "in a script without spaces between words", tokenize.Characters
	case 10*kana > han:
		return "Japanese", tokenize.Characters
	}
	return "Chinese", tokenize.Chinese
}

// advise returns the notices on the files, and on settings that do not suit them.
func (s *Set) advise(settings Settings) []message.Message {
	notices, t := slices.Clone(s.notices), s.traits
	uses := func(holds func(metric.Metric) bool) bool {
		return slices.ContainsFunc(settings.Metrics, func(name string) bool {
			m, _ := metric.Find(name)
			return holds(m)
		})
	}
	tokenizes, scheme := uses(func(m metric.Metric) bool { return m.Tokenizes }), settings.Tokenizer
	segmented := scheme == tokenize.Characters || scheme == t.splitter
	if t.unspaced != "" && tokenizes && !segmented {
		notices = append(notices, s.references[0].message(0, "Choose the tokenizer "+string(t.splitter)+", or the metric chrF",
			"the text is %s, which the tokenizer %s does not split into words", t.unspaced, scheme))
	}
	if t.unspaced != "" && uses(func(m metric.Metric) bool { return m.Name == metric.TER }) {
		notices = append(notices, s.references[0].message(0, "Put spaces between the words first, or choose the metric chrF",
			"the text is %s, but TER splits at spaces only", t.unspaced))
	}
	if len(t.tokenized) > 0 && tokenizes && scheme != tokenize.None && scheme != tokenize.Characters {
		notices = append(notices, message.Message{
			File:    recipe.JoinWords(fileNames(t.tokenized), "and"),
			Problem: "the text looks tokenized already (lines end in “ .”), so its scores cannot be compared with published ones",
			Remedy:  "Detokenize it; or, if all files were tokenized alike, choose the tokenizer none",
		})
	}
	if t.composed.file != nil && t.decomposed.file != nil && !settings.Normalize {
		notices = append(notices, t.decomposed.file.message(t.decomposed.line, "Turn on the setting normalize to make them match",
			"accents are decomposed here but composed in %s, line %d, and the two forms do not match", t.composed.file.Name, t.composed.line))
	}
	return notices
}
