//go:build unix

package main

// These tests hold the manual to the program. Each page's ```console blocks are run in order, in a
// folder that has the built-in example, and must print what they show. A comment on the line before
// a block changes that:
//
//	<!-- file: NAME -->              the block is the content of a file that later commands read
//	<!-- needs the shared data -->   the block runs among files of that folder, and is skipped without it

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"phraselab/internal/testkit"
)

// TestMain lets a shell call this test's own binary as phraselab.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) == "phraselab" {
		main()
	}
	os.Exit(m.Run())
}

// manualPages returns the text of each page, by its path from the root of the project.
func manualPages(t *testing.T) files {
	readme, err := os.ReadFile(filepath.Join(testkit.Root(), "README.md"))
	testkit.Check(t, err)
	pages := files{"README.md": string(readme)}
	for name, content := range readFolder(t, filepath.Join(testkit.Root(), "docs")) {
		if strings.HasSuffix(name, ".md") {
			pages["docs/"+name] = content
		}
	}
	return pages
}

var fencedBlock = regexp.MustCompile("(?ms)^(?:<!-- ([^\n]*) -->\n)?```(\\w*)\n(.*?)^```$")

func TestTheManualsExamplesPrintWhatTheyShow(t *testing.T) {
	self, err := os.Executable()
	testkit.Check(t, err)
	bin := t.TempDir()
	testkit.Check(t, os.Symlink(self, filepath.Join(bin, "phraselab")))
	if parallel := os.Getenv("PHRASELAB_PARALLEL"); parallel != "" {
		testkit.Check(t, os.Symlink(parallel, filepath.Join(bin, "parallel")))
	}
	t.Setenv("PARALLEL_HOME", t.TempDir())
	t.Setenv("PATH", bin+":"+os.Getenv("PATH"))

	ran := map[string]int{}
	for path, page := range manualPages(t) {
		t.Run(path, func(t *testing.T) {
			reader := &manualReader{folder: t.TempDir()}
			for _, part := range []string{"corpus", "outputs"} {
				example := os.DirFS(filepath.Join(testkit.Root(), "internal", "example", part))
				testkit.Check(t, os.CopyFS(reader.folder, example))
			}
			for _, block := range fencedBlock.FindAllStringSubmatch(page, -1) {
				comment, language, content := block[1], block[2], block[3]
				name, isFile := strings.CutPrefix(comment, "file: ")
				switch {
				case isFile:
					testkit.Check(t, os.WriteFile(filepath.Join(reader.folder, name), []byte(content), 0o600))
				case comment == "needs the shared data":
					t.Run("shared", func(t *testing.T) { (&manualReader{folder: sharedExamples(t)}).follow(t, content) })
				case language == "console":
					reader.follow(t, content)
					ran[path]++
				}
			}
		})
	}
	if count, wasAskedFor := ran["docs/tutorial.md"]; wasAskedFor && count < 9 || len(ran) == 0 {
		t.Errorf("too few examples were found: %v", ran)
	}
}

// sharedExamples returns a folder with the public data that the manual shows.
func sharedExamples(t *testing.T) string {
	folder := t.TempDir()
	testkit.Check(t, os.CopyFS(folder, os.DirFS(testkit.Shared(t, "data/multeval"))))
	source, target := testkit.Europarl(t)
	for name, content := range (files{
		"corpus.fr": source,
		"corpus.en": joinLines(slices.Delete(testkit.Lines(target), 3999, 4000)),
	}) {
		testkit.Check(t, os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600))
	}
	return folder
}

// A manualReader types the examples of one page.
type manualReader struct {
	folder  string
	notices []string // that the page has shown, and may leave out from then on
}

// A command goes on after a backslash, and a loop up to its “done”.
var typedCommand = regexp.MustCompile(`(?m)^\$ (for (?s:.*?)\n +done.*|(?:.*\\\n)*.*)\n`)

