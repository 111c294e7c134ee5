package main

// These tests hold the command line to what the release, commit b00338b, did.
// Their files are in testdata/released:
//
//	commands.txt  the command lines
//	inputs/       small files that they read
//	outputs.txt   each line's exit status, standard output, standard error and files
//	flags.txt     every flag in the release's help
//
// The last two are recorded from the release's binary, never from the present
// code. After a change to the first two, or to the built-in example, run
// “make build” in a checkout of that commit, and then here:
//
//	go test ./cmd/phraselab -run Released -record /path/to/checkout/bin/phraselab
//
// To run only line 57 of commands.txt, give -run ReleasedCommandLines/line_57$.

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/charmap"

	"phraselab/internal/example"
	"phraselab/internal/testkit"
)

const (
	release  = "b00338b"
	testdata = "testdata/released/"
)

var record = flag.String("record", "", "record the stored outputs from the release's binary, at this absolute `PATH`")

// A program runs one command in the working folder, and returns its exit status.
type program func(args []string, stdin io.Reader, stdout, stderr io.Writer) int

// present is the call that main makes.
var present program = run

// released runs the binary that -record names.
func released(t *testing.T) program {
	binary := program(func(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
		cmd := exec.CommandContext(t.Context(), *record, args...)
		cmd.Stdin, cmd.Stdout, cmd.Stderr = stdin, stdout, stderr
		err := cmd.Run()
		if exit, ok := errors.AsType[*exec.ExitError](err); ok {
			return exit.ExitCode()
		}
		testkit.Check(t, err)
		return 0
	})
	if version := binary.version(t); !strings.HasPrefix(version, release) {
		t.Fatalf("%s is version %s; record only from %s", *record, version, release)
	}
	return binary
}

// output returns what a command prints that must succeed.
func (p program) output(t *testing.T, args ...string) string {
	t.Helper()
	var stdout, stderr strings.Builder
	args = append([]string{}, args...) // not nil, for which cobra would read the test's own arguments
	if status := p(args, strings.NewReader(""), &stdout, &stderr); status != 0 {
		t.Fatalf("%q ended with status %d: %s", args, status, &stderr)
	}
	return stdout.String()
}

func (p program) version(t *testing.T) string {
	words := strings.Fields(p.output(t, "--version"))
	return words[len(words)-1]
}

// reworded has the messages whose words differ from the release's, each as it was and as
// it is. Their exit status is the same.
var reworded = strings.NewReplacer(
	// The flags are listed in the order of the table of criteria.
	"--count, --probability and --entropy", "--entropy, --count and --probability",
	// With a hold-out, a table is built anew, so only a language model is refused.
	"a table or a language model of this corpus has seen the sentences of --hold-out: leave out --table and --lm",
	"a language model of this corpus has seen the sentences of --hold-out: leave out --lm",
	// The release gave a verdict where no test could have shown a loss.
	"Pruned by p-value at 1, 25 of 32 entries give BLEU 66.87 against 66.87 unpruned. On 1 test sentence, the change is between +0.00 and +0.00 (95% interval).",
	"No verdict: the unpruned table gets BLEU 66.87 on 1 test sentence, so no test could show a loss. Use a larger corpus and more test sentences.",
)

// added matches the lines of standard error that the release did not have. Each tells of something
// that it did in silence.
var added = regexp.MustCompile(`(?m)^.*(the result is in UTF-8, although|For top-n alone, as filter-pt has it|the language model lacks).*\n`)

// The release gave held-out sentences the advice that is meant for the user's own text.
const (
	givenTextRemedy = "Check that the text is in the table's source language, and is tokenized and lower-cased as its corpus was"
	heldOutRemedy   = "They were held out of the corpus, and the rest of it is too small or too varied to have them. " +
		"A larger corpus, tokenized and in lower case, has fewer such words"
)

// With too little memory, the release refused this job. It now sorts on the disk, and must give the same.
const inMemory, tooLittle = "extract -f c.fr -e c.en -a c.align -h", " --memory 0.001"

