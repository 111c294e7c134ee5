//go:build !js

package e2e

import (
	"bytes"
	"compress/zlib"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

// These types, and the two functions after them, follow docs/sharing.md. They
// share no code with the page, and so hold it to the format as documented.
type (
	sharedView struct {
		Tab      string         `json:"tab"`
		Lesson   int            `json:"lesson,omitempty"`
		Present  bool           `json:"present,omitempty"`
		BuiltIn  string         `json:"builtIn,omitempty"`
		Data     *bundle        `json:"data,omitempty"`
		Settings map[string]any `json:"settings,omitempty"`
	}
	bundle struct {
		Name   string          `json:"name"`
		Recipe json.RawMessage `json:"recipe,omitempty"`
		Files  []bundleFile    `json:"files"`
	}
	bundleFile struct {
		Name   string `json:"name"`
		Role   string `json:"role"`
		Size   int    `json:"size"`
		Text   string `json:"text,omitempty"`
		URL    string `json:"url,omitempty"`
		SHA256 string `json:"sha256,omitempty"`
	}
)

// fragmentFor returns the end of a link, from its "#" on.
func fragmentFor(t *testing.T, view sharedView) string {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	testkit.Check(t, json.NewEncoder(w).Encode(view))
	testkit.Check(t, w.Close())
	return "#v1." + base64.RawURLEncoding.EncodeToString(packed.Bytes())
}

func readLink(t *testing.T, link string) (view sharedView) {
	t.Helper()
	_, encoded, found := strings.Cut(link, "#v1.")
	testkit.Equal(t, found, true)
	packed, err := base64.RawURLEncoding.DecodeString(encoded)
	testkit.Check(t, err)
	r, err := zlib.NewReader(bytes.NewReader(packed))
	testkit.Check(t, err)
	testkit.Check(t, json.NewDecoder(r).Decode(&view))
	return view
}

func (b *bundle) file(t *testing.T, role string) bundleFile {
	t.Helper()
	for _, f := range b.Files {
		if f.Role == role {
			return f
		}
	}
	t.Fatalf("the link has no file with the role %s", role)
	return bundleFile{}
}

func hashOf(content string) string { return fmt.Sprintf("%x", sha256.Sum256([]byte(content))) }

// shareLink returns the link of the open Share panel.
func shareLink(p *driver.Page) string {
	return driver.Read[string](p, `document.getElementById("link").value`)
}

// inFreshProfile opens a link in another browser, in which some elements must
// show what they do in p.
func inFreshProfile(t *testing.T, p *driver.Page, link string, selectors ...string) *driver.Page {
	t.Helper()
	student := launch(t)
	student.Open(link)
	for _, selector := range selectors {
		same(t, selector, student.Text(selector), p.Text(selector))
	}
	return student
}

func TestLinkToTheExampleWithASeedPresented(t *testing.T) {
	t.Parallel()
	_, url, _ := plainHost(t)
	p := launch(t)
	p.Open(url)
	p.Click("#tab-noise")
	p.Type("#level", "0.02")
	p.Click("#shuffle-options summary")
	p.Type("#seed", "42")
	p.Click("#shuffle-once")
	p.Shows("#runs", "after 1 shuffle")
	p.Click("#share")
	p.Click("#share-present")
	look(t, p, "share")

	link := shareLink(p)
	view := readLink(t, link)
	testkit.Equal(t, fmt.Sprintln(view.Tab, view.BuiltIn, view.Present, view.Settings["seed"]), "noise example true 42\n")
	student := inFreshProfile(t, p, link, "#answer", "#simulated", "#shuffled")
	const showsOnlyTheView = `document.querySelector("main").innerText == document.getElementById("app").innerText`
	testkit.Equal(t, driver.Read[bool](student, showsOnlyTheView), true)
	look(t, student, "presented")
}

func TestLinkToHostedData(t *testing.T) {
	t.Parallel()
	_, url, _ := plainHost(t)
	p := launch(t)
	openData(p, url)
	p.Shows("#examples", "pets")
	look(t, p, "examples")
	p.Click("#site-example-0")
	p.Shows("#answer", "2 of 5")
	p.Type("#threshold", "a-e")
	p.Click("#row-1")
	p.Shows("#pair", "dort")
	p.Click("#share")

	link := shareLink(p)
	testkit.Equal(t, readLink(t, link).Data.file(t, "table"), bundleFile{
		Name: "small.table", Role: "table", Size: len(testkit.Table),
		URL: "data/pets/small.table", SHA256: hashOf(testkit.Table),
	})
	inFreshProfile(t, p, link, "#answer", "#contingency")
}

func TestLinkWithTheUsersOwnTextAndBackAndForward(t *testing.T) {
	t.Parallel()
	const hebrew = "חתול ישן\nחתול אוכל\nכלב ישן\n"
	const chinese = "猫 睡觉\n猫 吃饭\n狗 睡觉\n"
	_, url, _ := plainHost(t)
	p := launch(t)
	openData(p, url)
	p.Drop("#drop", testkit.Write(t, "he.src", hebrew), testkit.Write(t, "zh.tgt", chinese))
	p.Shows("#provenance", "he.src")
	p.Click("#row-0")
	p.Shows("#sentences mark")
	direction := driver.Read[string](p, `getComputedStyle(document.querySelector("#sentences li p")).direction`)
	testkit.Equal(t, direction, "rtl")
	look(t, p, "scripts")
	p.Click("#share")
	p.Click("#agree-to-share")

	link := shareLink(p)
	testkit.Equal(t, readLink(t, link).Data.file(t, "source").Text, hebrew)
	student := inFreshProfile(t, p, link, "#answer", "#sentences")
	student.Click("#tab-learn")
	student.Shows("#learn", "What is a phrase table?")
	student.Travel(-1)
	student.Shows("#answer", "entries kept")
	student.Travel(1)
	student.Shows("#learn", "What is a phrase table?")

	student.Open(link[:len(link)-9])
	student.Shows("#link-problem", "cut off or altered")
	student.Open(strings.Replace(link, "#v1.", "#v7.", 1))
	student.Shows("#link-problem", "newer PhraseLab")
}

func TestFetchingFromAnotherOrigin(t *testing.T) {
	t.Parallel()
	const usualRecipe = `{
		"align": {"model": 2, "iterations": 5, "symmetrize": "grow-diag-final-and"},
		"extract": {"kind": "phrases"}
	}`
	url := serve(t)
	other := newDataHost(t)
	hosted := func(role, content string) bundleFile {
		return bundleFile{Name: role, Role: role, Size: len(content), URL: other.URL + "/" + role, SHA256: hashOf(content)}
	}
	linkTo := func(source string) string {
		files := []bundleFile{hosted("source", source), hosted("target", testkit.English)}
		data := &bundle{Name: "Pets", Recipe: json.RawMessage(usualRecipe), Files: files}
		return url + fragmentFor(t, sharedView{Tab: "prune", Data: data})
	}
	p := launch(t)
	p.Console.Expect("CORS policy", "net::ERR_FAILED", "net::ERR_CONNECTION_REFUSED")
	p.Open(linkTo(testkit.French))
	p.Shows("#ask-to-fetch", other.URL)
	look(t, p, "ask-to-fetch")
	testkit.Equal(t, other.requests.Load(), 0)
	p.Click("#fetch-link")
	p.Shows("#link-problem", "(CORS)")
	other.allowsOtherSites.Store(true)
	p.Click("#retry-link")
	p.Shows("#answer", "entries kept")

	p.Open(linkTo("other text"))
	p.Click("#fetch-link")
	p.Shows("#link-problem", "SHA-256 differs")
	other.Close()
	p.Click("#retry-link")
	p.Shows("#link-problem", "offline, or its server cannot be reached")
}
