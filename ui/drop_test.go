package ui_test

import (
	"io"
	"slices"
	"strings"
	"testing"

	"phraselab/internal/example"
	"phraselab/internal/protocol"
	"phraselab/internal/testkit"
	"phraselab/ui"
)

// exampleTexts returns the example's reference and two of its outputs, and as many lines of French.
func exampleTexts() (reference, first, second, french string) {
	_, contents := example.Outputs()
	source, _ := example.Corpus("test")
	return string(contents[0]), string(contents[1]), string(contents[2]), testkit.Head(string(source), 24)
}

func columns(headings string, texts ...string) string {
	sheet := headings + "\n"
	for i := range testkit.Lines(texts[0]) {
		var cells []string
		for _, text := range texts {
			cells = append(cells, testkit.Lines(text)[i])
		}
		sheet += strings.Join(cells, "\t") + "\n"
	}
	return sheet
}

func TestContentDecidesWhatFilesAreFor(t *testing.T) {
	reference, first, second, french := exampleTexts()
	const corpus, comparison = "entries kept", "95% interval"
	sheet := columns("source\treference\tsystem1\tsystem2", french, reference, first, second)
	for name, c := range map[string]struct {
		tab   string
		files []string
		want  string
	}{
		"a side named as a reference":   {"data", []string{"talks.orig.fr", french, "talks.ref.en", reference}, corpus},
		"the same, on Compare":          {"compare", []string{"talks.orig.fr", french, "talks.ref.en", reference}, corpus},
		"outputs named as tables":       {"data", []string{"ref", reference, "big-table.out", first, "rules.out", second}, comparison},
		"outputs without a reference":   {"data", []string{"human", reference, "machine", first}, "taken for a comparison"},
		"paraphrases":                   {"data", []string{"train.src", first, "train.tgt", reference}, corpus},
		"a sheet of outputs":            {"data", []string{"all.tsv", sheet}, comparison},
		"a workbook of outputs":         {"data", []string{"all.xlsx", testkit.Workbook(t, sheet)}, comparison},
		"a workbook of pairs":           {"data", []string{"all.xlsx", testkit.Workbook(t, columns("source\treference", french, reference))}, corpus},
		"pairs with a score":            {"data", []string{"a.tsv", columns("source\ttarget\tscore", french, reference, strings.Repeat("0.5\n", 24))}, corpus},
		"scores":                        {"data", []string{"a", "0.5\n0.25\n", "b", "0.75\n0.5\n"}, "b against a"},
		"a table, on Compare":           {"compare", small, corpus},
		"a source before any output":    {"compare", []string{"src.fr", french, "ref.en", reference}, "References and outputs"},
		"outputs beside their source":   {"data", []string{"src.fr", french, "ref.en", reference, "out.en", first}, comparison},
		"an output with its own source": {"data", []string{"ref.en", reference, "out.tsv", columns("source\ttranslation", french, first)}, comparison},
	} {
		t.Run(name, func(t *testing.T) {
			p := newBriskPage(t)
			p.app.Fire("tab-"+c.tab, "")
			p.drop(c.files...)
			p.shows(c.want)
			p.hides("model-written French")
			testkit.Equal(t, p.datasets(), 1)
		})
	}
}

func TestOneClickGivesFilesTheOtherPurpose(t *testing.T) {
	reference, _, _, french := exampleTexts()
	files := []string{"talks.orig.fr", strings.ReplaceAll(french, "é", "\xe9"), "talks.ref.en", reference}
	p := newBriskPage(t)
	p.drop(files...)
	p.shows("taken for a corpus, because they are in different languages", "Source talks.orig.fr")
	kept := p.between(` id="answer"`, "</h1>")
	p.click("turn")
	p.shows("talks.orig.fr scores", "taken for a comparison")
	testkit.Equal(t, p.datasets(), 1)

	p.reload() // from here on, the files come from storage
	p.settle()
	p.click("files-to-corpus")
	testkit.Equal(t, slices.Equal(p.between(` id="answer"`, "</h1>"), kept), true)
	p.reload()
	p.settle()
	p.click("tab-data", "files-to-comparison")
	p.shows("talks.orig.fr scores")
	testkit.Equal(t, p.datasets(), 1)
}

func TestATurnLosesNoFile(t *testing.T) {
	reference, first, second, _ := exampleTexts()
	p := newBriskPage(t)
	p.drop("ref", reference, "a", first, "b", second)
	p.click("turn")
	p.shows("was not used")
	testkit.Equal(t, p.datasets(), 2)
}

func TestTheSameFilesAreStoredOnce(t *testing.T) {
	reference, first, _, _ := exampleTexts()
	p := newBriskPage(t)
	for range 2 {
		p.drop(small...)
		p.drop("ref", reference, "out", first)
	}
	testkit.Equal(t, p.datasets(), 2)
	p.drop("ref", reference, "out", strings.Replace(first, "e", "a", 1))
	p.drop("small.en", testkit.English, "small.table", strings.Replace(testkit.Table, "0.9", "0.8", 1), "small.fr", testkit.French)
	testkit.Equal(t, p.datasets(), 4)
}

