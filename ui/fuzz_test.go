package ui_test

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/json"
	"io"
	"strings"
	"testing"

	"phraselab/internal/testkit"
	"phraselab/ui/internal/link"
)

// The checksums would stop nearly every change, so the fuzzers change what is
// inside a link or a workspace, and then pack it soundly. The page's own checks
// (no panic, no NaN, no markup) run on whatever is then shown.

func FuzzLink(f *testing.F) {
	packed, err := base64.RawURLEncoding.DecodeString(strings.TrimSpace(testkit.Fixture(f, "link-1.txt"))[3:])
	testkit.Check(f, err)
	r, err := zlib.NewReader(bytes.NewReader(packed))
	testkit.Check(f, err)
	state, err := io.ReadAll(r)
	testkit.Check(f, err)
	for _, tab := range []string{`"prune"`, `"noise"`, `"flexibility"`, `"experiment"`, `"learn"`} {
		f.Add(bytes.Replace(state, []byte(`"prune"`), []byte(tab), 1))
	}
	for _, tab := range []string{`"prune"`, `"experiment"`} {
		var fields map[string]json.RawMessage
		testkit.Check(f, json.Unmarshal(state, &fields))
		fields["tab"], fields["settings"] = []byte(tab), []byte(`{"rival":{"by":"entropy","level":"40%","floor":-3},"experiment":{"holdOut":2,"order":2,"typed":"le chat",
			"search":{"stack":3,"distortion":1,"options":2},"weights":"LM0= -1","point":"count 2","plan":{"pValue":"a+e,50%","noise":"match","count":"2","probability":"0.5"}}}`)
		seed, err := json.Marshal(fields)
		testkit.Check(f, err)
		f.Add(seed)
	}
	f.Add([]byte(`{"tab":"compare","builtIn":"example-outputs","settings":{"settings":{"trials":9,"metrics":"ter"},"pair":["fluent.en","tweaked.en"]}}`))
	f.Fuzz(func(t *testing.T, state []byte) {
		var buf bytes.Buffer
		w := zlib.NewWriter(&buf)
		_, _ = w.Write(state)
		testkit.Check(t, w.Close())
		fragment := "v1." + base64.RawURLEncoding.EncodeToString(buf.Bytes())
		if _, err := link.Decode(fragment); err == nil {
			newPage(t).follow(fragment).shows("PhraseLab")
		} else {
			testkit.Fails(t, err, "This link")
		}
	})
}

func FuzzWorkspace(f *testing.F) {
	good := testkit.Fixture(f, "workspace-1.phraselab.zip")
	for _, seed := range [][2]string{{`"source"`, `"table"`}, {`"entry": 4`, `"entry": 99`}, {`"dataset": {`, `"dataset": {"kind": "test-set",`}, {"|||", "\x00"}} {
		f.Add(seed[0], seed[1], uint16(0), byte(0))
	}
	f.Add("", "", uint16(len(good)-10), byte(3))
	f.Fuzz(func(t *testing.T, old, replacement string, at uint16, flip byte) {
		file := []byte(rezip(t, good, old, replacement))
		file[int(at)%len(file)] ^= flip
		p := newPage(t)
		if p.drop("w.zip", string(file)); p.datasets() == 0 {
			p.shows("Dismiss")
		}
	})
}
