package site_test

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"phraselab/internal/protocol"
	"phraselab/internal/testkit"
	"phraselab/server/internal/site"
	"phraselab/server/internal/web"
)

func page(index string) fstest.MapFS {
	return fstest.MapFS{
		"index.html":           {Data: []byte(index)},
		"service-worker.js":    {Data: []byte("const release = {};")},
		"built/phraselab.wasm": {},
	}
}

func catalogue(t *testing.T, s *site.Site) (examples []protocol.Bundle, summary string) {
	var c protocol.Catalogue
	testkit.Check(t, json.Unmarshal(s.Files["examples.json"], &c))
	for _, b := range c.Examples {
		testkit.Check(t, b.Check())
		summary += b.Name + ":"
		for _, f := range b.Files {
			summary += fmt.Sprintf(" %s=%s", f.Name, f.Role)
		}
		summary += "\n"
	}
	return c.Examples, summary
}

func TestOnlyTheExamplesOwnFilesAreServed(t *testing.T) {
	dir := t.TempDir()
	secret := testkit.Write(t, "secret", testkit.Table)
	for name, content := range map[string]string{
		"pets & co/é.fr":       testkit.French,
		"pets & co/é.en":       testkit.English,
		"pets & co/credit.txt": "By us.\n",
		"pets & co/.env":       "key",
		"pets & co/notes.pdf":  "%PDF-1",
		".git/a.fr":            testkit.French,
		".git/a.en":            testkit.English,
		"half/a.fr":            testkit.French,
	} {
		testkit.Check(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o777))
		testkit.Check(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644))
	}
	testkit.Check(t, os.Symlink(secret, filepath.Join(dir, "pets & co", "table")))
	s, err := site.New(t.Context(), page("home"), dir)
	testkit.Check(t, err)
	examples, summary := catalogue(t, s)
	testkit.Equal(t, summary+examples[0].Credit, "pets & co: é.en=target é.fr=source\nBy us.")
	testkit.Mentions(t, testkit.Notices(s.Notices), "half: this folder is not offered", "table: symbolic links")

	handler, err := web.New(s)
	testkit.Check(t, err)
	get := func(path string) *httptest.ResponseRecorder {
		w := httptest.NewRecorder()
		handler.ServeHTTP(w, httptest.NewRequest("GET", path, nil))
		return w
	}
	testkit.Equal(t, get("/"+examples[0].Files[1].URL).Body.String(), testkit.French)
	for _, name := range []string{"", "table", ".env", "notes.pdf", "../.git/a.fr", "../half/a.fr", "../../secret"} {
		testkit.Equal(t, get("/data/pets%20&%20co/"+name).Code, http.StatusNotFound)
	}

	out := t.TempDir()
	for range 2 { // the second time over the first
		testkit.Check(t, s.Write(out))
	}
	written, _ := filepath.Glob(filepath.Join(out, "data", "*", "*"))
	testkit.Equal(t, len(written), 2)
	testkit.Fails(t, s.Write(dir), "holds other files")

	swapped := filepath.Join(dir, "pets & co", "é.fr") // for a link, after the start
	testkit.Check(t, os.Remove(swapped))
	testkit.Check(t, os.Symlink(secret, swapped))
	testkit.Equal(t, get("/"+examples[0].Files[1].URL).Code, http.StatusNotFound)
}

func TestAnyChangeMakesANewRelease(t *testing.T) {
	worker := func(index string) string {
		s, err := site.New(t.Context(), page(index), "")
		testkit.Check(t, err)
		return string(s.Files["service-worker.js"])
	}
	first := worker("a")
	testkit.Equal(t, worker("a"), first)
	testkit.Equal(t, worker("b") != first, true)
}

func TestSharedDataAsExamples(t *testing.T) {
	s, err := site.New(t.Context(), page(""), testkit.Shared(t, "data"))
	testkit.Check(t, err)
	_, summary := catalogue(t, s)
	testkit.Mentions(t, summary,
		"europarl: corpus.align.gz=alignment corpus.en.gz=target corpus.fr.gz=source phrase-table.gz=table\n",
		"libreoffice: corpus.align.gz=alignment corpus.en.gz=target corpus.fr.gz=source\n",
		"multi30k: test.en=test-reference test.fr=test-source "+
			"train.align.gz=alignment train.en.gz=target train.fr.gz=source\n",
		"multeval: baseline.run0.en=output", "reference.de=reference")
}

func TestPublicExamplesArePinnedToTheSharedData(t *testing.T) {
	for i, b := range protocol.PublicExamples() {
		testkit.Check(t, b.Check())
		for _, f := range b.Files {
			name := "data/" + []string{"europarl/", "multi30k/", "multeval/"}[i] + f.Name
			if b.Kind != protocol.TestSet && !strings.HasPrefix(f.Name, "test.") {
				name += ".gz"
			}
			content := testkit.ReadShared(t, name)
			testkit.Equal(t, int64(len(content)), f.Size)
			testkit.Equal(t, fmt.Sprintf("%x", sha256.Sum256([]byte(content))), f.SHA256)
		}
	}
}

func TestLessonsAreOffered(t *testing.T) {
	dir := t.TempDir()
	testkit.Check(t, os.Mkdir(filepath.Join(dir, "weeks"), 0o777))
	lesson := testkit.Fixture(t, "lesson-1.phraselab-lesson.json")
	testkit.Check(t, os.WriteFile(filepath.Join(dir, "weeks", "one"+protocol.LessonEnding), []byte(lesson), 0o644))
	testkit.Check(t, os.WriteFile(filepath.Join(dir, "cut"+protocol.LessonEnding), []byte(lesson[:50]), 0o644))
	s, err := site.New(t.Context(), page(""), dir)
	testkit.Check(t, err)
	var c protocol.Catalogue
	testkit.Check(t, json.Unmarshal(s.Files["examples.json"], &c))
	testkit.Equal(t, len(c.Lessons), 1)
	testkit.Equal(t, c.Lessons[0].Name, "Pets <script>")
	testkit.Equal(t, len(s.Notices), 1)
	testkit.Mentions(t, testkit.Notices(s.Notices), "cut.phraselab-lesson.json, line", "cannot be read")

	testkit.Check(t, os.WriteFile(filepath.Join(dir, "weeks", "half.fr"), []byte(testkit.French), 0o644))
	s, err = site.New(t.Context(), page(""), dir)
	testkit.Check(t, err)
	testkit.Mentions(t, testkit.Notices(s.Notices), "weeks: this folder is not offered")
}
