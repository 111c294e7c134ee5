//go:build !js

// Results runs the experiments of docs/results.md with the built program, and
// writes their tables and charts anew. Run it with make results.
package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"phraselab/internal/testkit"
)

// A study is the experiments on one corpus. Its files are in a temporary folder.
type study struct {
	name, dir string
}

func main() {
	log.SetFlags(0)
	if _, err := os.Stat(testkit.SharedDir()); err != nil {
		log.Fatalf("The data is not at %s; set PHRASELAB_SHARED.", testkit.SharedDir())
	}
	for _, c := range []struct {
		name    string
		prepare func(*study)
	}{{"multi30k", (*study).copyMulti30k}, {"libreoffice", (*study).splitLibreOffice}} {
		dir, err := os.MkdirTemp("", "phraselab-results")
		s := &study{name: c.name, dir: dir}
		testkit.Check(s, err)
		c.prepare(s)
		s.run("extract -f train.fr -e train.en -a train.align -o table")
		s.run("lm -o model train.en")
		s.publish("criteria", s.criteria())
		s.publish("tuned", s.tuned())
		testkit.Check(s, os.RemoveAll(dir))
	}
}

func (s *study) Helper() {}

func (s *study) Fatalf(format string, args ...any) {
	_ = os.RemoveAll(s.dir)
	log.Fatalf(format, args...)
}

// run runs a command of the program in the study's folder, and returns its output.
func (s *study) run(format string, args ...any) []byte {
	line := fmt.Sprintf(format, args...)
	log.Printf("%s: phraselab %s", s.name, line)
	cmd := exec.Command(filepath.Join(testkit.Root(), "bin", "phraselab"), strings.Fields(line)...)
	cmd.Dir, cmd.Stderr = s.dir, os.Stderr
	out, err := cmd.Output()
	testkit.Check(s, err)
	return out
}

func parse[T any](s *study, output []byte) (report T) {
	testkit.Check(s, json.Unmarshal(output, &report))
	return report
}

func (s *study) write(name string, content []byte) {
	testkit.Check(s, os.WriteFile(filepath.Join(s.dir, name), content, 0o644))
}

func docs(name string) string { return filepath.Join(testkit.Root(), "docs", name) }

// publish puts a table, whose first row is its headings, between its two marks in the page.
func (s *study) publish(mark string, rows [][]string) {
	var table bytes.Buffer
	fmt.Fprintf(&table, "<!-- %s %s -->\n", s.name, mark)
	for i, row := range rows {
		if fmt.Fprintf(&table, "| %s |\n", strings.Join(row, " | ")); i == 0 {
			fmt.Fprintf(&table, "| --- |%s\n", strings.Repeat(" ---: |", len(row)-1))
		}
	}
	table.WriteString("<!-- end -->")
	page, err := os.ReadFile(docs("results.md"))
	testkit.Check(s, err)
	old := regexp.MustCompile(fmt.Sprintf(`(?s)<!-- %s %s -->.*?<!-- end -->`, s.name, mark))
	if !old.Match(page) {
		s.Fatalf("docs/results.md has no place for this:\n%s", &table)
	}
	testkit.Check(s, os.WriteFile(docs("results.md"), old.ReplaceAllLiteral(page, table.Bytes()), 0o644))
}
