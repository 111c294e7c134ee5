package importer

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/protocol"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/nav"
)

// decided says why the files of a test set were taken for one.
type decided struct{ id, reason string }

// Take has the worker decide what files are for, and imports them. Shown is the user's own
// comparison, if one is on screen.
func (im *Importer) Take(drop protocol.Drop, blobs []protocol.Blob, shown protocol.ReadRequest) {
	take := func(decision protocol.Decision, _ protocol.Blob) {
		switch decision.Purpose {
		case protocol.ForWorkspace:
			im.fetching.Drop()
			im.fetching = kit.Start(im.scope, protocol.OpenWorkspace, drop.Files[0].Name, im.enterFetched, nil, blobs...)
		case protocol.ForLesson:
			im.library.OpenLesson(drop.Files[0].Name, decision.Lesson)
		case protocol.ForCorpus:
			im.addToDraft(drop.Files, blobs)
			im.Draft.reason = decision.Reason
		case protocol.ForComparison:
			request := protocol.SetRequest{Added: drop.Files, Shown: shown}
			if drop.OnCompare && !decision.IsWhole {
				request.ID = im.library.OwnTestSet()
			}
			im.library.SaveTestSet(request, func(id string) {
				im.compared = decided{}
				if request.ID == "" {
					im.compared = decided{id: id, reason: decision.Reason}
				}
			}, blobs...)
		}
	}
	kit.Start(im.scope, protocol.Decide, drop, take, nil, blobs...)
}

// DecisionView says what the last files were taken for, above the view that they led to, and
// offers the other purpose. It is nil if they can have no other.
func (im *Importer) DecisionView() g.Node {
	tab := im.history.Place.Tab
	d, corpus, set := &im.Draft, im.library.Corpus, im.library.TestSet
	showsDraft := tab == nav.DataTab && d.Pending() ||
		tab == nav.PruneTab && corpus != nil && corpus.Dataset.ID == d.MadeID
	showsSet := tab == nav.CompareTab && set != nil && set.Dataset.ID == im.compared.id
	switch {
	case showsDraft && d.reason != "" && d.MayBeComparison():
		return im.decisionView(len(d.Request.Files), "a corpus", d.reason, ToComparisonLabel, im.ToComparison)
	case showsSet && im.compared.reason != "" && MayBeCorpus(set.Dataset):
		return im.decisionView(len(set.Dataset.Files), "a comparison", im.compared.reason, ToCorpusLabel, im.ToCorpus)
	}
	return nil
}

func (im *Importer) decisionView(files int, purpose, reason, turnLabel string, turn func()) g.Node {
	subject := "Your files were"
	if files == 1 {
		subject = "Your file was"
	}
	accept := func() {
		im.Draft.reason = ""
		im.compared = decided{}
	}
	return h.Div(h.ID("decision"), h.Class("decision row"), h.Role("status"),
		h.P(h.Class("grow"), g.Text(subject+" taken for "), kit.Strong(purpose), g.Text(", because "+reason+".")),
		im.page.Button("turn", turnLabel, turn),
		im.page.Button("accept-decision", "That is right", accept))
}
