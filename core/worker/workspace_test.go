package worker_test

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	limits "phraselab/core/worker/internal/call"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

const manifest = "manifest.json"

func unzip(t testkit.Failer, archive string) map[string]string {
	r, err := zip.NewReader(strings.NewReader(archive), int64(len(archive)))
	testkit.Check(t, err)
	files := map[string]string{}
	for _, f := range r.File {
		content, err := f.Open()
		testkit.Check(t, err)
		data, err := io.ReadAll(content)
		testkit.Check(t, err)
		files[f.Name] = string(data)
	}
	return files
}

// zipped stores files without compression, which is quick.
func zipped(t testkit.Failer, files map[string]string) protocol.Bytes {
	var out strings.Builder
	w := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		entry, err := w.CreateHeader(&zip.FileHeader{Name: name})
		testkit.Check(t, err)
		_, err = io.WriteString(entry, files[name])
		testkit.Check(t, err)
	}
	testkit.Check(t, w.Close())
	return protocol.Bytes(out.String())
}

func firstWorkspace(t testkit.Failer) map[string]string {
	return unzip(t, testkit.Fixture(t, "workspace-1.phraselab.zip"))
}

func (f *fixture) kept(id string) string {
	return f.export(protocol.ExportRequest{Selection: protocol.Selection{Dataset: id, Rule: recipe.Rule{Threshold: recipe.AboveAlpha}}})
}

