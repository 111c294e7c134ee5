package bitext

import (
	"phraselab/core/internal/text"
	"phraselab/internal/recipe"
)

// TSV and CSV are detected together. The file is cut at each likely separator,
// and the best sample wins. If that has tabs the file is TSV, and otherwise CSV.
var (
	tsvFormat = format{
		name:       recipe.TSV,
		label:      "TSV",
		columnWord: "column",
		separator:  tab,
		recognise:  func(start *opening) bool { return looksLikeSpreadsheet(start, recipe.TSV) },
		guessed:    true,
		plan:       func(start *opening) *plan { return planSpreadsheet(start, []string{tab}) },
	}
	csvFormat = format{
		name:       recipe.CSV,
		label:      "CSV",
		columnWord: "column",
		separator:  comma,
		recognise:  func(start *opening) bool { return looksLikeSpreadsheet(start, recipe.CSV) },
		guessed:    true,
		plan:       func(start *opening) *plan { return planSpreadsheet(start, likelySeparators) },
	}
)

// likelySeparators are tried in this order, and the earlier one wins a tie.
var likelySeparators = []string{tab, ";", comma, "|"}

// Shares of the rows of a sample.
const (
	mostRows      = 0.5
	nearlyAllRows = 0.8
)

func planSpreadsheet(start *opening, separators []string) *plan {
	s := bestSample(start, separators)
	p := planRows(start, s)
	p.layout.Format = s.spreadsheetFormat()
	return p
}

func (s sample) spreadsheetFormat() recipe.CorpusFormat {
	if s.separator == tab {
		return recipe.TSV
	}
	return recipe.CSV
}

// looksLikeSpreadsheet reports whether a file is a corpus in the wanted one of
// TSV and CSV. Prose has commas and semicolons too, so even rows are not enough.
func looksLikeSpreadsheet(start *opening, wanted recipe.CorpusFormat) bool {
	if hasBars(start) {
		return false
	}
	s := bestSample(start, likelySeparators)
	switch {
	case s.spreadsheetFormat() != wanted || s.width < 2:
		return false
	case start.choice.Source != "": // the user speaks of columns
		return true
	case s.isTreebank():
		return false
	case start.declaredSeparator() != "":
		return true
	case s.hasKnownHeadings() && s.separated() > mostRows:
		return true
	case hasSpreadsheetName(start.name):
		return s.separated() > mostRows && s.hasTwoTextColumns()
	case s.separator == tab || s.allQuoted():
		return s.separated() >= nearlyAllRows && s.hasTwoTextColumns()
	}
	return false
}

// hasSpreadsheetName reports whether a name ends in .csv or .tsv, compression aside.
func hasSpreadsheetName(name string) bool { return text.HasExtension(name, ".csv", ".tsv") }

// bestSample cuts a file at the separator that it declares, or else at the one of
// separators that gives the highest score.
func bestSample(start *opening, separators []string) sample {
	if declared := start.declaredSeparator(); declared != "" {
		return cutAt(start, declared)
	}
	var best sample
	bestScore := -1.0
	for _, separator := range separators {
		s := cutAt(start, separator)
		score := s.score()
		// If nothing speaks for any separator, the comma is assumed.
		byDefault := separator == comma && score == 0 && bestScore == 0
		if score > bestScore || byDefault {
			best = s
			bestScore = score
		}
	}
	return best
}

// score ranks samples: first by known headings, then by having tabs, which are rare
// in sentences, and last by evenness, which is at most 1.
func (s sample) score() float64 {
	score := s.evenness()
	if s.separator == tab && s.separated() >= nearlyAllRows {
		score++
	}
	if s.hasKnownHeadings() {
		score += 2
	}
	return score
}

// cutAt cuts rows at a separator. Unless the user says otherwise, quotes enclose
// cells in CSV. In TSV they are text, unless they are used as a spreadsheet uses them.
func cutAt(start *opening, separator string) sample {
	if answer := start.choice.Quotes; answer != "" {
		return start.sample(dialect{separator: separator, quotes: answer == recipe.Yes})
	}
	quoted := start.sample(dialect{separator: separator, quotes: true})
	if separator != tab {
		return quoted
	}
	plain := start.sample(dialect{separator: separator})
	if quotesEncloseCells(quoted, plain) {
		return quoted
	}
	return plain
}

// quotesEncloseCells compares two readings of a TSV file: one in which quotes
// enclose cells, and one in which they are text.
func quotesEncloseCells(quoted, plain sample) bool {
	var cells quoteCounts
	for _, r := range quoted.rows {
		cells.enclosed += r.quotes.enclosed
		cells.needed += r.quotes.needed
		cells.bare += r.quotes.bare
	}
	if quoted.broken || cells.bare > 0 || cells.enclosed == 0 || quoted.evenness() < plain.evenness() {
		return false
	}
	return cells.needed == cells.enclosed || quoted.evenness() > plain.evenness() || quoted.allQuoted()
}