func TestReleasedCommandLines(t *testing.T) {
	if *record != "" {
		var all []string
		runCommandLines(t, released(t), func(_ *testing.T, _ commandLine, transcript string) {
			all = append(all, transcript)
		})
		store(t, "outputs.txt", strings.Join(all, "\n"))
	}
	stored := storedTranscripts(t)
	runCommandLines(t, present, func(t *testing.T, line commandLine, transcript string) {
		transcript = added.ReplaceAllString(transcript, "")
		transcript = strings.ReplaceAll(transcript, heldOutRemedy, givenTextRemedy)
		want, ok := stored[line.text]
		if !ok {
			t.Fatalf("commands.txt:%d is not recorded: see the top of released_test.go", line.number)
		}
		if line.text == inMemory+tooLittle {
			want = strings.Replace(stored[inMemory], inMemory, line.text, 1)
		}
		if strings.Contains(line.text, "--p-value a+e,30% --noise 0.5,match") {
			// The release sorted the levels of tables of one size as text.
			transcript, want = sortLines(transcript), sortLines(want)
		}
		if line.onlyFigures {
			hasFigures(t, transcript, want)
		} else if diff := cmp.Diff(testkit.Lines(reworded.Replace(want)), testkit.Lines(transcript)); diff != "" {
			t.Errorf("commands.txt:%d: %s\n(- the release, + now)\n%s", line.number, line.text, diff)
		}
	})
}

func sortLines(text string) string {
	return joinLines(slices.Sorted(slices.Values(testkit.Lines(text))))
}

var figure = regexp.MustCompile(`(?m)^status \d+|\d+\.\d+`)

// hasFigures checks a result that says more than the release's did, or says it in other words.
func hasFigures(t *testing.T, got, want string) {
	figures := figure.FindAllString(got, -1)
	for _, wanted := range figure.FindAllString(want, -1) {
		if !slices.Contains(figures, wanted) {
			t.Fatalf("%s is missing from\n%s\nThe release gave\n%s", wanted, got, want)
		}
	}
}

// withoutNewColumns cuts off what a comparison's TSV has after the release's last column.
func withoutNewColumns(output string) string {
	headings, _, _ := strings.Cut(output, "\n")
	last := slices.Index(strings.Split(headings, "\t"), "signature")
	if last < 0 {
		return output
	}
	var rows []string
	for _, row := range testkit.Lines(output) {
		rows = append(rows, strings.Join(strings.Split(row, "\t")[:last+1], "\t"))
	}
	return joinLines(rows)
}

// Help may be reworded, and flags added. But no flag or shorthand may go.
func TestReleasedFlags(t *testing.T) {
	if *record != "" {
		var list strings.Builder
		for _, f := range allFlags(t, released(t)) {
			fmt.Fprintln(&list, f)
		}
		store(t, "flags.txt", list.String())
	}
	offered := allFlags(t, present)
	used := usedFlags(t)
	for _, line := range testkit.Lines(load(t, "flags.txt")) {
		f := parseFlag(line)
		stillThere := slices.ContainsFunc(offered, func(now commandFlag) bool {
			return now.command == f.command && now.name == f.name && (now.shorthand == f.shorthand || f.shorthand == "")
		})
		if !stillThere {
			t.Errorf("the help no longer has %v", f)
		}
		isUsed := slices.Contains(used[f.command], f.name) || slices.Contains(used[f.command], f.shorthand)
		if !isUsed && f.name != "--help" { // allFlags uses that one
			t.Errorf("no line of commands.txt succeeds with %v", f)
		}
	}
}

// A commandFlag is a flag of one command, or of “phraselab” itself.
type commandFlag struct {
	command   string
	name      string
	shorthand string // or ""
}

func (f commandFlag) String() string {
	return strings.TrimSpace(f.command + " " + f.name + " " + f.shorthand)
}

// parseFlag is the inverse of String.
func parseFlag(line string) commandFlag {
	words := append(strings.Fields(line), "")
	return commandFlag{command: words[0], name: words[1], shorthand: words[2]}
}

var (
	commandInHelp = regexp.MustCompile(`(?m)^  ([a-z]+) +[A-Z]`)
	flagInHelp    = regexp.MustCompile(`(?m)^  (?:(-\w), |    )(--[\w-]+)`)
)

// allFlags reads a program's commands and their flags from its help.
func allFlags(t *testing.T, p program) []commandFlag {
	var flags []commandFlag
	addFlags := func(command, help string) {
		for _, match := range flagInHelp.FindAllStringSubmatch(help, -1) {
			flags = append(flags, commandFlag{command: command, name: match[2], shorthand: match[1]})
		}
	}
	overview := p.output(t, "--help")
	testkit.Equal(t, p.output(t), overview)
	addFlags("phraselab", overview)
	for _, match := range commandInHelp.FindAllStringSubmatch(overview, -1) {
		command := match[1]
		help := p.output(t, command, "--help")
		testkit.Equal(t, p.output(t, "help", command), help)
		addFlags(command, help)
	}
	return flags
}

// usedFlags returns the words of each command's lines. A refused line may never
// have got to its flags, so it counts only for the commands that need the page.
func usedFlags(t *testing.T) map[string][]string {
	stored := storedTranscripts(t)
	used := map[string][]string{}
	for _, line := range commandLines(t) {
		command := line.args[0]
		if strings.HasPrefix(command, "-") {
			command = "phraselab"
		}
		succeeded := strings.Contains(stored[line.text], "\nstatus 0\n")
		if succeeded || command == "serve" || command == "site" {
			used[command] = append(used[command], line.args...)
		}
	}
	return used
}

