package ui_test

import (
	"archive/zip"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"maps"
	"regexp"
	"strings"
	"testing"

	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
	"phraselab/ui"
	"phraselab/ui/internal/link"
)

// link returns the fragment that the Share panel shows.
func (p *page) link() string {
	p.Helper()
	match := regexp.MustCompile(`id="link"[^>]* value="https://lab.example/#([^"]*)"`).FindStringSubmatch(p.app.Render())
	if match == nil {
		p.Fatalf("there is no link on:\n%s", p.text())
	}
	return html.UnescapeString(match[1])
}

// follow pastes a link into the address bar.
func (p *page) follow(fragment string) *page {
	p.history = append(p.history, ui.Location{Page: "https://lab.example/", Fragment: fragment})
	p.app.Arrive()
	p.settle()
	return p
}

func (p *page) back() {
	p.history = p.history[:len(p.history)-1]
	p.app.Arrive()
	p.settle()
}

func (p *page) datasets() int {
	records, _ := p.store.Records(p.Context())
	return len(records)
}

func TestOwnDataTravelsInALinkAfterTheUserIsTold(t *testing.T) {
	p := newPage(t)
	p.drop(small...)
	p.set("threshold", "a-e")
	p.click("row-1", "share")
	p.shows("Anyone who gets the link can read it")
	p.click("agree-to-share")
	fragment := p.link()

	student := newPage(t).follow(fragment)
	student.shows("4 of 5 entries kept", "dort ||| sleeps")
	student.set("threshold", "0")
	student.reload()
	student.shows("5 of 5 entries kept")
	student.follow(fragment).shows("4 of 5 entries kept")
	testkit.Equal(t, student.datasets(), 1)
}

func TestALinkOverwritesNothing(t *testing.T) {
	p := newPage(t)
	p.click("open-example")
	p.set("threshold", "20")
	p.click("share")
	fragment := p.link()
	p.set("threshold", "50")
	before := maps.Clone(p.remembered)

	p.follow(fragment).shows("at least 20")
	p.set("threshold", "25")
	p.click("tab-data")
	for key, value := range before {
		testkit.Equal(t, p.remembered[key], value)
	}
	p.back()
	p.shows("at least 25")
	p.back()
	p.shows("at least 50")
}

func TestLargeDataGetsAWorkspaceInstead(t *testing.T) {
	var source, target string
	for i := range 1500 {
		source, target = source+fmt.Sprintf("%x\n", sha256.Sum256([]byte{byte(i), byte(i >> 8)})), target+"x\n"
	}
	p := newPage(t)
	p.drop("src", source, "tgt", target)
	p.click("share")
	p.hides("Put my data in a link")
	p.shows("too large to travel in a link", "Download a workspace file")
}

func hosted(p *page, prefix string) protocol.Bundle {
	b := protocol.Bundle{Name: "Pets", Credit: "By the lecturer.", Recipe: recipe.DefaultDataset()}
	for i, role := range []protocol.Role{protocol.TargetRole, protocol.TableRole, protocol.SourceRole} {
		name, content := small[2*i], small[2*i+1]
		p.web[prefix+name] = content
		b.Files = append(b.Files, protocol.BundleFile{File: protocol.File{
			Name: name, Role: role, URL: prefix + name, Size: int64(len(content)), SHA256: fmt.Sprintf("%x", sha256.Sum256([]byte(content))),
		}})
	}
	return b
}

func TestHostedDataIsNamedByAddressAndHash(t *testing.T) {
	p := newPage(t)
	catalogue, err := json.Marshal(protocol.Catalogue{Examples: []protocol.Bundle{hosted(p, "data/")}})
	testkit.Check(t, err)
	p.web["examples.json"] = string(catalogue)
	p.reload()
	p.click("site-example-0", "share")
	p.shows("2 of 5 entries kept", "By the lecturer.")

	student := newPage(t)
	hosted(student, "data/")
	student.web["data/small.fr"] = strings.ToUpper(testkit.French)
	student.follow(p.link()).shows("data/small.fr", "SHA-256 differs")
	hosted(student, "data/")
	student.click("retry-link")
	student.shows("2 of 5 entries kept")
	clear(student.web) // it is kept from now on
	student.follow(p.link()).shows("2 of 5 entries kept")

	p.click("tab-data", "public-example-0")
	p.shows("cannot be fetched: offline")
}

func TestAnotherOriginIsFetchedOnlyWhenAllowed(t *testing.T) {
	p := newPage(t)
	p.fetched = nil
	p.follow(link.Encode(link.State{Tab: "prune", Data: new(hosted(p, "https://other.example/"))}))
	p.shows("Fetch this link's data?", "https://other.example")
	testkit.Equal(t, len(p.fetched), 0)
	p.click("fetch-link")
	p.shows("2 of 5 entries kept")
}

