package worker

import (
	"slices"
	"strings"

	"phraselab/core/internal/text"
	"phraselab/core/worker/internal/browse"
	"phraselab/core/worker/internal/call"
	"phraselab/core/worker/internal/session"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// flexibility answers the questions of the Flexibility tab.
type flexibility struct{ sessions *session.Sessions }

func (f flexibility) register(h handlers) {
	handle(h, protocol.Idioms, f.idioms)
	handle(h, protocol.Translations, f.translations)
}

// sideOf returns a side, whatever number a request has for it.
func sideOf(given int) int {
	if given == recipe.TargetSide {
		return recipe.TargetSide
	}
	return recipe.SourceSide
}

func (f flexibility) idioms(c *call.Call, r protocol.IdiomsRequest) (protocol.IdiomPage, error) {
	const pairsPlotted, fragmentsPlotted = 1200, 300
	s, err := f.sessions.Open(c, r.Dataset)
	if err != nil {
		return protocol.IdiomPage{}, err
	}
	bySide, err := s.Dataset.FrequentUsages(c.Env())
	if err != nil {
		return protocol.IdiomPage{}, err
	}
	usages := bySide[sideOf(r.Given)]
	fragments := report.Fragments(usages)

	page := protocol.IdiomPage{
		Page:             browse.NearestPage(r.Page, len(fragments), protocol.IdiomsShown),
		Total:            len(fragments),
		Examined:         len(usages),
		PlottedFragments: min(len(fragments), fragmentsPlotted),
	}
	page.Rows = first(protocol.IdiomsShown, fragments[page.Page*protocol.IdiomsShown:])
	for _, usage := range first(pairsPlotted, usages) {
		if !usage.IsFragment() {
			page.Plotted = append(page.Plotted, usage)
		}
	}
	page.Plotted = append(page.Plotted, fragments[:page.PlottedFragments]...)
	return page, nil
}

// first returns a list's first n items, or all if it has fewer. Appending to the
// result leaves the list alone.
func first[T any](n int, list []T) []T { return slices.Clip(list[:min(n, len(list))]) }

func (f flexibility) translations(c *call.Call, r protocol.TranslationsRequest) (protocol.TranslationPage, error) {
	const contextsShown = 6
	s, err := f.sessions.Open(c, r.Dataset)
	if err != nil {
		return protocol.TranslationPage{}, err
	}
	given := sideOf(r.Given)
	all, err := s.Dataset.Translations(c.Env(), given, r.Phrases[given], contextsShown)
	if err != nil {
		return protocol.TranslationPage{}, err
	}

	other := recipe.OtherSide(given)
	spaced := strings.Join(strings.Fields(r.Phrases[other]), " ")
	asked := string(text.Normalize([]byte(spaced)))
	page := protocol.TranslationPage{
		Translations: first(protocol.TranslationsShown, all),
		Total:        len(all),
		Chosen:       slices.IndexFunc(all, func(u report.Usage) bool { return asked == "" || u.Phrases[other] == asked }),
	}
	if page.Chosen >= protocol.TranslationsShown { // a rare one is shown after the frequent ones
		page.Translations = append(page.Translations, all[page.Chosen])
		page.Chosen = protocol.TranslationsShown
	}
	return page, nil
}