// A commandLine is a line of commands.txt.
type commandLine struct {
	number int
	text   string
	args   []string
	stdin  string // the name of a file, or ""
	keep   bool   // whether other lines can read the files that it writes
	// onlyFigures says that its words may differ, and nowNeeds is what it now takes to get those figures.
	onlyFigures bool
	nowNeeds    []string
}

var wordInLine = regexp.MustCompile(`'[^']*'|\S+`)

func commandLines(t *testing.T) []commandLine {
	var lines []commandLine
	for i, text := range testkit.Lines(load(t, "commands.txt")) {
		if text == "" || strings.HasPrefix(text, "#") {
			continue
		}
		line := commandLine{number: i + 1}
		line.text, line.keep = strings.CutPrefix(text, "keep: ")
		line.text, line.onlyFigures = strings.CutPrefix(line.text, "figures: ")
		if before, flags, ok := strings.Cut(line.text, " # now with "); ok {
			line.text, line.nowNeeds = before, strings.Fields(flags)
		}
		command, stdin, _ := strings.Cut(line.text, " < ")
		line.stdin = stdin
		for _, word := range wordInLine.FindAllString(command, -1) {
			line.args = append(line.args, strings.Trim(word, "'"))
		}
		lines = append(lines, line)
	}
	return lines
}

// runCommandLines runs all lines, and gives the transcript of each to use. The
// lines whose files are kept come first, and run whatever -run says.
func runCommandLines(t *testing.T, p program, use func(*testing.T, commandLine, string)) {
	version := p.version(t)
	inputs := readFolder(t, testdata+"inputs")
	maps.Copy(inputs, exampleFiles())
	lines := commandLines(t)
	for _, line := range lines {
		if line.keep {
			result := line.run(t, p, inputs)
			use(t, line, line.transcript(t, result, version))
			maps.Copy(inputs, result.written)
		}
	}
	maps.Copy(inputs, derivedFiles(t, inputs))
	for _, line := range lines {
		if !line.keep {
			t.Run(fmt.Sprint("line ", line.number), func(t *testing.T) {
				use(t, line, line.transcript(t, line.run(t, p, inputs), version))
			})
		}
	}
}

// files are contents, by name.
type files map[string]string

// A result is all that a command line did.
type result struct {
	status         int
	stdout, stderr string
	written        files // new or changed
}

// run runs a line in a scratch folder, which has the inputs that the line names.
func (line commandLine) run(t *testing.T, p program, inputs files) result {
	home, err := os.Getwd()
	testkit.Check(t, err)
	t.Chdir(t.TempDir())
	defer t.Chdir(home)

	given := files{}
	for _, arg := range line.args {
		for name := range strings.SplitSeq(arg, ",") {
			if content, ok := inputs[name]; ok {
				given[name] = content
				testkit.Check(t, os.WriteFile(name, []byte(content), 0o600))
			}
		}
	}
	stdin, ok := inputs[line.stdin]
	if !ok && line.stdin != "" {
		t.Fatalf("commands.txt:%d: there is no input %s", line.number, line.stdin)
	}

	var stdout, stderr strings.Builder
	args := line.args
	if line.nowNeeds != nil && !strings.HasPrefix(p.version(t), release) {
		args = slices.Concat(args, line.nowNeeds)
	}
	status := p(args, strings.NewReader(stdin), &stdout, &stderr)

	written := readFolder(t, ".")
	for name, before := range given {
		after, ok := written[name]
		if !ok {
			t.Errorf("commands.txt:%d removed %s", line.number, name)
		}
		if after == before {
			delete(written, name)
		}
	}
	return result{status: status, stdout: withoutNewColumns(stdout.String()), stderr: stderr.String(), written: written}
}

// transcript words a result as outputs.txt has it. The program's version is
// masked. A gzipped file is unzipped, as its bytes depend on the compressor.
func (line commandLine) transcript(t *testing.T, r result, version string) string {
	var b strings.Builder
	section := func(heading, content string) {
		b.WriteString(excerpt(heading, strings.ReplaceAll(content, version, "VERSION"), line.onlyFigures))
	}
	fmt.Fprintf(&b, "$ %s\nstatus %d\n", line.text, r.status)
	if r.stdout != "" {
		section("standard output", r.stdout)
	}
	if r.stderr != "" {
		section("standard error", r.stderr)
	}
	for _, name := range slices.Sorted(maps.Keys(r.written)) {
		content := r.written[name]
		if strings.HasSuffix(name, ".gz") {
			content = unzip(t, content)
		}
		section("file "+name, content)
	}
	return b.String()
}

