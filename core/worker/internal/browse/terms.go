package browse

import (
	"slices"
	"strings"

	"phraselab/core/internal/text"
	"phraselab/internal/protocol"
	"phraselab/internal/report"
)

// Terms returns the terms that fit a query, in the glossary's order. But those that are just what
// was typed, or have it for a translation, come first.
func Terms(glossary *report.Glossary, query protocol.TermQuery) []*report.Term {
	sought := searchForm(strings.Join(strings.Fields(string(text.Normalize([]byte(query.Search)))), " "))
	var exact, others []*report.Term
	for i := range glossary.Terms {
		term := &glossary.Terms[i]
		if query.SeveralWays && !term.HasSeveralWays() {
			continue
		}
		if sought == "" {
			others = append(others, term)
			continue
		}
		phrases := []string{searchForm(term.Written)}
		for _, translation := range term.Translations {
			phrases = append(phrases, searchForm(translation.Written))
		}
		if slices.Contains(phrases, sought) {
			exact = append(exact, term)
		} else if slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(phrase, sought) }) {
			others = append(others, term)
		}
	}
	return append(exact, others...)
}

// searchForm is a phrase in lower case, with the apostrophe of a keyboard.
func searchForm(phrase string) string { return strings.ReplaceAll(strings.ToLower(phrase), "’", "'") }
