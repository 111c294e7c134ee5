package worker

import (
	"phraselab/core/worker/internal/browse"
	"phraselab/core/worker/internal/call"
	"phraselab/core/worker/internal/play"
	"phraselab/core/worker/internal/session"
	"phraselab/internal/protocol"
	"phraselab/internal/report"
)

// teaching finds the examples of the start page and the lessons, and runs the playground.
type teaching struct{ sessions *session.Sessions }

func (t teaching) register(h handlers) {
	handle(h, protocol.Story, t.story)
	handle(h, protocol.Telling, t.telling)
	handle(h, protocol.Sighting, t.sighting)
	handle(h, protocol.Decoy, t.decoy)
	handle(h, protocol.Play, play.Run)
}

func (t teaching) story(c *call.Call, r protocol.StoryRequest) (report.Story, error) {
	s, err := t.sessions.Open(c, r.Dataset)
	if err != nil {
		return report.Story{}, err
	}
	sentences, err := s.Dataset.ClearSentences(c.Env())
	if len(sentences) == 0 {
		return report.Story{}, err
	}
	return s.Dataset.Story(c.Env(), sentences[max(0, r.Choice)%len(sentences)])
}

func (t teaching) telling(c *call.Call, r protocol.TellingRequest) ([]protocol.Row, error) {
	_, view, err := t.sessions.View(c, protocol.Selection{Dataset: r.Dataset})
	if err != nil {
		return nil, err
	}
	if r.Single {
		return view.DoubtfulSingle()
	}
	return view.GoodTranslation()
}

func (t teaching) sighting(c *call.Call, r protocol.SightingRequest) ([]protocol.SentencePair, error) {
	s, err := t.sessions.Open(c, r.Dataset)
	if err != nil {
		return nil, err
	}
	return browse.Sighting(c.Env(), s.Dataset, r.Phrases)
}

func (t teaching) decoy(c *call.Call, r protocol.SightingRequest) (string, error) {
	s, err := t.sessions.Open(c, r.Dataset)
	if err != nil {
		return "", err
	}
	return browse.Decoy(c.Env(), s.Dataset, r.Phrases)
}
