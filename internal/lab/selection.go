package lab

import (
	"cmp"
	"io"

	"github.com/klauspost/compress/gzip"

	"phraselab/internal/core/extract"
	"phraselab/internal/core/noise"
	"phraselab/internal/core/prune"
	"phraselab/internal/message"
)

// A Selection is a dataset with the rule that prunes it.
type Selection struct {
	Dataset string
	Rule    prune.Rule
	Classes noise.Classes // that Rule.ByClass refers to, if it is set
}

// A pruned is an open dataset under a rule.
type pruned struct {
	*session
	judge     prune.Judge
	classes   noise.Classes
	standings prune.Standings
}

func (j *job) apply(sel Selection) (*pruned, error) {
	s, err := j.open(sel.Dataset)
	if err != nil {
		return nil, err
	}
	p := &pruned{session: s, judge: sel.Rule.Judge(s.columns.N)}
	if p.classes, err = sel.Classes.For(s.dataset.Report.Linked); err != nil {
		return nil, err
	}
	if sel.Rule.ByClass[0] != "" {
		a, err := j.analysisOf(s, p.classes)
		if err != nil {
			return nil, err
		}
		p.standings.Classes = a.Classes
	}
	if cutoff := sel.Rule.Cutoff; cutoff.By != "" {
		measures, err := j.measuresOf(s, cutoff.Measure)
		if err != nil {
			return nil, err
		}
		p.standings.Measures = measures.Values
	}
	if sel.Rule.Top > 0 {
		p.standings.Ranks, err = s.ranks.get(sel.Rule.Column, func() (prune.Ranks, error) {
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
	return p.judge.Verdict(p.columns.Of(entry), p.standings.Of(entry))
}

// sizes returns the table's size at every threshold, so that the page can move
// the threshold without asking again.
func (j *job) sizes(sel Selection) (prune.Curve, error) {
	p, err := j.apply(sel)
	if err != nil {
		return prune.Curve{}, err
	}
	return *p.columns.Curve(sel.Rule.Filters, p.standings), nil
}

// An ExportRequest asks for the kept or the removed entries as a file.
type ExportRequest struct {
	Selection
	Removed     bool
	Gzip        bool
	Flexibility bool // put flexibility scores in
	Extras      prune.Extras
}

// Exported tells of the file that comes with it.
type Exported struct {
	Entries int
	Notices []message.Message
}

func (j *job) export(r ExportRequest) (Exported, error) {
	p, err := j.apply(r.Selection)
	var annotator *extract.Annotator
	if err == nil && r.Flexibility {
		annotator, err = j.annotatorOf(p.session)
	}
	if err != nil {
		return Exported{}, err
	}
	w, finish := j.save(r.Gzip)
	var buf, annotated []byte
	flush := func() error {
		_, err := w.Write(buf)
		buf = buf[:0]
		return err
	}
	var result Exported
	wanted := func(entry int) bool { return p.verdict(entry).Keeps() != r.Removed }
	err = j.eachLine(p.session, "Writing the table", wanted, func(entry int, line []byte) (err error) {
		if result.Entries++; annotator != nil {
			if annotated, err = annotator.AppendLine(annotated[:0], line, int(p.lines[entry])); err != nil {
				return err
			}
			line = annotated
		}
		if buf = r.Extras.AppendLine(buf, line, p.columns.Of(entry)); len(buf) < 1<<20 {
			return nil
		}
		return flush()
	})
	if err == nil && annotator != nil {
		result.Notices, err = annotator.Finish()
	}
	return result, cmp.Or(err, flush(), finish())
}

// save returns a writer of the file that goes back with the reply, and a
// function that ends the file.
func (j *job) save(compressed bool) (io.Writer, func() error) {
	blob := j.newBlob()
	var w io.Writer = blob
	if compressed {
		w = gzip.NewWriter(blob)
	}
	return w, func() (err error) {
		if zipped, ok := w.(*gzip.Writer); ok {
			err = zipped.Close()
		}
		j.saved = blob.Blob()
		return err
	}
}
