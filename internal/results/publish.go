//go:build !js

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"phraselab/core/sigtest"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

// A grid is the cells of a table in the results page.
type grid struct {
	headings []string
	rows     [][]string
}

// markdown aligns the first column to the left, and the figures to the right.
func (g grid) markdown() string {
	line := func(cells []string) string { return "| " + strings.Join(cells, " | ") + " |\n" }
	var text strings.Builder
	text.WriteString(line(g.headings))
	text.WriteString("| --- |" + strings.Repeat(" ---: |", len(g.headings)-1) + "\n")
	for _, row := range g.rows {
		text.WriteString(line(row))
	}
	return text.String()
}

// formatTest writes a difference with its corrected p, in bold if that is significant.
func formatTest(difference, p float64) string {
	const level = 0.05
	text := fmt.Sprintf("%+.2f (%s)", difference, report.FormatP(p))
	if sigtest.Rejects(p, level) {
		return "**" + text + "**"
	}
	return text
}

func docsPath(name string) string { return filepath.Join(testkit.Root(), "docs", name) }

// publish replaces what stands between an experiment's two marks in the results page.
func (s *study) publish(experiment string, g grid) {
	startMark := fmt.Sprintf("<!-- %s %s -->", s.name, experiment)
	const endMark = "<!-- end -->"
	section := startMark + "\n" + g.markdown() + endMark

	path := docsPath("results.md")
	page, err := os.ReadFile(path)
	testkit.Check(s, err)
	oldSection := regexp.MustCompile(`(?s)` + startMark + `.*?` + endMark)
	if !oldSection.Match(page) {
		s.Fatalf("docs/results.md has no place for this:\n%s", section)
	}
	testkit.Check(s, os.WriteFile(path, oldSection.ReplaceAllLiteral(page, []byte(section)), 0o644))
}