func (r *manualReader) follow(t *testing.T, block string) {
	outputs := typedCommand.Split(block, -1)[1:]
	for i, match := range typedCommand.FindAllStringSubmatch(block, -1) {
		command, shown := match[1], outputs[i]
		shell := exec.CommandContext(t.Context(), "sh", "-c", command)
		shell.Dir = r.folder
		printed, err := shell.CombinedOutput()
		if showsError := strings.Contains(shown, "phraselab: "); showsError != (err != nil) {
			t.Fatalf("$ %s\nended with %v:\n%s", command, err, printed)
		}
		got := r.withoutOldNotices(string(printed), shown)
		if !patternOf(shown).MatchString(withoutTrailingSpace(got)) {
			t.Errorf("$ %s\nprints\n%s\nbut the manual shows\n%s", command, got, shown)
		}
	}
}

func (r *manualReader) withoutOldNotices(printed, shown string) string {
	var rest strings.Builder
	for line := range strings.Lines(printed) {
		isShown := strings.Contains(shown, line)
		if isShown && strings.HasPrefix(line, "Notice: ") {
			r.notices = append(r.notices, line)
		}
		if isShown || !slices.Contains(r.notices, line) {
			rest.WriteString(line)
		}
	}
	return rest.String()
}

var trailingSpace = regexp.MustCompile(`(?m)[ \t]+$`)

func withoutTrailingSpace(text string) string { return trailingSpace.ReplaceAllString(text, "") }

// patternOf returns what an output must match. An ellipsis stands for any text.
func patternOf(shown string) *regexp.Regexp {
	literal := regexp.QuoteMeta(withoutTrailingSpace(shown))
	return regexp.MustCompile(`(?s)^` + strings.ReplaceAll(literal, "…", ".*") + `$`)
}

func TestTheManualNamesEveryFlag(t *testing.T) {
	var manual strings.Builder
	for _, page := range manualPages(t) {
		manual.WriteString(page)
	}
	for _, f := range allFlags(t, present) {
		isNamed := regexp.MustCompile(f.name + `[^\w-]`).MatchString(manual.String())
		if !isNamed {
			t.Errorf("the manual lacks %v", f)
		}
	}
}

var (
	markdownLink    = regexp.MustCompile(`\]\(([^)#]*)(?:#([^)]*))?\)`)
	markdownHeading = regexp.MustCompile(`(?m)^#+ (.*)`)
	notInAnchor     = regexp.MustCompile(`[^\w -]`)
	pathInProject   = regexp.MustCompile("`((?:assets|cmd|core|internal|server|ui|wasm)/[\\w/.-]+)`")
)

func anchorsOf(page string) []string {
	var anchors []string
	for _, heading := range markdownHeading.FindAllStringSubmatch(page, -1) {
		words := notInAnchor.ReplaceAllString(strings.ToLower(heading[1]), "")
		anchors = append(anchors, strings.ReplaceAll(words, " ", "-"))
	}
	return anchors
}

func TestTheManualPointsToWhatExists(t *testing.T) {
	pages := manualPages(t)
	mustExist := func(from, path string) {
		if _, err := os.Stat(filepath.Join(testkit.Root(), path)); err != nil {
			t.Errorf("%s names %s, which does not exist", from, path)
		}
	}
	for path, page := range pages {
		prose := fencedBlock.ReplaceAllString(page, "")
		for _, link := range markdownLink.FindAllStringSubmatch(prose, -1) {
			file, anchor := link[1], link[2]
			target := path
			if file != "" {
				target = filepath.Join(filepath.Dir(path), file)
			}
			mustExist(path, target)
			if anchor != "" && !slices.Contains(anchorsOf(pages[target]), anchor) {
				t.Errorf("%s links to %s#%s, which is no heading", path, target, anchor)
			}
		}
		for _, named := range pathInProject.FindAllStringSubmatch(prose, -1) {
			mustExist(path, named[1])
		}
	}
}
