package dataset

import (
	"encoding/json"

	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
)

// GlossarySettings are those of the Glossary tab.
type GlossarySettings struct {
	List         protocol.TermQuery    `json:"list,omitzero"`
	Term         string                `json:"term,omitempty"`   // the key of the chosen one; "" for the first listed
	Format       recipe.GlossaryFormat `json:"format,omitempty"` // "" for the usual one
	Languages    recipe.Languages      `json:"languages,omitzero"`
	OnlyAccepted bool                  `json:"onlyAccepted,omitempty"`
	// Review is here so that a workspace file has it. Change it with Corpus.Decide.
	Review report.Review `json:"review,omitempty"`
}

func (s *GlossarySettings) inRange() bool {
	return within(0, mostIndex, s.List.Page) && (s.Format == "" || s.Format.Check() == nil) && s.Review.IsSound()
}

// A review is hours of work. Each browser tab has its own settings, and the last to change any
// would overwrite the decisions of the others. So the review is also remembered by itself, where
// all browser tabs share it, and that copy is the one that counts.

func reviewKey(settingsKey string) string { return settingsKey + ".review" }

// SyncReview takes up the decisions that another browser tab has made.
func (c *Corpus) SyncReview() {
	shared := c.page.Host.RecallShared(reviewKey(c.open.Key.String()))
	if shared == c.sharedReview {
		return
	}
	c.sharedReview = shared
	var review report.Review
	if json.Unmarshal([]byte(shared), &review) == nil && review.IsSound() {
		c.settings.Glossary.Review = review
	}
}

// Decide changes the decision about one pair of the glossary.
func (c *Corpus) Decide(pair string, change func(*report.TermDecision)) {
	c.SyncReview()
	review := &c.settings.Glossary.Review
	if *review == nil {
		*review = report.Review{}
	}
	decision := (*review)[pair]
	change(&decision)
	(*review)[pair] = decision
	if decision == (report.TermDecision{}) {
		delete(*review, pair)
	}
	c.sharedReview = encode(*review)
	c.page.Host.Remember(reviewKey(c.open.Key.String()), c.sharedReview)
}

// CarryReview gives the decisions about one dataset to another, which was built from its files.
func CarryReview(host kit.Host, from, to string) {
	review := host.RecallShared(reviewKey(OwnKey(from)))
	if review == "" { // those of a workspace file are only among its settings at first
		var settings CorpusSettings
		if json.Unmarshal([]byte(host.Recall(OwnKey(from))), &settings) != nil || len(settings.Glossary.Review) == 0 {
			return
		}
		review = encode(settings.Glossary.Review)
	}
	host.Remember(reviewKey(OwnKey(to)), review)
}
