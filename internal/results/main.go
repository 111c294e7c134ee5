//go:build !js

// Results runs the experiments of docs/results.md with the built program, and
// writes their tables and charts anew. Run it with make results.
//
// Every step is a command line, which it prints, so that each can be repeated by hand.
package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"phraselab/internal/testkit"
)

// A study is the experiments on one corpus. It acts as a test does for testkit.
type study struct {
	name string // of the corpus's shared folder, and of its tables in the page
	dir  string // a temporary folder, in which the commands run
}

func main() {
	log.SetFlags(0)
	if _, err := os.Stat(testkit.SharedDir()); err != nil {
		log.Fatalf("The data is not at %s; set PHRASELAB_SHARED.", testkit.SharedDir())
	}
	only := flag.String("only", "", "run just the studies whose names have this `word`")
	flag.Parse()
	runStudy(*only, "multi30k", (*study).copyMulti30k, (*study).compareTables)
	runStudy(*only, "multi30k-sizes", (*study).measureMulti30kBySize)
	runStudy(*only, "libreoffice", (*study).splitLibreOffice, (*study).compareTables)
	runStudy(*only, "europarl-688k", (*study).measureEuroparlBySize)
}

// runStudy takes some steps in a new folder, if the study's name has the wanted word.
func runStudy(wanted, name string, steps ...func(*study)) {
	if !strings.Contains(name, wanted) {
		return
	}
	dir, err := os.MkdirTemp("", "phraselab-results")
	if err != nil {
		log.Fatal(err)
	}
	s := &study{name: name, dir: dir}
	for _, step := range steps {
		step(s)
	}
	testkit.Check(s, os.RemoveAll(dir))
}

// compareTables needs the files train, dev and test, each as .fr and .en, and train.align.
func (s *study) compareTables() {
	s.run("extract -f train.fr -e train.en -a train.align -o table")
	s.run("lm -o model train.en")
	s.publish("criteria", s.compareCriteria())
	s.publish("tuned", s.compareTunedTables())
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
	cmd.Dir = s.dir
	cmd.Stderr = os.Stderr
	output, err := cmd.Output()
	testkit.Check(s, err)
	return output
}

// parse reads a command's output in JSON.
func parse[T any](s *study, output []byte) T {
	var parsed T
	testkit.Check(s, json.Unmarshal(output, &parsed))
	return parsed
}

// write makes a file in the study's folder.
func (s *study) write(name string, content []byte) {
	testkit.Check(s, os.WriteFile(filepath.Join(s.dir, name), content, 0o644))
}
