package recipe

import (
	"fmt"
	"slices"
	"strings"
)

// DefaultGlossaryNoise is the Noise level at which a glossary's pairs are significant.
const DefaultGlossaryNoise = 0.01

// A GlossaryFormat is a kind of file for a glossary, and the ending of its name.
type GlossaryFormat string

// The formats of a glossary.
const (
	GlossaryTSV  GlossaryFormat = "tsv"
	GlossaryCSV  GlossaryFormat = "csv"
	GlossaryTBX  GlossaryFormat = "tbx"
	GlossaryXLSX GlossaryFormat = "xlsx"
)

// GlossaryFormats returns all of those.
func GlossaryFormats() []GlossaryFormat {
	return []GlossaryFormat{GlossaryXLSX, GlossaryCSV, GlossaryTSV, GlossaryTBX}
}

// Check returns an error unless it is one of them.
func (f GlossaryFormat) Check() error {
	if !slices.Contains(GlossaryFormats(), f) {
		return fmt.Errorf("a glossary's format is csv, tsv, tbx or xlsx, not %q", string(f))
	}
	return nil
}

// Languages are the codes of the source and the target language, such as fr and en-GB. One that is
// not known is "".
type Languages [2]string

// ParseLanguages reads two codes with a comma between.
func ParseLanguages(both string) (Languages, error) {
	source, target, _ := strings.Cut(both, ",")
	languages := Languages{SourceSide: AsLanguage(source), TargetSide: AsLanguage(target)}
	if slices.Contains(languages[:], "") {
		return Languages{}, fmt.Errorf("the languages are two codes with a comma between, such as fr,en-GB, not %q", both)
	}
	return languages, nil
}

// AsLanguage returns a text that has the form of a language's code as XML wants it, and "" for any other.
func AsLanguage(text string) string {
	const letters, digits, longestPart = "abcdefghijklmnopqrstuvwxyz", "0123456789", 8
	code := strings.ReplaceAll(strings.TrimSpace(text), "_", "-")
	parts := strings.Split(strings.ToLower(code), "-")
	if len(parts[0]) < 2 || len(parts[0]) > 3 || strings.Trim(parts[0], letters) != "" {
		return ""
	}
	for _, part := range parts[1:] {
		if part == "" || len(part) > longestPart || strings.Trim(part, letters+digits) != "" {
			return ""
		}
	}
	return code
}
