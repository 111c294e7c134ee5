package compare

import (
	"context"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"phraselab/core/internal/evalfile"
	"phraselab/internal/recipe"
)

// traits are what the text is like, as far as that bears on the choice of settings.
type traits struct {
	unspaced    *unspacedLanguage // that of the references, or nil if they have spaces between words
	isSegmented bool              // all files have had spaces put between its words
	tokenized   []*evalfile.File  // the files that look tokenized already

	// An accent can be composed with its letter (é), or follow it as a character of
	// its own. These are the first of each form, or nil.
	composed, decomposed *location
}

// An unspacedLanguage is written without spaces between words.
type unspacedLanguage struct {
	description string           // completes "the text is …"
	tokenizer   recipe.Tokenizer // that suits it
}

type location struct {
	file string
	line int
}

func findTraits(ctx context.Context, lineup *evalfile.Lineup) (traits, error) {
	var t traits
	if lineup.Kind == recipe.ScoreInput {
		return t, nil
	}
	isText := lineup.Kind == recipe.TextInput
	for _, f := range lineup.Files() {
		if ctx.Err() != nil {
			return t, ctx.Err()
		}
		if t.composed == nil {
			t.composed = firstLineNotIn(norm.NFD, f)
		}
		if t.decomposed == nil {
			t.decomposed = firstLineNotIn(norm.NFC, f)
		}
		if isText && looksTokenized(f) {
			t.tokenized = append(t.tokenized, f)
		}
	}
	if isText {
		t.unspaced = detectUnspaced(lineup.References[0])
		t.isSegmented = t.unspaced != nil && !slices.ContainsFunc(lineup.Files(), hasFewSpaces)
	}
	return t, nil
}

// hasFewSpaces reports whether the stretches between a file's spaces are too long to be words.
func hasFewSpaces(f *evalfile.File) bool {
	const longestUsualWord = 5 // characters, with its space, in a script that is written without
	characters, stretches := 0, 0
	for _, segment := range f.Segments {
		characters += utf8.RuneCountInString(segment.Text)
		stretches += strings.Count(segment.Text, " ")
	}
	return characters > longestUsualWord*stretches
}

// firstLineNotIn returns the first line of a file that is not in one of Unicode's normal forms, or nil.
func firstLineNotIn(form norm.Form, f *evalfile.File) *location {
	for _, segment := range f.Segments {
		if form == norm.NFC && isBeforeAccents(segment.Text) {
			continue
		}
		if !form.IsNormalString(segment.Text) {
			return &location{file: f.Name, line: segment.Line}
		}
	}
	return nil
}

// isBeforeAccents reports whether all characters come before U+0300, the first combining accent.
// Such text is composed, and this is far quicker to see than the normal form.
func isBeforeAccents(s string) bool {
	const firstByteOfAccents = 0xcc
	for _, b := range []byte(s) {
		if b >= firstByteOfAccents {
			return false
		}
	}
	return true
}

// looksTokenized reports whether most final full stops stand apart, or at least a hundred.
func looksTokenized(f *evalfile.File) bool {
	stops, apart := 0, 0
	for _, segment := range f.Segments {
		line := strings.TrimSpace(segment.Text)
		if strings.HasSuffix(line, ".") {
			stops++
		}
		if strings.HasSuffix(line, " .") {
			apart++
		}
	}
	return apart >= 100 || 2*apart > stops
}

// detectUnspaced looks at a sample of a file. It returns nil unless over a third of
// the letters are of a script without spaces.
func detectUnspaced(f *evalfile.File) *unspacedLanguage {
	const (
		sampleSize = 200
		firstThai  = 0x0e00 // all the scripts in question come later in Unicode
	)
	var letters, han, kana, others int
	step := 1 + len(f.Segments)/sampleSize
	for i := 0; i < len(f.Segments); i += step {
		for _, r := range f.Segments[i].Text {
			if !unicode.IsLetter(r) {
				continue
			}
			letters++
			switch {
			case r < firstThai:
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
		return nil
	case others > han+kana:
		return &unspacedLanguage{
			description: "in a script without spaces between words",
			tokenizer:   recipe.TokenizerCharacters,
		}
	case 10*kana > han: // Chinese has no kana, but may quote a few
		return &unspacedLanguage{description: "Japanese", tokenizer: recipe.TokenizerCharacters}
	}
	return &unspacedLanguage{description: "Chinese", tokenizer: recipe.TokenizerChinese}
}
