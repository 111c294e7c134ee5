package ui_test

import (
	"archive/zip"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"html"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"phraselab/internal/protocol"
	"phraselab/internal/testkit"
	"phraselab/internal/testkit/inputs"
)

// A briskPage draws only once the worker has answered, which saves most of the time
// that so many cases would take.
type briskPage struct {
	*page
	markup string
}

func newBriskPage(t *testing.T) *briskPage {
	p := &briskPage{page: newPage(t)}
	p.settle()
	return p
}

func (p *briskPage) settle() {
	for len(p.waiting) > 0 {
		next := p.waiting[0]
		p.waiting = p.waiting[1:]
		(*next)()
	}
	p.markup = p.app.Render()
}

func (p *briskPage) set(id, value string) {
	p.Helper()
	if !p.app.Fire(id, value) {
		p.Fatalf("there is no control %s on:\n%s", id, p.text())
	}
	p.settle()
}

func (p *briskPage) click(ids ...string) {
	p.Helper()
	for _, id := range ids {
		p.set(id, "")
	}
}

func (p *briskPage) drop(files ...string) { p.give(files...); p.settle() }

var tags = regexp.MustCompile(`<[^>]*>`)

// between returns the lines of text from each start in the markup to the next end.
func (p *briskPage) between(start, end string) (lines []string) {
	for _, rest := range strings.Split(p.markup, start)[1:] {
		inside, _, _ := strings.Cut("<"+rest, end)
		lines = append(lines, strings.Split(html.UnescapeString(tags.ReplaceAllString(strings.ReplaceAll(inside, "</p>", "\n"), "")), "\n")...)
	}
	return slices.DeleteFunc(lines, func(line string) bool { return line == "" })
}

func (p *briskPage) notices() []string {
	return append(p.between(` id="notices"`, "</div>"), p.between(` id="raw"`, "</div>")...)
}

// pick chooses the first option of a menu whose label has a word.
func (p *briskPage) pick(id, word string) {
	p.Helper()
	menu := regexp.MustCompile(`(?s)<select [^>]*id="` + id + `".*?</select>`).FindString(p.markup)
	match := regexp.MustCompile(`(?i)<option value="(\d+)"[^>]*>[^<]*` + word).FindStringSubmatch(menu)
	if match == nil {
		p.Fatalf("%s offers no %s: %s", id, word, menu)
		return
	}
	p.set(id, match[1])
}

// workspace exports the first dataset, and returns the file's name and its files.
func (p *briskPage) workspace() (name string, files map[string]string) {
	p.click("tab-data", "export-0")
	files = map[string]string{}
	for saved, content := range p.saved {
		if strings.HasSuffix(saved, protocol.WorkspaceEnding) {
			r, err := zip.NewReader(strings.NewReader(content), int64(len(content)))
			testkit.Check(p, err)
			for _, f := range r.File {
				opened, err := f.Open()
				testkit.Check(p, err)
				data, err := io.ReadAll(opened)
				testkit.Check(p, err)
				name, files[f.Name] = saved, string(data)
			}
		}
	}
	return name, files
}

// enter drops a case's files, and then sets what it asks for.
func (p *briskPage) enter(c inputs.Case) {
	var files []string
	for _, f := range c.Files {
		files = append(files, f.Name, f.Content)
	}
	if c.Job == inputs.Compare && !slices.ContainsFunc(c.Files, func(f inputs.File) bool { return f.Role == inputs.Reference }) {
		p.app.Fire("tab-compare", "") // only a reference's name would show what the files are for
	}
	p.drop(files...)
	corrects := c.Job != inputs.Compare && (c.Encoding != "" || c.Prepare || c.Insist)
	if corrects {
		p.click("tab-data")
	}
	if c.Encoding != "" {
		for i, f := range c.Files {
			if f.Role != inputs.Target { // which is ASCII
				p.pick(fmt.Sprint("encoding-", i), c.Encoding)
			}
		}
	}
	if c.Insist {
		p.pick("role-0", string(c.Files[0].Role))
	}
	if c.Prepare {
		p.set("prepare-tokenize", "on")
		p.set("prepare-lowercase", "on")
	}
	for _, step := range []struct {
		wanted    bool
		id, value string
	}{{corrects, "score", ""}, {c.SkipBad, "skip-bad", ""}, {c.AllowMissing, "allow-missing", ""}, {c.Top > 0, "top", fmt.Sprint(c.Top)}, {c.Normalize, "normalize", "on"}} {
		if step.wanted {
			p.set(step.id, step.value)
		}
	}
	if c.Tokenizer != "" {
		p.pick("tokenizer", c.Tokenizer)
	}
}

