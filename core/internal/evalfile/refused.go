package evalfile

import (
	"context"
	"regexp"
	"strings"
	"sync"
)

// refusedFormat is the structured files that are not read. Scored as prose, their markup would
// match in all files, and hide any difference.
var refusedFormat = format{
	detect: func(in input) bool { return findForeign(in) != nil },
	read: func(_ context.Context, in input) ([]*File, error) {
		found := findForeign(in)
		return nil, in.fault(0, "this is "+found.name+", which cannot be compared as it stands",
			found.remedy+". To score it all the same, choose text as the kind of input (--input text)")
	},
}

// A foreign format shows by how the file starts, or by lines that it has again and again.
type foreign struct {
	name, remedy string
	start        string // a pattern
	line         string // a pattern that fits at least one line in every
	every        int
}

const (
	saveLines  = "Save the translations as plain text, with one segment to a line"
	exportRows = "Export it as CSV or XLSX, or save the translations with one segment to a line"
	useStdout  = "Use what it prints to standard output"
	xmlProlog  = `(?is)^\s*(<\?.*?\?>\s*|<!.*?>\s*)*`
)

var foreignFormats = []foreign{
	{name: "a translation memory in TMX", remedy: exportRows, start: xmlProlog + `<tmx[\s>]`},
	{name: "an XLIFF file", remedy: exportRows, start: xmlProlog + `<xliff[\s>]`},
	{name: "an HTML page", remedy: saveLines, start: `(?is)^\s*<!doctype html|` + xmlProlog + `<html[\s>]`},
	{name: "XML of an unknown kind", remedy: saveLines, start: `^\s*<\?xml\s|^<[\w:-]+( [^<>]*)?>\n\s*<[\w:-]+[ >]`},
	{name: "a file of WebVTT subtitles", remedy: saveLines, start: `^WEBVTT\b`},
	{name: "a file of SubStation subtitles", remedy: saveLines, start: `^\[Script Info\]`},
	{name: "a file of SRT subtitles", remedy: saveLines, line: `^\d\d?:\d\d:\d\d[,.]\d+ --> `, every: 6},
	{name: "a gettext PO catalogue", remedy: "Convert it to CSV, as po2csv does", line: `^msg(id|str) "`, every: 20},
	{name: "a catalogue of Apple strings", remedy: saveLines, line: `^".*" = ".*";\s*$`, every: 3},
	{name: "a catalogue of Java properties", remedy: saveLines, line: `^\w+(\.\w+)+ ?=`, every: 2},
	{name: "a LaTeX document", remedy: saveLines, start: `^(%.*\n)*\\(documentclass|begin\{tab)`},
	{name: "a table in Markdown", remedy: "Save it as CSV or TSV", start: `^(.*\n){1,4}\|? *:?---+:? *\|[-:| ]*\n`},
	{name: "YAML", remedy: "Save it as JSON", start: `^(---\s*\n(- |\w+:)|%YAML|- \w+: .*\n +\w+: )`},
	{name: "Python’s notation", remedy: "Write it as JSON", line: `^(\s*\[?\{'\w+': |\['.*'\]\s*$)`, every: 2},
	{name: "a log of OpenNMT", remedy: "Use the file that its -output names", line: `PRED \d+: `, every: 8},
	{name: "a log of Marian", remedy: useStdout, line: `Best translation \d+ ?: `, every: 8},
	{name: "a log of Moses", remedy: useStdout, line: `^BEST TRANSLATION: `, every: 20},
	{name: "a program’s log", remedy: saveLines, line: `^\[?\d{4}-\d\d-\d\d[ T]\d\d:\d\d:\d\d`, every: 2},
}

// foreignPatterns has the compiled pattern of each of the foreignFormats. They are made when first
// needed, since every start of the program would otherwise pay for them.
var foreignPatterns = sync.OnceValue(func() []*regexp.Regexp {
	var patterns []*regexp.Regexp
	for _, f := range foreignFormats {
		patterns = append(patterns, regexp.MustCompile(f.start+f.line))
	}
	return patterns
})

func findForeign(in input) *foreign {
	const enoughLines, enoughBytes = 60, 200
	var lines []string
	for _, line := range in.sample[:min(len(in.sample), enoughLines)] {
		lines = append(lines, line.Text[:min(len(line.Text), enoughBytes)])
	}
	start := strings.Join(lines[:min(len(lines), mostHeaderLines)], "\n") + "\n"
	for i, pattern := range foreignPatterns() {
		f := &foreignFormats[i]
		if f.start != "" {
			if pattern.MatchString(start) {
				return f
			}
			continue
		}
		fitting := 0
		for _, line := range lines {
			if pattern.MatchString(line) {
				fitting++
			}
		}
		if fitting > 0 && fitting*f.every >= len(lines) {
			return f
		}
	}
	return nil
}
