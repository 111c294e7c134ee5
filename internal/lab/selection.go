package lab

import (
	"cmp"
	"io"

	"github.com/klauspost/compress/gzip"

	"phraselab/internal/core/prune"
)

// A Selection is a dataset with the rule that prunes it.
type Selection struct {
	Dataset string
	Rule    prune.Rule
}

// A pruned is an open dataset under a rule.
type pruned struct {
	*session
	judge prune.Judge
	rank  prune.Ranks
}

func (j *job) apply(sel Selection) (*pruned, error) {
	s, err := j.open(sel.Dataset)
	if err != nil {
		return nil, err
	}
	p := &pruned{session: s, judge: sel.Rule.Judge(s.columns.N)}
	if sel.Rule.Top > 0 {
		p.rank, err = s.ranks.get(sel.Rule.Column, func() (prune.Ranks, error) {
			r, err := j.openPart(s, "Ranking the translations in", Table)
			if err != nil {
				return nil, err
			}
			return prune.ReadRanks(j.ctx, r, prune.Options{SkipBad: true}, sel.Rule.Column)
		})
	}
	return p, err
}

func (p *pruned) verdict(entry int) prune.Verdict {
	return p.judge.Verdict(p.columns.Of(entry), p.rank.Of(entry))
}

// sizes returns the table's size at every threshold, so that the page can move
// the threshold without asking again.
func (j *job) sizes(sel Selection) (prune.Curve, error) {
	p, err := j.apply(sel)
	if err != nil {
		return prune.Curve{}, err
	}
	return *p.columns.Curve(sel.Rule.Filters, p.rank), nil
}

// An ExportRequest asks for the kept or the removed entries as a file.
type ExportRequest struct {
	Selection
	Removed bool
	Gzip    bool
	Extras  prune.Extras
}

// export returns the number of entries that it wrote.
func (j *job) export(r ExportRequest) (int, error) {
	p, err := j.apply(r.Selection)
	if err != nil {
		return 0, err
	}
	blob := j.newBlob()
	var w io.Writer = blob
	finish := func() error { return nil }
	if r.Gzip {
		zipped := gzip.NewWriter(blob)
		w, finish = zipped, zipped.Close
	}
	var buf []byte
	flush := func() error {
		_, err := w.Write(buf)
		buf = buf[:0]
		return err
	}
	count := 0
	wanted := func(entry int) bool { return p.verdict(entry).Keeps() != r.Removed }
	err = j.eachLine(p.session, "Writing the table", wanted, func(entry int, line []byte) error {
		count++
		if buf = r.Extras.AppendLine(buf, line, p.columns.Of(entry)); len(buf) < 1<<20 {
			return nil
		}
		return flush()
	})
	if err := cmp.Or(err, flush(), finish()); err != nil {
		return 0, err
	}
	j.saved = blob.Blob()
	return count, nil
}
