//go:build !js

package main

import (
	"bytes"
	_ "embed" // for the pages' frame
	"html/template"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
)

//go:embed manual.html
var manualFrame string

// The page's policy allows no style attributes, so cells are aligned by another.
var markdown = goldmark.New(
	goldmark.WithExtensions(extension.NewTable(extension.WithTableCellAlignMethod(extension.TableCellAlignAttribute))),
	goldmark.WithParserOptions(parser.WithAutoHeadingID()))

// writeManual writes the README and the docs as web pages, in one folder.
func writeManual(folder string) error {
	if err := os.RemoveAll(folder); err != nil {
		return err
	}
	if err := os.CopyFS(filepath.Join(folder, "images"), os.DirFS(filepath.Join("docs", "images"))); err != nil {
		return err
	}
	docs, err := filepath.Glob(filepath.Join("docs", "*.md"))
	if err != nil {
		return err
	}
	for _, path := range append(docs, "README.md") {
		source, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		page, err := manualPage(source)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(folder, pageName(path)), page, 0o644); err != nil {
			return err
		}
	}
	return nil
}

// pageName returns the address, within the manual, of what a path in the repository names.
func pageName(path string) string {
	path = strings.TrimPrefix(filepath.ToSlash(path), "docs/")
	if strings.HasSuffix(path, "README.md") {
		return "index.html"
	}
	if name, isPage := strings.CutSuffix(path, ".md"); isPage {
		return name + ".html"
	}
	return path
}

// relativeLink has a path, which has no colon, and so is not a web address.
var relativeLink = regexp.MustCompile(`( (?:href|src)=")([^":#]+)(["#])`)

func manualPage(source []byte) ([]byte, error) {
	var body bytes.Buffer
	if err := markdown.Convert(source, &body); err != nil {
		return nil, err
	}
	linked := relativeLink.ReplaceAllStringFunc(body.String(), func(link string) string {
		parts := relativeLink.FindStringSubmatch(link)
		opening, path, ending := parts[1], parts[2], parts[3]
		return opening + pageName(path) + ending
	})
	// What can be scrolled sideways must be within reach of the keyboard.
	linked = strings.NewReplacer("<pre>", `<pre tabindex="0">`, "<table>", `<table tabindex="0">`).Replace(linked)
	firstLine, _, _ := strings.Cut(string(source), "\n")

	var page bytes.Buffer
	err := template.Must(template.New("").Parse(manualFrame)).Execute(&page, map[string]any{
		"Title": strings.TrimPrefix(firstLine, "# "),
		"Body":  template.HTML(linked), // the converter leaves out any HTML of the source
	})
	return page.Bytes(), err
}
