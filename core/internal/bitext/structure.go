package bitext

import (
	"bytes"
	"regexp"

	"phraselab/core/internal/foreign"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// A Structure is what a file has in place of one sentence to a line.
type Structure struct {
	Name   string // with its article: "an HTML page"
	Remedy string
}

// Refusal says why the file that has a name is not read as sentences.
func (s *Structure) Refusal(name string) message.Message {
	return message.Message{File: name, Problem: "this is " + s.Name + ", not one sentence to a line", Remedy: s.Remedy}
}

const saveSentences = "Save the sentences as plain text, one to a line"

// FindStructure returns nil if a file that starts with a block may be plain sentences.
func FindStructure(name string, first text.Block) *Structure {
	lines := foreign.FirstLines(first)
	if mostMatch(tableLine, lines) {
		return &Structure{Name: "a phrase table", Remedy: "Give it as the table"}
	}
	if mostMatch(linksLine, lines) {
		return &Structure{Name: "an alignment", Remedy: "Give it as the alignment"}
	}
	start := &opening{name: name, block: head(first)}
	if f, ok := formatOf(start); ok && !start.mayBeTabbedWords(f) {
		return &Structure{
			Name:   "a file in the format “" + f.label + "”",
			Remedy: "If it has both sides, give it alone, as the corpus (--corpus). If not, save its sentences as plain text",
		}
	}
	if f := foreign.Find(lines); f != nil {
		return &Structure{Name: f.Name, Remedy: f.Convert}
	}
	if start.sample(dialect{separator: tab}).isTreebank() {
		return &Structure{Name: "a treebank in the CoNLL format", Remedy: saveSentences}
	}
	if hasSpreadsheetName(name) && hasCells(start) {
		return &Structure{Name: "a table with cells or quotes", Remedy: saveSentences}
	}
	return nil
}

var (
	tableLine = regexp.MustCompile(`\|\|\|.*\|\|\|`)
	linksLine = regexp.MustCompile(`^\d+-\d+ \d+-\d+( |$)`)
)

func mostMatch(pattern *regexp.Regexp, lines []string) bool {
	matching := 0
	for _, line := range lines {
		if pattern.MatchString(line) {
			matching++
		}
	}
	return 2*matching > len(lines)
}

// head returns the first lines of a block, which show its format as well as all of them.
func head(block text.Block) text.Block {
	const enough = 16 << 10
	if len(block.Data) > enough {
		block.Data = block.Data[:enough+bytes.IndexByte(block.Data[enough:], '\n')+1]
	}
	return block
}

// mayBeTabbedWords reports whether a file has nothing but tabs to show that it is in a format. Those
// may as well stand between the words of one side.
func (o *opening) mayBeTabbedWords(f format) bool {
	return f.name == recipe.TSV && !hasSpreadsheetName(o.name) && !bestSample(o, []string{tab}).hasHeader(o.choice)
}

// hasCells reports whether a file that is named as a spreadsheet has more than one bare sentence to a
// line: several columns, or quotes around the sentences that have commas.
func hasCells(start *opening) bool {
	best := bestSample(start, likelySeparators)
	return best.evenness() >= nearlyAllRows || best.count(func(r row) bool { return r.quotes.needed > 0 }) > 0
}
