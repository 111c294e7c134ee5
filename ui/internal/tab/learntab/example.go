package learntab

import (
	g "maragu.dev/gomponents"

	"phraselab/internal/protocol"
	"phraselab/ui/internal/kit"
)

// An example is one telling entry of the table, with a sentence pair that has it.
type example struct {
	*Tab
	request  protocol.TellingRequest
	telling  *kit.Query[protocol.TellingRequest, []protocol.Row]
	sighting *kit.Query[protocol.SightingRequest, []protocol.SentencePair]
}

func newExample(t *Tab, request protocol.TellingRequest) *example {
	return &example{
		Tab:      t,
		request:  request,
		telling:  kit.NewQuery(t.scope, protocol.Telling),
		sighting: kit.NewQuery(t.scope, protocol.Sighting),
	}
}

func (e *example) sync() {
	id := e.Dataset().ID
	e.telling.Ask(e.request)
	if row := e.row(); row != nil {
		e.sighting.Ask(protocol.SightingRequest{Dataset: id, Phrases: [2]string{row.Source, row.Target}})
	}
}

// row returns the entry, or nil if there is none, or none yet.
func (e *example) row() *protocol.Row {
	if e.telling.Latest == nil || len(*e.telling.Latest) == 0 {
		return nil
	}
	return &(*e.telling.Latest)[0]
}

func (e *example) isKnown() bool {
	return e.telling.Latest != nil && (e.row() == nil || e.sighting.Latest != nil)
}

func (e *example) problem() g.Node {
	if e.row() == nil {
		return e.telling.Problem("telling")
	}
	return e.sighting.Problem("sighting")
}

func (e *example) view() g.Node { return sighting(*e.sighting.Latest) }
