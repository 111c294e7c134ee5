package learntab

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/ui/internal/tab/flexibilitytab"
)

func idiomLesson(t *Tab) g.Node {
	borrowed := flexibilitytab.Of(t.Env)
	if borrowed.Ranking.Latest == nil {
		return awaiting(borrowed.Ranking.Problem("idioms"))
	}
	return g.Group{
		step("A table learns each piece of an idiom as a translation of its own, "+
			"and the commoner the idiom, the likelier that piece looks. Choose one of these.",
			borrowed.RankingView()),
		step("Flexibility counts different neighbours instead of occurrences. "+
			"Compare the piece with the other translations, or type any phrase.",
			h.Div(h.ID("contexts"), h.Class("stack"), borrowed.ContextsView())),
		askAboutContexts(t, borrowed),
	}
}

// askAboutContexts asks about the chosen pair, on its less flexible side.
func askAboutContexts(t *Tab, borrowed *flexibilitytab.Tab) g.Node {
	usage := borrowed.Chosen()
	if usage == nil {
		return nil
	}
	direction := usage.LessFlexibleEnd()
	name := flexibilitytab.DirectionNames[direction]
	own, share := usage.Distinct[direction], usage.Flexibility[direction]
	// Flexibility is the pair's share of the contexts of all translations.
	all := flexibilitytab.Count(float64(own) / share)
	return t.ask(question{
		text: fmt.Sprintf("The translations of “%s” have %s %s contexts, added up. In how many of those is it “%s”?",
			borrowed.GivenPhrase(usage), all, name, borrowed.Translation(usage)),
		answer: float64(own),
		help:   "Count the different words in the list of " + name + " contexts, not how often they occur.",
		explanation: fmt.Sprintf("So its %s flexibility is %d / %s = %s, while its relative frequency is %s.",
			name, own, all, flexibilitytab.Share(share), flexibilitytab.Share(usage.Frequency)),
	})
}
