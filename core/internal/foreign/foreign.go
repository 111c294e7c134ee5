// Package foreign names structured files, such as markup, subtitles and the logs of other
// tools, so that none is taken for sentences or for links.
package foreign

import (
	"bytes"
	"regexp"
	"strings"
	"sync"

	"phraselab/core/internal/text"
)

// A Format is a kind of file that does not have one sentence to a line. It shows by how
// the file starts, or by lines that it has again and again.
type Format struct {
	Name    string // with its article: "an HTML page"
	Convert string // says how to get plain text of it
	IsLinks bool   // it is a word alignment

	start string // a pattern
	line  string // a pattern that fits at least one line in every
	every int
}

const (
	saveLines  = "Save the translations as plain text, with one segment to a line"
	exportRows = "Export it as CSV or XLSX, or save the translations with one segment to a line"
	useStdout  = "Use what it prints to standard output"
	writeLinks = "Convert it to one line of links such as “0-0 1-2” for each sentence pair"
	xmlProlog  = `(?is)^\s*(<\?.*?\?>\s*|<!.*?>\s*)*`
)

// formats are tried in this order.
var formats = []Format{
	{Name: "a translation memory in TMX", Convert: exportRows, start: xmlProlog + `<tmx[\s>]`},
	{Name: "an XLIFF file", Convert: exportRows, start: xmlProlog + `<xliff[\s>]`},
	{Name: "an HTML page", Convert: saveLines, start: `(?is)^\s*<!doctype html|` + xmlProlog + `<html[\s>]`},
	{Name: "a test set in SGML or XML", Convert: saveLines, start: xmlProlog + `<(mteval|(src|ref|tst)set)[\s>]`},
	{Name: "XML of an unknown kind", Convert: saveLines, start: `^\s*<\?xml\s|^<[\w:-]+( [^<>]*)?>\n\s*<[\w:-]+[ >]`},
	{Name: "a file of WebVTT subtitles", Convert: saveLines, start: `^WEBVTT\b`},
	{Name: "a file of SubStation subtitles", Convert: saveLines, start: `^\[Script Info\]`},
	{Name: "a file of SRT subtitles", Convert: saveLines, line: `^\d\d?:\d\d:\d\d[,.]\d+ --> `, every: 6},
	{Name: "a gettext PO catalogue", Convert: "Convert it to CSV, as po2csv does", line: `^msg(id|str) "`, every: 20},
	{Name: "a catalogue of Apple strings", Convert: saveLines, line: `^".*" = ".*";\s*$`, every: 3},
	{Name: "a catalogue of Java properties", Convert: saveLines, line: `^\w+(\.\w+)+ ?=`, every: 2},
	{Name: "a LaTeX document", Convert: saveLines, start: `^(%.*\n)*\\(documentclass|begin\{tab)`},
	{Name: "a table in Markdown", Convert: "Save it as CSV or TSV", start: `^(.*\n){1,4}\|? *:?---+:? *\|[-:| ]*\n`},
	{Name: "YAML", Convert: "Save it as JSON", start: `^(---\s*\n(- |\w+:)|%YAML|- \w+: .*\n +\w+: )`},
	{Name: "Python’s notation", Convert: "Write it as JSON", line: `^(\s*\[?\{'\w+': |\['.*'\]\s*$)`, every: 2},
	{Name: "a log of OpenNMT", Convert: "Use the file that its -output names", line: `PRED \d+: `, every: 8},
	{Name: "a log of Marian", Convert: useStdout, line: `Best translation \d+ ?: `, every: 8},
	{Name: "a log of Moses", Convert: useStdout, line: `^BEST TRANSLATION: `, every: 20},
	{Name: "a program’s log", Convert: saveLines, line: `^\[?\d{4}-\d\d-\d\d[ T]\d\d:\d\d:\d\d`, every: 2},
	{Name: "a language model in the ARPA format", Convert: "Choose another file", line: `^\\data\\\s*$`, every: mostLines},
	{
		Name:    "an alignment in the A3 format of GIZA++",
		Convert: writeLinks + ", as Moses’ giza2bal.pl and symal do",
		IsLinks: true, line: `^# Sentence pair \(\d+\) source length`, every: 4,
	},
	{
		Name:    "an alignment in the format of WPT 2003, with one link to a line",
		Convert: writeLinks + ", with words counted from 0",
		IsLinks: true, line: `^\d+\s+\d+\s+\d+\s+[SP](\s+[\d.]+)?\s*$`, every: 2,
	},
}

// Only the start of a file is looked at.
const (
	mostLines    = 60
	startLines   = 10  // for a pattern of the start
	bytesOfALine = 200 // likewise, of each line
)

// patterns has the compiled pattern of each format. They are made when first needed, since
// every start of the program would otherwise pay for them.
var patterns = sync.OnceValue(func() []*regexp.Regexp {
	var compiled []*regexp.Regexp
	for _, f := range formats {
		compiled = append(compiled, regexp.MustCompile(f.start+f.line))
	}
	return compiled
})

// FirstLines returns what Find needs of the first block of a file.
func FirstLines(block text.Block) []string {
	var lines []string
	for _, line := range block.Lines() {
		if len(bytes.TrimSpace(line)) > 0 {
			lines = append(lines, string(line[:min(len(line), bytesOfALine)]))
		}
		if len(lines) == mostLines {
			break
		}
	}
	return lines
}

// Find returns the format of a file, or nil. It is given the first lines that are not blank.
func Find(firstLines []string) *Format {
	var lines []string
	for _, line := range firstLines[:min(len(firstLines), mostLines)] {
		lines = append(lines, line[:min(len(line), bytesOfALine)])
	}
	start := strings.Join(lines[:min(len(lines), startLines)], "\n") + "\n"
	for i, pattern := range patterns() {
		f := &formats[i]
		if f.start != "" && pattern.MatchString(start) || f.line != "" && recurs(pattern, lines, f.every) {
			return f
		}
	}
	return nil
}

// recurs reports whether a pattern fits at least one line in every so many.
func recurs(pattern *regexp.Regexp, lines []string, every int) bool {
	fitting := 0
	for _, line := range lines {
		if pattern.MatchString(line) {
			fitting++
		}
	}
	return fitting > 0 && fitting*every >= len(lines)
}
