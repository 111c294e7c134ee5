package bitext

import (
	"slices"
	"strings"
	"unicode"
)

// maxTitles bounds the rows above the headings.
const maxTitles = 5

// A meaning is what a heading says of its column.
type meaning int

const (
	unknown meaning = iota
	aside           // ids, scores and the like
	sentences
	language
	sourceSide
	targetSide
)

// Words of headings, with a space on either side of each.
const (
	sourceWords = " source src original msgid quelle ausgangstext origen "
	targetWords = " target tgt trg translation translated msgstr reference ref cible traduction ziel zieltext übersetzung destino traducción "
	textWords   = " text sentence sentences segment sent phrase "
	asideWords  = " id ids key index nr num number score scores date url comment comments note notes context domain file " +
		"lang language locale author status length count "
	languageWords = " english french german spanish italian portuguese dutch russian chinese japanese korean arabic czech polish " +
		"swedish danish finnish norwegian greek turkish hindi hungarian romanian ukrainian hebrew vietnamese thai indonesian " +
		"bulgarian croatian slovak slovenian estonian latvian lithuanian catalan persian bengali tamil urdu swahili irish welsh " +
		"français anglais allemand deutsch englisch französisch español inglés italiano português nederlands русский 中文 日本語 " +
		"en fr de es it pt nl ru zh ja ko ar cs pl sv da fi no nb el tr hi hu ro uk he vi th bg hr sk sl et lv lt ca fa bn ta ur sw ga cy " +
		"eng fra fre deu ger spa ita por nld rus zho cmn jpn kor ara ces pol "
)

// meaningOf reads a heading such as "Source text", "en-GB" or "src_lang".
func meaningOf(heading string) meaning {
	if len(heading) > 40 || strings.ContainsAny(heading, "?!,") || strings.HasSuffix(heading, ".") {
		return unknown
	}
	words := strings.FieldsFunc(strings.ToLower(heading), func(r rune) bool { return !unicode.IsLetter(r) })
	found, strangers := unknown, 0
	for _, word := range words {
		switch spaced := " " + word + " "; {
		case strings.Contains(asideWords, spaced) && len(words) <= 2:
			return aside
		case strings.Contains(sourceWords, spaced):
			found = max(found, sourceSide)
		case strings.Contains(targetWords, spaced):
			found = max(found, targetSide)
		case strings.Contains(languageWords, spaced):
			found = max(found, language)
		case strings.Contains(textWords, spaced):
			found = max(found, sentences)
		default:
			strangers++
		}
	}
	// A region or a remark may be joined on, but "the source" is a phrase.
	if strangers > 1 || strangers == 1 && strings.Contains(heading, " ") && !strings.Contains(heading, "(") {
		return unknown
	}
	return found
}

// top returns the index of the row that would be the header: the first with
// well-known headings below any titles or headings of groups, or else the first
// of the usual width with text in two cells.
func (s sheet) top() int {
	full := -1
	for i, r := range s.rows[:min(len(s.rows), maxTitles+1)] {
		filled, sentences := 0, 0
		for k := range r.cells {
			if r.cell(k) != "" {
				filled++
			}
			if isSentence(r.cell(k)) {
				sentences++
			}
		}
		if knownHeadings(r) >= 2 {
			return i
		}
		if full < 0 && filled >= 2 && len(r.cells) >= s.width {
			full = i
		}
		if full >= 0 && (sentences >= 2 || filled == len(r.cells)) {
			break
		}
	}
	return max(0, full)
}

func knownHeadings(r row) int {
	var seen []string // "no ||| no" is a pair
	for i := range min(len(r.cells), maxColumns) {
		if cell := r.cell(i); meaningOf(cell) != unknown && !slices.Contains(seen, cell) {
			seen = append(seen, cell)
		}
	}
	return len(seen)
}

// headed reports whether the top row has two well-known headings.
func (s sheet) headed() bool { return len(s.rows) > 0 && knownHeadings(s.rows[s.top()]) >= 2 }

// hasHeader reports whether the top row holds headings: well-known ones, one
// that the user named, or a word above a column of numbers.
func (s sheet) hasHeader(c Choice) bool {
	if len(s.rows) == 0 || c.Header != "" {
		return len(s.rows) > 0 && c.Header == Yes
	}
	top, body := s.rows[s.top()], s.rows[s.top()+1:]
	for i := range min(len(top.cells), maxColumns) {
		cell := top.cell(i)
		if !hasLetter(cell) {
			continue
		}
		numbers := share(body, i, func(cell string) bool { return !hasLetter(cell) })
		if strings.EqualFold(cell, c.Source) || strings.EqualFold(cell, c.Target) || numbers == 1 && s.width > 2 {
			return true
		}
	}
	// Files with ||| seldom have headings, and "en ||| in" may be a pair.
	return s.headed() && (s.format != Bars || meaningOf(top.cell(0)) == sourceSide && meaningOf(top.cell(1)) == targetSide)
}

// share returns the share of a column's cells with text that pass a test.
func share(rows []row, column int, test func(string) bool) float64 {
	passed, all := 0, 0
	for _, r := range rows {
		if cell := r.cell(column); cell != "" {
			if all++; test(cell) {
				passed++
			}
		}
	}
	return float64(passed) / float64(max(1, all))
}

func hasLetter(s string) bool { return strings.ContainsFunc(s, unicode.IsLetter) }

// isText is false of numbers, ids, addresses and paths.
func isText(cell string) bool {
	return hasLetter(cell) && (isSentence(cell) || !strings.ContainsAny(cell, "0123456789_/@"))
}

// isSentence is true of several words, and of scripts that have no spaces.
func isSentence(cell string) bool {
	return hasLetter(cell) && strings.ContainsFunc(cell, func(r rune) bool {
		return r == ' ' || r >= 0xe00 && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer)
	})
}

// textColumns returns the columns that could be a side. Where two columns hold
// sentences, those of single words are taken for labels.
func (s sheet) textColumns(body []row) []int {
	var texts, long []int
	for i := range min(s.width, maxColumns) {
		if share(body, i, isText) < 0.5 {
			continue
		}
		if share(body, i, isSentence) >= 0.3 {
			long = append(long, i)
		} else if isLabel(body, i) {
			continue
		}
		texts = append(texts, i)
	}
	if len(long) >= 2 {
		return long
	}
	return texts
}

// isLabel reports whether a column repeats a few values, such as language codes.
func isLabel(body []row, column int) bool {
	values := map[string]bool{}
	for _, r := range body {
		values[r.cell(column)] = true
	}
	return len(values) <= 20 && 3*len(values) <= len(body)
}
