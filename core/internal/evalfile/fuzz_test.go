package evalfile_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/compare"
	"phraselab/core/internal/compare/comparetest"
	"phraselab/core/internal/evalfile"
	"phraselab/core/internal/scoring"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

// Any file gives a message, or sound segments that can be lined up and scored.
func FuzzReadAll(f *testing.F) {
	for _, content := range []string{
		weak, "0.5\n1e-2\n", "Scores\nid;score\n1;0,5\n2;0,25\n", "out.txt\tSegment 0\tscore: 0.8\nout.txt\tscore: 0.8\n",
		"# text = cats sleep\n1-2\tx\t_\t_\t_\t_\t_\t_\t_\t_\n1\tcats\tcat\tN\t_\t_\t2\tnsubj\t_\t_\n2\tsleep\tsleep\tV\t_\t_\t0\troot\t_\t_\n\n",
		sgml("refset", doc("a", "r", reference)) + sgml("tstset", doc("b", "s", weak), doc("a", "s", weak)),
		`<dataset><!-- a --><doc id="d"><ref translator="A"><seg id="1">&#x41;<![CDATA[b]]></seg></ref><hyp system="s"><seg id="1"/></hyp></doc></dataset>`,
		`{"id": 1, "src": "le chat", "mt": ["a cat"], "refs": ["the cat", "one cat"]}` + "\n" + `{"id": 0, "src": "il", "mt": "it rains"}`,
		`{"a": [{"mt": "x y", "COMET": 0.5}], "b": [{"mt": "x z", "COMET": 0.25}]}`, `{"ref": {"0": "a b"}, "mt": {"0": "a c"}}`,
		"Title,,,\nsystem,doc,seg_id,translation\nA,d,1,\"a,\nb\"\nB,d,1,a b\nA,e,1,c\nB,e,1,c@@ d\n",
		"system rater seg_id score\nA x 1 0.5\nA y 1 None\nB x 1 2\n", "a b\tc d\ne f\tg h\n",
		"S-1\tx\nT-1\ty\nH-1\t-0.5\t▁y\nS-0\tx\nH-0\t-1\tz\n", "chrF2|nrefs:1 = 45.6\nchrF2|nrefs:1 = 5\n",
	} {
		f.Add(content, uint8(4+16+128), "")
		f.Add(content, uint8(0), "")
		f.Add(content, uint8(3), "2")
	}
	f.Fuzz(func(t *testing.T, content string, kind uint8, column string) {
		r, err := text.Open("f", strings.NewReader(content), "")
		if err != nil {
			return
		}
		r.SetLimit(text.Limit{Bytes: 1 << 16})
		files, err := evalfile.ReadAll(t.Context(), r, recipe.InputOptions{Kind: append([]recipe.InputKind{""}, recipe.InputKinds()...)[kind%4], Column: column, Common: kind&128 != 0}, evalfile.Listed{Alone: kind&4 != 0, AsReference: kind&8 != 0, AsOutput: kind&16 != 0, AsSource: kind&32 != 0, BesideReference: kind&64 != 0})
		if err == nil {
			err = scoreAgainstFirst(t, files)
		}
		if err != nil && !errors.As(err, new(message.Message)) {
			t.Fatalf("%v is no message", err)
		}
	})
}

func scoreAgainstFirst(t *testing.T, files []*evalfile.File) error {
	var systems []evalfile.System
	for _, f := range files {
		testkit.Equal(t, f.IDs == nil || len(f.IDs) == len(f.Segments), true)
		for _, s := range f.Segments {
			if s.Line < 1 || strings.Contains(s.Text, "\n") || math.IsNaN(s.Score) || math.IsInf(s.Score, 0) {
				t.Fatalf("segment %+v", s)
			}
		}
		systems = append(systems, evalfile.System{Runs: []*evalfile.File{f}})
	}
	references := files[:1]
	if files[0].Kind == recipe.ScoreInput {
		references = nil
	}
	set, err := compare.Prepare(t.Context(), evalfile.Given{References: references, Systems: systems, Common: len(files)%2 == 0}, compare.Options{Clean: true})
	if err != nil {
		return err
	}
	s := comparetest.SettingsFor(scoring.Names(set.Kind())[0])
	s.Trials, s.Resamples = 20, 20
	_, err = set.Compare(t.Context(), s, batch.Runner{Threads: 1})
	return err
}
