package bitext_test

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"

	"phraselab/core/internal/bitext"
	"phraselab/core/internal/text"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// A result is all that Split gives.
type result struct {
	layout         report.CorpusLayout
	source, target string
	notices        string
}

// pairs returns the lines that have text, as "source=target".
func (r result) pairs() []string {
	var list []string
	targets := strings.Split(r.target, "\n")
	for i, source := range strings.Split(r.source, "\n") {
		if source != "" || targets[i] != "" {
			list = append(list, source+"="+targets[i])
		}
	}
	return list
}

func split(t *testing.T, name, content string, c recipe.CorpusChoice) (result, error) {
	t.Helper()
	var source, target strings.Builder
	if strings.HasPrefix(content, "PK\x03\x04") {
		archive := bitext.Archive{Name: cmp.Or(name, "corpus"), Content: strings.NewReader(content), Limit: text.Limit{Bytes: 1 << 20}}
		layout, notices, err := bitext.SplitArchive(t.Context(), archive, c, &source, &target)
		return result{layout, source.String(), target.String(), fmt.Sprint(notices)}, err
	}
	r, err := text.Open(cmp.Or(name, "corpus"), strings.NewReader(content), "")
	if err != nil {
		return result{}, err
	}
	layout, notices, err := bitext.Split(t.Context(), r, c, &source, &target)
	return result{layout, source.String(), target.String(), fmt.Sprint(notices)}, err
}

func inspect(name, content string, c recipe.CorpusChoice) (report.CorpusLayout, bool) {
	r, _ := text.Open(name, strings.NewReader(content), "")
	return bitext.Inspect(context.Background(), r, c)
}

// A reading is a file, and the pairs and parts of notices that it should give.
type reading struct {
	what, name, content string
	choice              recipe.CorpusChoice
	want                []string
	notices             []string
}

func checkReadings(t *testing.T, cases []reading) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.what, func(t *testing.T) {
			got, err := split(t, c.name, c.content, c.choice)
			if err != nil {
				t.Fatal(err)
			}
			if diff := gocmp.Diff(c.want, got.pairs()); diff != "" {
				t.Errorf("read as %v (-want +got):\n%s", got.layout, diff)
			}
			for _, part := range c.notices {
				if !strings.Contains(got.notices, part) {
					t.Errorf("the notices %s lack %q", got.notices, part)
				}
			}
			if len(c.notices) == 0 && got.notices != "[]" {
				t.Errorf("unexpected notices %s", got.notices)
			}
		})
	}
}
