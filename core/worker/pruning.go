package worker

import (
	"io"
	"slices"

	"phraselab/core/internal/extract"
	"phraselab/core/internal/job"
	"phraselab/core/internal/scan"
	"phraselab/core/worker/internal/browse"
	"phraselab/core/worker/internal/call"
	"phraselab/core/worker/internal/session"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// pruning answers the questions of the Prune tab.
type pruning struct{ sessions *session.Sessions }

func (p pruning) register(h handlers) {
	handle(h, protocol.Sizes, p.sizes)
	handle(h, protocol.Borders, p.border)
	handle(h, protocol.Cutoff, p.cutoffs)
	handle(h, protocol.Entries, p.entries)
	handle(h, protocol.Inspect, p.inspect)
	handle(h, protocol.Export, p.export)
	handle(h, protocol.FilterReordering, p.filterReordering)
}

func (p pruning) sizes(c *call.Call, selection protocol.Selection) (report.SizeCurve, error) {
	_, view, err := p.sessions.View(c, selection)
	if err != nil {
		return report.SizeCurve{}, err
	}
	return *view.Sizes(), nil
}

func (p pruning) border(c *call.Call, selection protocol.Selection) (protocol.Border, error) {
	_, view, err := p.sessions.View(c, selection)
	if err != nil {
		return protocol.Border{}, err
	}
	return view.Border()
}

// offeredShares are the sizes that the page offers under a cut-off.
var offeredShares = []float64{1, 0.9, 0.75, 0.5, 0.25, 0.1, 0.05, 0.02, 0.01, 0.001}

func (p pruning) cutoffs(c *call.Call, r protocol.CutoffRequest) (protocol.Cutoffs, error) {
	s, err := p.sessions.Open(c, r.Dataset)
	if err != nil {
		return protocol.Cutoffs{}, err
	}
	measures, err := s.Dataset.Measures(c.Env(), r.Measure)
	if err != nil {
		return protocol.Cutoffs{}, err
	}
	resolved, err := s.Dataset.Resolve(c.Env(), recipe.Pruning{
		Cutoff:            recipe.Step{By: r.Measure.By, Level: r.Level, Floor: r.Measure.Floor},
		ProbabilityColumn: r.Measure.Column,
	})
	if err != nil {
		return protocol.Cutoffs{}, err
	}

	cutoffs := protocol.Cutoffs{Least: resolved.Rule.Cutoff.Least, Notices: measures.Notices}
	spread := measures.Spread()
	for _, share := range offeredShares {
		least := spread.Least(recipe.Level{Share: share}.Entries(len(spread)))
		size := protocol.CutoffSize{Least: least, Kept: spread.Kept(least)}
		if !slices.Contains(cutoffs.Sizes, size) {
			cutoffs.Sizes = append(cutoffs.Sizes, size)
		}
	}
	return cutoffs, nil
}

func (p pruning) entries(c *call.Call, r protocol.EntriesRequest) (protocol.EntryPage, error) {
	s, view, err := p.sessions.View(c, r.Selection)
	if err != nil {
		return protocol.EntryPage{}, err
	}
	return s.List.Page(c.Env(), view, r)
}

func (p pruning) inspect(c *call.Call, r protocol.InspectRequest) (protocol.Inspection, error) {
	s, view, err := p.sessions.View(c, r.Selection)
	if err != nil {
		return protocol.Inspection{}, err
	}
	hasAlignment := protocol.HasRole(s.Record.Files, protocol.AlignmentRole) // a glance is not worth making one
	return browse.Inspect(c.Env(), view, r.Focus, hasAlignment)
}

func (p pruning) export(c *call.Call, r protocol.ExportRequest) (protocol.Exported, error) {
	var exported protocol.Exported
	s, view, err := p.sessions.View(c, r.Selection)
	if err != nil {
		return exported, err
	}
	var annotator *extract.Annotator
	if r.Flexibility {
		if annotator, err = s.Dataset.Annotator(c.Env()); err != nil {
			return exported, err
		}
	}
	err = c.Save(r.Gzip, func(w io.Writer) error {
		exported.Entries, err = view.Write(c.Env(), job.Output{To: w, Removed: r.Removed, Extras: r.Extras}, annotator)
		return err
	})
	if err == nil && annotator != nil {
		exported.Notices, err = annotator.Finish()
	}
	return exported, err
}

func (p pruning) filterReordering(c *call.Call, r protocol.ReorderingRequest) (report.Filtered, error) {
	var filtered report.Filtered
	_, view, err := p.sessions.View(c, r.Selection)
	if err != nil {
		return filtered, err
	}
	var pairs scan.Pairs
	if _, err := view.Write(c.Env(), job.Output{To: io.Discard, Pairs: &pairs}, nil); err != nil {
		return filtered, err
	}
	reordering := call.NewFile(r.Name, protocol.TableRole, c.Blobs[0], "")
	err = c.Save(r.Gzip, func(w io.Writer) error {
		filtered, err = job.FilterReordering(c.Env(), &pairs, reordering, w)
		return err
	})
	return filtered, err
}
