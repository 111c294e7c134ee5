package bitext

import (
	"regexp"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"phraselab/internal/core/text"
)

var declaration = regexp.MustCompile(`(?i)(?:<\?xml[^>]*encoding\s*=\s*["']|"Content-Type:[^"]*charset=)([\w.:-]+)`)

// declaredEncoding returns the encoding that a TMX or PO file names, unless it
// is one that the text reader finds by itself.
func declaredEncoding(first text.Block) string {
	match := declaration.FindSubmatch(first.Data[:min(len(first.Data), 16<<10)])
	if match == nil {
		return ""
	}
	enc, err := htmlindex.Get(string(match[1]))
	if err != nil {
		return ""
	}
	if name, _ := htmlindex.Name(enc); name == "windows-1252" || strings.HasPrefix(name, "utf-") {
		return ""
	}
	return string(match[1])
}

// checkDeclared refuses a file that was read as Windows-1252 for want of a
// setting, although it declares another encoding.
func checkDeclared(declared string, r *text.Reader) error {
	for _, m := range r.Notices() {
		if declared != "" && strings.Contains(m.Problem, "read as Windows-1252") {
			m.Problem, m.Remedy = "the file is not UTF-8, and declares that it is in "+declared, "Set the encoding to "+declared
			return m
		}
	}
	return nil
}