func TestAFailedDropLeavesTheComparison(t *testing.T) {
	reference, first, second, _ := exampleTexts()
	const working = "b against a"
	p := newBriskPage(t)
	p.drop("ref", reference, "a", first, "b", second)
	for _, wrong := range [][]string{
		{"notes", "one line\n"}, {"paper.pdf", "%PDF-1.7"}, {"b", "one line\n"}, {"ref2", "one line\n", "c", first},
	} {
		p.drop(wrong...)
		p.shows(working, "is as it was", wrong[0])
		p.reload()
		p.settle()
		p.shows(working)
		testkit.Equal(t, p.datasets(), 1)
	}

	p.drop("notes", "one line\n", "c", reference)
	p.click("insist")
	p.hides(working)
	p.click("remove-3")
	p.reload()
	p.settle()
	p.shows(working, "c100.00")
	p.click("remove-0", "remove-0", "remove-0", "remove-0")
	p.shows("model-written")
	testkit.Equal(t, p.datasets(), 0)
}

func TestAFileCanBeRemovedFromADraft(t *testing.T) {
	p := newBriskPage(t)
	p.drop("small.en", testkit.English, "small.fr", testkit.French, "links", "0-0\n")
	p.shows("links has 1 line")
	p.click("remove-2", "score")
	p.shows("entries kept")
}

// A diskFile is a blob whose content can change after it is dropped.
type diskFile struct{ content *protocol.Bytes }

func (f diskFile) ReadAt(p []byte, at int64) (int, error) { return f.content.ReadAt(p, at) }
func (f diskFile) Size() int64                            { return f.content.Size() }
func (f diskFile) Open() io.Reader                        { return f.content.Open() }
func (f diskFile) Head(n int64) protocol.Blob             { return f.content.Head(n) }
func (f diskFile) IsOnDisk() bool                         { return true }

// dropAndSpoil drops files, and then changes them on the disk.
func (p *briskPage) dropAndSpoil(files ...string) {
	var dropped []ui.Dropped
	for file := range slices.Chunk(files, 2) {
		content := protocol.Bytes(file[1])
		dropped = append(dropped, ui.Dropped{Name: file[0], Blob: diskFile{&content}})
		defer func() { copy(content, strings.Repeat("?", len(content))) }()
	}
	p.app.Drop("", dropped)
	p.settle()
}

func TestWhatWasScoredIsWhatIsKept(t *testing.T) {
	p := newBriskPage(t)
	p.dropAndSpoil(small...)
	p.click("download")
	testkit.Equal(t, p.saved["small.table.kept"], testkit.Kept)

	archive := testkit.Zip(t, "a.fr", testkit.French, "a.en", testkit.English)
	p = newBriskPage(t)
	p.dropAndSpoil("a.zip", archive)
	_, files := p.workspace()
	testkit.Equal(t, files["files/1-a.zip"], archive)

	reference, _, _, _ := exampleTexts()
	p.dropAndSpoil("ref", reference, "out", reference+"\n")
	p.reload()
	p.shows("out scores 100.00")
}

func TestPersistentStorageIsAskedForOnce(t *testing.T) {
	p := newBriskPage(t)
	p.click("open-example")
	testkit.Equal(t, p.askedToKeep, 0)
	p.drop(small...)
	p.drop("a", "0.5\n", "b", "0.25\n")
	p.reload()
	p.settle()
	p.click("tab-data")
	p.shows("has not granted persistent storage", "Safari")
	testkit.Equal(t, p.askedToKeep, 1)
	p.grants = true
	p.click("ask-to-keep")
	p.reload()
	p.shows("has granted persistent storage")
}

func TestHeldOutSentencesAreNotBlamed(t *testing.T) {
	_, _, _, french := exampleTexts()
	_, english := example.Corpus("test")
	p := newBriskPage(t)
	p.drop("fr", french, "en", testkit.Head(string(english), 24))
	p.click("tab-experiment")
	p.shows("have no entry in the table", "They were held out of the corpus")
	p.hides("Check that the text")
}

// The first release took the columns of definitions and examples for the sides of this file. The
// table in its workspace fits only those.
func TestAWorkspaceKeepsTheSidesThatItWasMadeWith(t *testing.T) {
	sheet := columns("fr\ten\tDefinition\tExample", "un\ndeux\ntrois\nquatre\ncinq\n", "one\ntwo\nthree\nfour\nfive\n", testkit.French, testkit.English)
	p := newBriskPage(t)
	p.drop("g.tsv", sheet)
	p.click("tab-data")
	p.pick("column-source-0", "Definition")
	p.pick("column-target-0", "Example")
	p.click("score")
	want := p.between(` id="answer"`, "</h1>")
	name, _ := p.workspace()

	other := newBriskPage(t)
	other.drop(name, rezip(t, p.saved[name], `"choice"`, `"unknown"`))
	testkit.Equal(t, slices.Equal(other.between(` id="answer"`, "</h1>"), want), true)
	other.click("tab-data")
	other.shows("le chat dortthe cat sleeps")
}