// excerpt quotes a short text whole, and a long one by its start and its checksum.
func excerpt(heading, content string, whole bool) string {
	const (
		longestWhole = 4000 // bytes
		firstLines   = 4
	)
	lines := testkit.Lines(content)
	if len(content) > longestWhole && !whole || !strings.HasSuffix(content, "\n") {
		heading += fmt.Sprintf(", %d lines, SHA-256 %x", len(lines), sha256.Sum256([]byte(content)))
		lines = lines[:min(len(lines), firstLines)]
	}
	var b strings.Builder
	b.WriteString(heading + ":\n")
	for _, line := range lines {
		b.WriteString("  |" + line + "\n")
	}
	return b.String()
}

// storedTranscripts returns the release's transcripts, by command line.
func storedTranscripts(t *testing.T) map[string]string {
	transcripts := map[string]string{}
	for transcript := range strings.SplitSeq(load(t, "outputs.txt"), "\n\n") {
		first, _, _ := strings.Cut(transcript, "\n")
		transcripts[strings.TrimPrefix(first, "$ ")] = strings.TrimSuffix(transcript, "\n") + "\n"
	}
	return transcripts
}

// exampleFiles returns parts of the built-in example, as raw text.
func exampleFiles() files {
	all := files{}
	addCorpus := func(name, part string, pairs int) {
		french, english := example.Corpus(part)
		all[name+".fr"] = testkit.Head(string(french), pairs)
		all[name+".en"] = testkit.Head(string(english), pairs)
	}
	addCorpus("raw", "train", 300)
	addCorpus("raw-small", "train", 60)
	addCorpus("raw-test", "test", 12)
	names, contents := example.Outputs()
	for i, name := range names {
		all[name] = string(contents[i])
	}
	return all
}

// derivedFiles returns other forms of the corpus and of its table.
func derivedFiles(t *testing.T, from files) files {
	windows1252, err := charmap.Windows1252.NewEncoder().String(from["raw-small.fr"])
	testkit.Check(t, err)
	zipped := zip(t, from["c.fr"])
	derived := files{
		"empty":           "",
		"windows-1252.fr": windows1252,
		"c.fr.gz":         zipped,
		"c.en.gz":         zip(t, from["c.en"]),
		"table.gz":        zip(t, from["table"]),
		"cut-off.gz":      zipped[:len(zipped)-4],
		"line-missing.en": joinLines(slices.Delete(testkit.Lines(from["c.en"]), 100, 101)),
	}

	english := testkit.Lines(from["raw-small.en"])
	for i, french := range testkit.Lines(from["raw-small.fr"]) {
		derived["pairs.tsv"] += french + "\t" + english[i] + "\n"
		derived["pairs.bars"] += french + " ||| " + english[i] + "\n"
	}

	var odd, even, reordering []string
	for i, entry := range testkit.Lines(from["table"]) {
		if i%2 == 1 {
			odd = append(odd, entry)
		} else {
			even = append(even, entry)
		}
		fields := strings.Split(entry, " ||| ")
		reordering = append(reordering, fields[0]+" ||| "+fields[1]+" ||| 0.6 0.2 0.2 0.5 0.25 0.25")
	}
	derived["unsorted.table"] = joinLines(odd) + joinLines(even)
	derived["reordering"] = joinLines(reordering)
	return derived
}

func joinLines(lines []string) string { return strings.Join(lines, "\n") + "\n" }

func zip(t *testing.T, content string) string {
	var zipped bytes.Buffer
	w := gzip.NewWriter(&zipped)
	_, err := io.WriteString(w, content)
	testkit.Check(t, err)
	testkit.Check(t, w.Close())
	return zipped.String()
}

func unzip(t *testing.T, zipped string) string {
	r, err := gzip.NewReader(strings.NewReader(zipped))
	testkit.Check(t, err)
	content, err := io.ReadAll(r)
	testkit.Check(t, err)
	return string(content)
}

// readFolder returns all files in a folder and below it.
func readFolder(t *testing.T, path string) files {
	folder := os.DirFS(path)
	all := files{}
	err := fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(folder, name)
		all[name] = string(content)
		return err
	})
	testkit.Check(t, err)
	return all
}

func load(t *testing.T, name string) string {
	content, err := os.ReadFile(testdata + name)
	testkit.Check(t, err)
	return string(content)
}

func store(t *testing.T, name, content string) {
	testkit.Check(t, os.WriteFile(testdata+name, []byte(content), 0o666))
}
