package learntab

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/panel"
	"phraselab/ui/internal/tab/flexibilitytab"
)

// idiomLesson starts from the table's most inflexible pair.
type idiomLesson struct {
	*Tab
	borrowed *flexibilitytab.Tab
	piece    *report.Usage                                                      // that pair, once it is known
	whole    *kit.Query[protocol.TranslationsRequest, protocol.TranslationPage] // of its phrase with its neighbour
	sighting *kit.Query[protocol.SightingRequest, []protocol.SentencePair]
}

func newIdiomLesson(t *Tab) content {
	return &idiomLesson{
		Tab:      t,
		borrowed: flexibilitytab.Of(t.Env),
		whole:    kit.NewQuery(t.scope, protocol.Translations),
		sighting: kit.NewQuery(t.scope, protocol.Sighting),
	}
}

func (l *idiomLesson) sync() {
	l.borrowed.Sync()
	if ranking := l.borrowed.Ranking.Latest; l.piece == nil && ranking != nil && len(ranking.Rows) > 0 {
		l.piece = &ranking.Rows[0]
	}
	if l.piece == nil {
		return
	}
	id, given := l.Dataset().ID, l.Settings.Corpus.Given
	phrase, neighbour := l.piece.Phrases[given], l.piece.Neighbour().Word
	var expression [2]string
	expression[given] = phrase + " " + neighbour
	if l.piece.LessFlexibleEnd() == report.Left {
		expression[given] = neighbour + " " + phrase
	}
	l.whole.Ask(protocol.TranslationsRequest{Dataset: id, Given: given, Phrases: expression})
	if l.whole.Latest != nil {
		l.sighting.Ask(protocol.SightingRequest{Dataset: id, Phrases: l.expression()})
	}
}

// expression returns the pair that the piece is a piece of, or the piece if that is never extracted.
func (l *idiomLesson) expression() [2]string {
	if found := l.whole.Latest.Translations; len(found) > 0 {
		return found[0].Phrases
	}
	return l.piece.Phrases
}

func (l *idiomLesson) view() g.Node {
	ranking := l.borrowed.Ranking
	if ranking.Latest != nil && l.piece == nil {
		return kit.Hint("No pair of this corpus is tied to one neighbour often enough to tell. " +
			"Open a larger one, such as the built-in example.")
	}
	if ranking.Latest == nil || l.sighting.Latest == nil {
		return awaiting(ranking.Problem("idioms"), l.whole.Problem("whole"), l.sighting.Problem("sighting"))
	}
	phrase, translation := l.borrowed.GivenPhrase(l.piece), l.borrowed.Translation(l.piece)
	return g.Group{
		l.step(fmt.Sprintf("The {phrase table} says that %s means %s in %s of all cases. That share is its "+
			"{relative frequency}, and it rests on %s sightings, so this is no accident.",
			quoted(phrase), quoted(translation), kit.Percent(l.piece.Frequency), flexibilitytab.Count(l.piece.Count))),
		l.predict(l.prediction(), l.results),
	}
}

func (l *idiomLesson) prediction() prediction {
	neighbour := l.piece.Neighbour()
	isTied := 2*neighbour.Count > l.piece.Count
	return prediction{
		text: fmt.Sprintf("Where is %s translated as %s?",
			quoted(l.borrowed.GivenPhrase(l.piece)), quoted(l.borrowed.Translation(l.piece))),
		guesses: []guess{
			{"Beside all sorts of words", !isTied, "A count says how often, but not in how many different places."},
			{"Mostly beside one word", isTied, "It has many neighbours."},
		},
		outcome: fmt.Sprintf("In %s of its %s sightings it stands beside %s.",
			flexibilitytab.Count(neighbour.Count), flexibilitytab.Count(l.piece.Count), quoted(neighbour.Word)),
	}
}

func (l *idiomLesson) results() g.Node {
	expression := l.expression()
	return g.Group{
		l.step("It is a piece of a fixed expression. The whole is translated well, but the table also learns the piece "+
			"as an entry of its own, and a {decoder} may then use it where it does not belong.",
			h.P(h.ID("expression"), h.Class("pair"),
				panel.PhrasePair(expression[recipe.SourceSide], expression[recipe.TargetSide])),
			sighting(*l.sighting.Latest)),
		l.step("{Flexibility} finds such pieces. “Freq.” is a translation's share of a phrase's sightings. "+
			"“Flex.” is its share of the phrase's contexts, where each different neighbouring word counts just once. "+
			"There is one for the words on its left and one for those on its right, and this list has the lower. "+
			"These pairs are frequent but inflexible. Choose one.",
			l.borrowed.RankingView()),
		l.step("Compare the piece with the other translations of its phrase, or type any phrase.",
			h.Div(h.ID("contexts"), h.Class("stack"), l.borrowed.ContextsView())),
		l.askAboutContexts(),
	}
}

// askAboutContexts asks about the chosen pair, on its less flexible side.
func (l *idiomLesson) askAboutContexts() g.Node {
	usage := l.borrowed.Chosen()
	if usage == nil {
		return nil
	}
	direction := usage.LessFlexibleEnd()
	name := flexibilitytab.DirectionNames[direction]
	own, share := usage.Distinct[direction], usage.Flexibility[direction]
	// Flexibility is the pair's share of the contexts of all translations.
	all := flexibilitytab.Count(float64(own) / share)
	otherDirection := report.Left + report.Right - direction
	return l.ask(question{
		text: fmt.Sprintf("The translations of “%s” have %s contexts on the %s, added up. "+
			"In how many of those is it “%s”?",
			l.borrowed.GivenPhrase(usage), all, name, l.borrowed.Translation(usage)),
		answer: float64(own),
		mistakes: []mistake{
			{usage.Count, "That is how often the pair occurs. Flexibility counts each neighbour just once."},
			{float64(usage.Distinct[otherDirection]), "Those are the contexts on its other side."},
		},
		help: "Count the different words in the list of " + name + " contexts, not how often they occur.",
		explanation: fmt.Sprintf("So its %s flexibility is %d / %s = %s, while its relative frequency is %s.",
			name, own, all, flexibilitytab.Share(share), flexibilitytab.Share(usage.Frequency)),
	})
}
