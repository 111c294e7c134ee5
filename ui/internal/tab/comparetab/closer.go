package comparetab

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/chart"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/panel"
	"phraselab/ui/internal/tab"
)

// differencesShown is the size of a page of segments.
const differencesShown = 5

// closerLooks are at the chosen pair of systems: where they differ, and two
// studies of the tests themselves.
type closerLooks struct {
	*tab.Env
	results *Results

	differences     *kit.Query[protocol.PairRequest, report.Differences]
	differencesPage int

	// The studies are slow. Each runs only for the question that its button was
	// pressed on.
	calibration    *kit.Query[protocol.PairRequest, report.Calibration]
	calibrationFor protocol.PairRequest
	power          *kit.Query[protocol.PairRequest, report.Power]
	powerFor       protocol.PairRequest
}

func newCloserLooks(env *tab.Env, scope *kit.Scope, results *Results) *closerLooks {
	return &closerLooks{
		Env:         env,
		results:     results,
		differences: kit.NewQuery(scope, protocol.Differences),
		calibration: kit.NewQuery(scope, protocol.Calibrate),
		power:       kit.NewQuery(scope, protocol.Power),
	}
}

func (c *closerLooks) sync() {
	request := protocol.PairRequest{CompareRequest: c.results.request(), Pair: c.results.ChosenPair()}
	if c.differences.Wanted != request {
		c.differencesPage = 0
	}
	c.differences.Ask(request)
	c.calibration.AskIf(c.calibrationFor == request, request)
	c.power.AskIf(c.powerFor == request, request)
}

func (c *closerLooks) dropStudies() {
	c.calibration.Drop()
	c.power.Drop()
}

// saveButton downloads findings under a name.
func (c *closerLooks) saveButton(name, label string, findings report.Findings) g.Node {
	return c.Page.Button("save-"+name, label, func() { save(c.Env, name, findings.Write) }, h.Class("link"))
}

func (c *closerLooks) differencesCard() g.Node {
	return kit.Card("differences", "Where they differ most",
		c.differences.Busy(),
		c.differences.Problem("differences"),
		g.Iff(c.differences.Latest != nil, c.differencesView))
}

func (c *closerLooks) differencesView() g.Node {
	found := c.differences.Latest
	total := len(found.Segments)
	lastPage := max(0, total-1) / differencesShown
	current := min(c.differencesPage, lastPage)
	first := current * differencesShown
	shown := found.Segments[first:min(total, first+differencesShown)]
	segments := g.Map(shown, func(segment report.SegmentDifference) g.Node { return segmentView(found, segment) })
	turn := func(to int) { c.differencesPage = to }
	return g.Group{
		kit.Row(kit.Grow(g.Text(found.Verdict)), c.saveButton("differences", "Download", report.Findings{found})),
		h.Ul(h.Class("sentences"), segments),
		g.If(lastPage > 0, c.Page.Pager("differences", current, differencesShown, total, turn)),
	}
}

func segmentView(found *report.Differences, segment report.SegmentDifference) g.Node {
	references := g.Map(segment.References, func(reference string) g.Node {
		return panel.Version("Reference", "", g.Text(reference))
	})
	return h.Li(
		h.H3(g.Textf("Line %s: %s %s on the whole test set",
			message.Commas(segment.Line), found.FormatDifference(segment.Effect), found.Label)),
		g.If(segment.Source != "", panel.Version("Source", "", g.Text(segment.Source))),
		references,
		panel.Version(found.Baseline, found.Format(segment.BaselineScore), panel.MarkChanges(segment.Baseline)),
		panel.Version(found.System, found.Format(segment.SystemScore), panel.MarkChanges(segment.System)))
}

func (c *closerLooks) calibrationCard() g.Node {
	start := func() { c.calibrationFor = c.calibration.Wanted }
	return kit.Card("calibration", "Are the tests fair here?",
		kit.Hint("Mixing these two outputs at random gives systems that are truly equivalent. "+
			"A fair test finds a difference between them only as often as its level says (Riezler and Maxwell 2005)."),
		c.calibration.Problem("calibration"),
		g.If(!c.calibration.Settled(), kit.Row(c.Page.Button("calibrate", "Test equivalent systems", start))),
		g.Iff(c.calibration.Current() != nil, c.calibrationView))
}

func (c *closerLooks) calibrationView() g.Node {
	found := c.calibration.Current()
	rows := g.Map(found.Rates, func(rate report.FalseAlarms) g.Node {
		warning := g.If(rate.TooOften, h.Strong(h.Class("note"), g.Text(" too often")))
		return h.Tr(
			h.Td(g.Text(rate.Label()), warning),
			kit.NumberCell(kit.Percent(rate.Rejected.Share)+" ± "+kit.Percent(rate.Rejected.Error)))
	})
	return g.Group{
		h.P(g.Text(found.Verdict)),
		kit.Notices("calibration-notices", found.Notices),
		h.Table(kit.Heads(kit.TextHead("Test"), kit.NumberHead("Wrongly rejects")), h.TBody(rows)),
		h.Div(c.saveButton("calibration", "Download the study", report.Findings{found})),
	}
}

func (c *closerLooks) powerCard() g.Node {
	start := func() { c.powerFor = c.power.Wanted }
	return kit.Card("power", "How large a test set would it take?",
		kit.Hint("If the difference between these two is real, a larger test set is likelier to show it. "+
			"Power is that chance, found by resampling this test set at other sizes."),
		c.power.Problem("power"),
		g.If(!c.power.Settled(), kit.Row(c.Page.Button("find-power", "Try other sizes", start))),
		g.Iff(c.power.Current() != nil, c.powerView))
}

func (c *closerLooks) powerView() g.Node {
	found := c.power.Current()
	return g.Group{
		h.P(g.Text(found.Verdict)),
		kit.Notices("power-notices", found.Notices),
		c.Page.Figure("power-by-size", powerChart(found), nil),
		h.Div(c.saveButton("power", "Download the study", report.Findings{found})),
	}
}

func powerChart(found *report.Power) *chart.Chart {
	rows := [][]string{{found.Unit.String() + "s", "power", "standard error"}}
	var line []chart.Point
	for _, size := range found.Points {
		line = append(line, chart.Point{X: float64(size.Segments), Y: size.Detected.Share})
		rows = append(rows, []string{
			strconv.Itoa(size.Segments), kit.Digits(size.Detected.Share), kit.Digits(size.Detected.Error),
		})
	}
	largest := line[len(line)-1].X
	plot := &chart.Chart{
		Title: "Power by size of test set",
		X:     chart.Linear(kit.Capital(found.Unit.String())+"s", 0, 1.04*largest, 1),
		Y:     chart.Linear("Chance of detection", 0, 1, 0),
		Data:  func() [][]string { return rows },
	}
	for _, point := range line {
		plot.Dot(chart.Accent, point)
	}
	plot.Line(chart.Accent, chart.Solid, line)
	plot.Guide(chart.Strong, float64(found.Segments))
	plot.Label(chart.Strong, chart.Point{X: float64(found.Segments), Y: 1}, 0.6, "this test set")
	return plot
}