func TestBadLinks(t *testing.T) {
	p := newPage(t)
	good := link.Encode(link.State{Tab: "prune", BuiltIn: "example"})
	with := func(settings string) string {
		return link.Encode(link.State{Tab: "prune", BuiltIn: "example", Settings: []byte(settings)})
	}
	for _, fragment := range []string{
		good[:len(good)-5], good[:20] + "AAA" + good[23:], "chapter-2", with(`{"focus": {"cell": 7}}`), with(`{"rule": {"threshold": "-1"}}`), with(`{"level": {"value": 0}}`),
		link.Encode(link.State{Tab: "compare", BuiltIn: "example"}), link.Encode(link.State{Tab: "learn", Lesson: 99, BuiltIn: "example"}),
		link.Encode(link.State{Tab: "prune", Data: new(hosted(p, "//other.example/"))}), link.Encode(link.State{Tab: "prune", Data: new(hosted(p, "file:///etc/"))}),
	} {
		p.follow(fragment).shows("This link is cut off or altered")
	}
	p.follow("v2" + good[2:]).shows("newer PhraseLab")
	p.click("leave-link")
	p.shows("Drop files here")
}

// rezip returns a workspace file with its manifest changed.
func rezip(t *testing.T, workspace, old, replacement string) string {
	r, err := zip.NewReader(strings.NewReader(workspace), int64(len(workspace)))
	testkit.Check(t, err)
	var out strings.Builder
	w := zip.NewWriter(&out)
	for _, f := range r.File {
		content, err := f.Open()
		testkit.Check(t, err)
		data, _ := io.ReadAll(content)
		entry, _ := w.Create(f.Name)
		_, err = io.WriteString(entry, strings.Replace(string(data), old, replacement, 1))
		testkit.Check(t, err)
	}
	testkit.Check(t, w.Close())
	return out.String()
}

func TestWorkspacesLoseNothing(t *testing.T) {
	tmx := `<tmx version="1.4"><header srclang="fr"/><body><tu><tuv xml:lang="fr"><seg>le chat</seg></tuv><tuv xml:lang="en"><seg>the cat</seg></tuv></tu></body></tmx>`
	for name, files := range map[string][]string{
		"small.fr-small.en": {"small.en", testkit.English, "small.table", testkit.Table, "small.fr", strings.ReplaceAll(testkit.French, "é", "\xe9")},
		"a-b":               {"a", testkit.French, "b", testkit.English},
		"memory.tmx":        {"memory.tmx", tmx},
		"Comparison-of-x-y": {"ref", "a b c d\n", "x", "a b c \xe9\n", "y", "a b c d\n"},
	} {
		p := newPage(t)
		if p.drop(files...); !strings.HasPrefix(name, "Comparison") {
			p.set("threshold", "1.5")
			p.click("row-0")
		}
		p.app.Fire("accept-decision", "") // if there was one to make
		want := p.text()
		p.click("tab-data", "export-0")
		other := newPage(t)
		other.drop("w.phraselab.zip", p.saved[name+".phraselab.zip"])
		testkit.Equal(t, other.text(), want)
	}
}

func TestBadWorkspaces(t *testing.T) {
	p := newPage(t)
	good := testkit.Fixture(t, "workspace-1.phraselab.zip")
	for content, want := range map[string]string{
		good[:len(good)-30]:                                        "cut off or damaged",
		good[:80] + "xx" + good[82:]:                               "cut off or damaged",
		rezip(t, good, "files/", "../"):                            "cut off or damaged",
		rezip(t, good, `"phraselab": 1`, `"phraselab": 2`):         "newer PhraseLab",
		strings.ReplaceAll(good, "manifest.json", "contents.json"): "not a PhraseLab workspace",
	} {
		p.drop("w.zip", content)
		p.shows("w.zip", want)
	}
	testkit.Equal(t, p.datasets(), 0)
}

func TestFormat1Fixtures(t *testing.T) {
	p := newPage(t).follow(strings.TrimSpace(testkit.Fixture(t, "link-1.txt")))
	p.shows("4 of 5 entries kept", "dort ||| sleeps")
	p = newPage(t)
	p.drop("w.zip", testkit.Fixture(t, "workspace-1.phraselab.zip"))
	p.shows("4 of 5 entries kept", "dort ||| sleeps")
}

func TestCorpusInOneFile(t *testing.T) {
	sheet := "id;English;French\n"
	for i, french := range testkit.Lines(testkit.French) {
		sheet += fmt.Sprintf("%d;%s;%s\n", i, testkit.Lines(testkit.English)[i], french)
	}
	p := newPage(t)
	p.drop("corpus.csv", sheet, "table", testkit.Table) // the table shows that French is the source
	p.shows("2 of 5 entries kept", "Source column 3 (French) of corpus.csv")
	p.hides("blank")
	p.reload()
	p.click("check-files")
	p.shows("le chat dortthe cat sleeps")
	p.set("column-source-0", "1")
	p.shows("the cat sleepsle chat dort")
	p.click("score")
	p.shows("swapped")
}
