package layout_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"phraselab/core/cli"
	"phraselab/internal/example"
	"phraselab/internal/testkit"
)

// blockAfter returns the first fenced block of a language after some text, and the rest of the page.
func blockAfter(t *testing.T, page, text, language string) (block, rest string) {
	t.Helper()
	_, rest, hasText := strings.Cut(page, text)
	_, rest, opens := strings.Cut(rest, "```"+language+"\n")
	block, rest, closes := strings.Cut(rest, "```")
	if !hasText || !opens || !closes {
		t.Fatalf("docs/go.md has no %s block after %q", language, text)
	}
	return block, rest
}

// The program and its go.mod lines are those of the manual.
func TestAProgramInAnotherModulePrunesATable(t *testing.T) {
	root := testkit.Root()
	page, err := os.ReadFile(filepath.Join(root, "docs", "go.md"))
	testkit.Check(t, err)
	modLines, rest := blockAfter(t, string(page), "Using the module", "text")
	program, rest := blockAfter(t, rest, "", "go")
	shown, _ := blockAfter(t, rest, "", "text")

	modLines = regexp.MustCompile(`(?m)^(replace phraselab => ).*$`).ReplaceAllString(modLines, "${1}"+root)
	if !strings.Contains(modLines, "module ") {
		modLines = "module researcher\n\ngo 1.26.0\n\n" + modLines
	}
	sums, err := os.ReadFile(filepath.Join(root, "go.sum"))
	testkit.Check(t, err)
	french, english := example.Corpus("train")
	t.Chdir(t.TempDir())
	for name, content := range map[string][]byte{
		"go.mod": []byte(modLines), "go.sum": sums, "main.go": []byte(program), "corpus.fr": french, "corpus.en": english,
	} {
		testkit.Check(t, os.WriteFile(name, content, 0o600))
	}

	var printed, said strings.Builder
	run := exec.CommandContext(t.Context(), "go", "run", "-mod=mod", ".")
	run.Env = append(os.Environ(), "GOPROXY=off", "GOWORK=off") // all that it needs was fetched for this module
	run.Stdout, run.Stderr = &printed, &said
	if err := run.Run(); err != nil {
		t.Fatalf("%v\n%s", err, &said)
	}
	testkit.Equal(t, printed.String(), shown)

	var kept strings.Builder
	command := cli.Program{Stdout: &kept, Stderr: &said}
	const corpus = " -f corpus.fr -e corpus.en --tokenize --lowercase"
	testkit.Equal(t, command.Run(strings.Fields("extract -o table"+corpus)), 0)
	testkit.Equal(t, command.Run(strings.Fields("prune table"+corpus)), 0)
	pruned, err := os.ReadFile("pruned.txt")
	testkit.Check(t, err)
	testkit.Mentions(t, string(pruned), "\nport ||| ")
	testkit.Equal(t, string(pruned), kept.String())
}
