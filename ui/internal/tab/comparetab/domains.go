package comparetab

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/ui/internal/kit"
)

func (t *Tab) domainsCard() g.Node {
	result := t.Results.WithBaseline.Latest
	scored := t.Results.ChosenMetric(result)
	var tables g.Group
	for i, domain := range scored.Domains {
		size := message.Count(domain.Segments, "segment", "segments")
		tables = append(tables, h.Div(
			h.H3(kit.UserText(domain.Domain), kit.InlineHint(" "+size)),
			scoreTable{result: result, scored: scored.In(domain)}.view(kit.Nth("domain", i))))
	}
	return kit.Card("domains", "By domain", t.Results.WithBaseline.Busy(),
		kit.Hint("Each domain is one more chance of a false finding, so the tests of all are corrected together."),
		tables)
}