func TestAWorkspaceThatWasUnpackedAndZippedAgain(t *testing.T) {
	for what, change := range map[string]func(name, content string) (string, string){
		"in a folder": func(name, content string) (string, string) { return "pets.phraselab/" + name, content },
		"with backslashes": func(name, content string) (string, string) {
			return strings.ReplaceAll("pets/"+name, "/", `\`), content
		},
		"with dots": func(name, content string) (string, string) { return "./" + name, content },
		"BOM and CRLF": func(name, content string) (string, string) {
			return name, "\ufeff" + strings.ReplaceAll(content, "\n", "\r\n")
		},
		"UTF-16": func(name, content string) (string, string) {
			content, _ = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(content) // it takes all of Unicode
			return name, content
		},
	} {
		t.Run(what, func(t *testing.T) {
			files := map[string]string{"__MACOSX/._manifest.json": "\x00\x05\x16\x07"}
			for name, content := range firstWorkspace(t) {
				name, content = change(name, content)
				files[name] = content
			}
			f := newFixture(t)
			imported := call(f, protocol.OpenWorkspace, "w.zip", zipped(t, files))
			testkit.Equal(t, f.kept(imported.ID), testkit.Kept)
			testkit.Equal(t, imported.Listing.Datasets[0].Name, "small.fr → small.en")
		})
	}
}

func TestAManifestInWindows1252(t *testing.T) {
	files := firstWorkspace(t)
	files[manifest] = strings.Replace(files[manifest], "small.fr → small.en", "caf\xe9", 1)
	d := call(newFixture(t), protocol.OpenWorkspace, "w.zip", zipped(t, files)).Listing.Datasets[0]
	testkit.Equal(t, d.Name, "café")
	testkit.Mentions(t, testkit.Notices(d.Report.Notices), "manifest.json, line 4", "read as Windows-1252")
}

func TestFaultyManifests(t *testing.T) {
	for content, want := range map[string]string{
		`{"name": "an add-on"}`:        "w.zip: this zip archive is not a PhraseLab workspace",
		`{"phraselab": 1,}`:            "manifest.json: invalid character",
		strings.Repeat(" ", 16<<20+10): "manifest.json: the file holds more than",
	} {
		_, failure := try(newFixture(t), protocol.OpenWorkspace, "w.zip", zipped(t, map[string]string{manifest: content}))
		if failure == nil {
			t.Fatalf("%.30q was opened", content)
			return
		}
		testkit.Mentions(t, failure.Text, want)
	}
}

func TestATestSetCannotUnpackOneFileWithoutBound(t *testing.T) {
	usual := limits.Limits
	t.Cleanup(func() { limits.Limits = usual })
	limits.Limits.File.Bytes = 1000
	for copies, opens := range map[int]bool{10: true, 11: false} {
		listed := strings.Repeat(`,{"name":"a","role":"output","path":"a"}`, copies)[1:]
		_, failure := try(newFixture(t), protocol.OpenWorkspace, "w.zip", zipped(t, map[string]string{
			manifest: `{"phraselab":1,"dataset":{"kind":"test-set","files":[` + listed + `]}}`, "a": strings.Repeat("a", 100),
		}))
		if testkit.Equal(t, failure == nil, opens); !opens {
			testkit.Mentions(t, failure.Text, "w.zip", "more than 1 kB")
		}
	}
}

func TestAStatedSizeCannotWrapAround(t *testing.T) {
	var out strings.Builder
	w := zip.NewWriter(&out)
	listed, err := w.Create(manifest)
	testkit.Check(t, err)
	_, err = io.WriteString(listed, `{"phraselab":1,"dataset":{"files":[{"name":"a","role":"parallel","path":"a"}]}}`)
	testkit.Check(t, err)
	_, err = w.CreateRaw(&zip.FileHeader{Name: "a", UncompressedSize64: 1 << 63})
	testkit.Check(t, errors.Join(err, w.Close()))
	_, failure := try(newFixture(t), protocol.OpenWorkspace, "w.zip", protocol.Bytes(out.String()))
	testkit.Mentions(t, fmt.Sprint(failure), "holds more than")
}

// FuzzOpenWorkspace changes the manifest and one file, packs them soundly, and
// may then damage a byte of the archive. A workspace is either refused and
// leaves nothing stored, or gives a dataset that survives being saved and opened.
func FuzzOpenWorkspace(f *testing.F) {
	base := firstWorkspace(f)
	file := func(role, path string) string {
		return `{"name":"` + role + `","role":"` + role + `","path":"` + path + `"}`
	}
	listing := func(fields string, files ...string) string {
		return `{"phraselab":1,"dataset":{` + fields + `"files":[` + strings.Join(files, ",") + `]},"settings":{}}`
	}
	const recipe = `"recipe":{"align":{"model":2,"iterations":1,"symmetrize":"union"},"extract":{"kind":"phrases"}},`
	source, target, table := file("source", "files/1-small.fr"), file("target", "files/2-small.en"), file("table", "files/3-small.table")
	f.Add(base[manifest], "", uint16(0), byte(0))
	f.Add(listing(`"lenient":{"skipBad":true},`, source, target, file("table", "x")), testkit.Table+"oops\n", uint16(0), byte(0))
	f.Add(listing(recipe, source, target, file("alignment", "x")), "0-0\n0-1\n\n1-1\n0-0\n", uint16(0), byte(0))
	f.Add(listing(recipe, file("parallel", "x")), "le chat ||| the cat\n", uint16(0), byte(0))
	f.Add(listing(`"decoded":true,`, file("parallel", "x"), source, target, table), "fr\ten\nchat\tcat\n", uint16(0), byte(0))
	f.Add(listing(`"kind":"test-set",`, file("reference", "files/2-small.en"), file("output", "x")), testkit.English, uint16(0), byte(0))
	f.Add(listing("", source, target, table), "", uint16(20), byte(3))
	f.Fuzz(func(t *testing.T, listed, content string, fromEnd uint16, flip byte) {
		files := maps.Clone(base)
		files[manifest], files["x"] = listed, content
		archive := zipped(t, files)
		archive[len(archive)-1-int(fromEnd)%len(archive)] ^= flip

		fx := newFixture(t)
		first, failure := try(fx, protocol.OpenWorkspace, "w.zip", archive)
		if failure != nil {
			testkit.Equal(t, len(call(fx, protocol.List, false).Datasets), 0)
			return
		}
		testkit.Equal(t, len(first.Listing.Datasets), 1)
		fx.reload()
		call(fx, protocol.SaveWorkspace, protocol.WorkspaceRequest{ID: first.ID, Settings: first.Settings})
		second := call(fx, protocol.OpenWorkspace, "w.zip", protocol.Bytes(fx.saved))
		if first.Listing.Datasets[0].Kind != protocol.TestSet {
			testkit.Equal(t, fx.kept(second.ID), fx.kept(first.ID))
		}
	})
}