// result downloads what a case's job gives.
func (p *briskPage) result(c inputs.Case) string {
	switch c.Job {
	case inputs.Compare:
		p.click("download")
		return inputs.Scores(p, p.saved["comparison.tsv"])
	case inputs.Align:
		_, files := p.workspace()
		return files["files/3-alignment"]
	case inputs.Extract:
		p.set("threshold", "0")
		p.click("download")
		return p.saved["phrase-table.kept"]
	case inputs.Count:
		p.set("threshold", "0")
		p.set("download-counts", "on")
		p.click("download")
	case inputs.Prune:
		p.shows(fmt.Sprintf("%d of %d entries kept", len(testkit.Lines(c.Want)), c.Entries))
		p.click("download", "download-which-1", "download")
		sorted := func(s string) string { return strings.Join(slices.Sorted(strings.Lines(s)), "") }
		testkit.Equal(p, sorted(p.saved["table.kept"]+p.saved["table.removed"]), sorted(c.Files[2].Content))
	}
	return p.saved["table.kept"]
}

func TestInputs(t *testing.T) {
	for _, c := range inputs.All(t) {
		t.Run(c.Name, func(t *testing.T) {
			p := newBriskPage(t)
			if p.enter(c); c.Refusal != nil {
				p.shows(c.Refusal...)
				p.hides("Download the")
				return
			}
			c.CheckNotices(t, p.notices())
			if c.Files[0].Role == inputs.Corpus {
				p.click("check-files")
				testkit.Mentions(t, strings.Join(append(p.between(" selected", "</option>"), p.between(` class="preview pairs"`, "</li>")...), "\n"), c.Tells...)
				p.click("tab-prune")
			} else if c.Tells != nil {
				p.shows(c.Tells...)
			}
			testkit.Equal(t, p.result(c), c.Want)
		})
	}
}

func TestAFileThatIsNotUsedSaysWhy(t *testing.T) {
	p := newBriskPage(t)
	p.drop(append([]string{"links.gz", testkit.Gzip(t, "0-0\n")[:15]}, small...)...)
	p.shows("links.gz was not used: the gzip data is cut off", "download the file again")
}

func TestTwoCorporaInOneFileEachAreNotTakenForSides(t *testing.T) {
	p := newBriskPage(t)
	p.drop("dev.tsv", "un chien\ta dog\nun thé\ta tea\n", "train.tsv", "le chat\tthe cat\nun café\ta coffee\n")
	p.shows("Source column 1 of train.tsv", "dev.tsv was not used")
}

// Drawing the page also checks that no markup of the user's gets into it.
func TestUsersTextStaysTextInEveryDownload(t *testing.T) {
	const formula, markup = "=1+1", "<script>&"
	var source, target, table string
	for _, word := range []string{formula, "+a", "-a", "@a", markup} {
		source += strings.Repeat(word+" x\n", 30)
		target += strings.Repeat(word+" y\n", 30)
		table += word + " ||| " + word + " ||| 1\n"
	}
	p := newBriskPage(t)
	p.drop("../src <script>", source, `..\tgt:`, target, "table", table)
	p.click("row-4", "download")
	p.shows(markup+" ||| "+markup, "../src <script>")
	testkit.Equal(t, p.saved["table.kept"], table)

	p.click("tab-flexibility")
	p.set("pair-source", markup)
	p.click("rival-0", "frequency-and-flexibility-csv", "frequency-and-flexibility-svg")
	rows, err := csv.NewReader(strings.NewReader(p.saved["frequency-and-flexibility.csv"])).ReadAll()
	testkit.Check(t, err)
	cells := "\n" + strings.Join(slices.Concat(rows...), "\n")
	testkit.Mentions(t, cells, "\n'=1+1", "\n'+a", "\n'-a", "\n'@a", "\n"+markup)
	testkit.Equal(t, regexp.MustCompile(`\n[=+@-].*`).FindString(cells), "")
	svg := p.saved["frequency-and-flexibility.svg"]
	testkit.Check(t, xml.Unmarshal([]byte(svg), new(struct{})))
	testkit.Mentions(t, svg, html.EscapeString(markup))

	name, files := p.workspace()
	testkit.Equal(t, name, "src-script-..-tgt.phraselab.zip")
	testkit.Equal(t, strings.Join(slices.Sorted(maps.Keys(files)), " "), "files/1-src-script files/2-tgt files/3-table manifest.json")

	const system = `=<script>\input{x}_`
	p.drop("ref", "a b c d\n", "base", "a b c d\n", system, markup+" b c d\n")
	p.shows(system)
	for _, format := range []string{"TSV", "LaTeX", "JSON"} {
		p.pick("format", format)
		p.click("download")
	}
	testkit.Mentions(t, p.saved["comparison.tsv"], "\n"+system+"\t")
	testkit.Mentions(t, p.saved["comparison.tex"], `=\textless{}script\textgreater{}\textbackslash{}input\{x\}\_ &`)
	var result struct{ Systems []string }
	testkit.Check(t, json.Unmarshal([]byte(p.saved["comparison.json"]), &result))
	testkit.Equal(t, result.Systems[1], system)
}
