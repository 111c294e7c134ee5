package comparetab

import (
	g "maragu.dev/gomponents"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
)

// headline is the shortest form of the verdict. It claims no more than the whole one does.
func headline(result *protocol.Comparison, scored report.MetricResult) g.Node {
	if len(scored.Comparisons) == 0 {
		only := scored.Scores[0]
		return g.Group{
			kit.UserText(result.Systems[0]), g.Text(" scores "), kit.Strong(scored.Format(only.Score)),
			g.Text(" by " + scored.Label), g.If(only.Caveat != "", g.Text(", which says little here")),
		}
	}

	var judged, significant, notByDocument int
	for _, test := range scored.Comparisons {
		if test.Caveat == "" {
			judged++
		}
		if test.IsFinding() {
			significant++
		}
		if test.IsFinding() && test.DocumentsDisagree() {
			notByDocument++
		}
	}
	switch {
	case judged == 0:
		return g.Group{kit.Strong("No verdict"), g.Text(" by " + scored.Label)}
	case len(scored.Comparisons) == 1:
		return g.Group{g.Text("The difference in " + scored.Label + " "), kit.Strong(outcomeOf(scored.Comparisons[0]))}
	}
	systems := message.Count(judged, "system", "systems")
	verb := "differ"
	if significant == 1 {
		verb = "differs"
	}
	return g.Group{
		kit.Strong(message.Commas(significant)),
		g.Textf(" of %s %s significantly from the baseline by %s", systems, verb, scored.Label),
		g.If(notByDocument > 0, g.Textf(" (%d of them not by document)", notByDocument)),
	}
}

func outcomeOf(test report.PairTest) string {
	switch {
	case test.DocumentsDisagree() && test.Significant:
		return "is significant by segment, but not by document"
	case test.DocumentsDisagree():
		return "is significant by document, but not by segment"
	case test.Significant:
		return "is significant"
	}
	return "could be chance"
}
