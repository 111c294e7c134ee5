package ui

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/core/fisher"
	"phraselab/internal/core/noise"
	"phraselab/internal/core/prune"
	"phraselab/internal/lab"
	"phraselab/internal/message"
)

// clarity is highest for a good translation with something in each cell.
func clarity(t fisher.Table) float64 {
	cells := t.Cells()
	return float64(min(slices.Min(cells[:]), 2)) + float64(t.Both)/float64(t.Source+t.Target+1)
}

func (w *workspace) fisherLesson() g.Node {
	a, page := w.app, w.entries.current()
	if page == nil {
		return awaiting(w.entries.problem(a, "entries"))
	}
	row := slices.MaxFunc(append([]lab.Row{{}}, page.Rows...), func(a, b lab.Row) int { return cmp.Compare(clarity(a.Result.Table), clarity(b.Result.Table)) })
	cells, whose := w.Cells, "These counts are your own."
	if cells == [4]int{} {
		cells, whose = row.Result.Cells(), "These are the counts of “"+row.Source+"” and “"+row.Target+"”."
	}
	t := fisher.Table{Both: cells[0], Source: cells[0] + cells[1], Target: cells[0] + cells[2], N: cells[0] + cells[1] + cells[2] + cells[3]}
	if t.N == 0 {
		return hint("This table has no entry that can be tested. Open another dataset.")
	}
	edit := func(i int) g.Node {
		return h.Input(h.Type("number"), h.Min("0"), h.Value(strconv.Itoa(cells[i])), h.Aria("label", "Sentence pairs with "+cellNames[i]), a.on("input", nth("edit", i), func(v string) {
			if n, err := strconv.Atoi(v); err == nil && within(mostInCell, n) {
				w.Cells = cells
				w.Cells[i] = n
			}
		}))
	}
	mean := noise.Amount(t.Mean())
	return g.Group{
		step("Every sentence pair falls in one of four cells: it has the source phrase or not, and the target phrase or not. Lower the top left count, or raise its two neighbours, and watch p.",
			contingency(t, whose, edit),
			h.P(h.ID("lesson-p"), h.Class("pair"), g.Text("p = "+pValue(t.Score())+", so the score −ln p is "+fixed(t.Score(), 2))),
			g.If(w.Cells != [4]int{}, h.Div(a.button("reset-cells", "Back to the real counts", func() { w.Cells = [4]int{} }, h.Class("link"))))),
		step("Keep the totals, but deal the phrases out to sentences at random. The bars show how many pairs would then have both. Fisher's p adds up the bars from the real count on. Switch to the linear scale to see how little that is.",
			w.distribution(prune.Result{Table: t, Score: t.Score()})),
		a.questionView(question{
			text:   fmt.Sprintf("With C(s) = %s, C(t) = %s and N = %s, how many sentence pairs would have both phrases by chance, on average?", message.Commas(t.Source), message.Commas(t.Target), message.Commas(t.N)),
			answer: t.Mean(), slack: t.Mean() / 20,
			help:  "A sentence pair has the target phrase with the chance C(t) / N. How many pairs have the source phrase? Give two digits.",
			cause: "C(s) × C(t) / N = " + mean + ". The corpus has " + message.Commas(t.Both) + ".",
		}),
	}
}

func (w *workspace) alphaLesson() g.Node {
	a, curve, n := w.app, w.curve.current(), w.dataset.Sentences
	if curve == nil {
		return awaiting(w.curve.problem(a, "curve"))
	}
	lost := curve.At(prune.BelowAlpha.Value(n)).Kept - curve.At(prune.AboveAlpha.Value(n)).Kept
	return g.Group{
		step(fmt.Sprintf("Take two phrases that each occur once, in the same sentence pair. Chance does that one time in N = %s, so every such 1-1-1 pair has the same score: α = ln N = %s. Drag the line across the spike.",
			message.Commas(n), fixed(prune.Alpha(n), 2)),
			h.P(h.ID("lesson-kept"), h.Class("pair"), g.Text(message.Commas(curve.At(w.threshold()).Kept)+" of "+entryCount(w.dataset.Report.Entries)+" kept at "+thresholdText(w.Rule.Threshold, n))),
			w.histogram()),
		step("Try α − ε and α + ε. They lie a hair apart, on either side of the spike, and keep very different tables.", w.standardSizes()),
		a.questionView(question{
			text: "How many entries are removed when the threshold goes from α − ε to α + ε?", answer: float64(lost),
			help:  "Subtract the two sizes above.",
			cause: fmt.Sprintf("It is %s, or %s of the table. Each of them looks significant, yet rests on a single sentence pair.", message.Commas(lost), message.Percent(lost, w.dataset.Report.Entries)),
		}),
	}
}

// lessonClass returns the first class with pairs above α, and that point of the grid.
func (w *workspace) lessonClass() (class, point int) {
	curves := w.noise.value
	point = curves.Reached(prune.AboveAlpha.Value(w.dataset.Sentences)) - 1
	return slices.IndexFunc(curves.Classes, func(c noise.Curve) bool { return c.Observed[point] > 0 }), point
}

const tooSmall = "This corpus is too small for the lesson: no pair of phrases scores above α. Open a larger one, such as the built-in example."

func (w *workspace) noiseLesson() g.Node {
	a, curves := w.app, w.noise.current()
	if curves == nil {
		return awaiting(w.noise.problem(a, "noise"))
	}
	class, point := w.lessonClass()
	if class < 0 {
		return hint(tooSmall)
	}
	curve, name := &curves.Classes[class], w.Classes.Name(class)
	share := 100 * curves.Noise(class, point).Noise
	return g.Group{
		step(fmt.Sprintf("A pair above α + ε has p under %s. But the class of %s alone has %s pairings of its phrases to be lucky with. Shuffle the corpus, so that no sentence faces its translation, and count the pairs that still get there.",
			pValue(curves.Values[point]), name, message.Commas(curve.Phrases[0]*curve.Phrases[1])), w.shuffleControls()),
		step("Noise is the share that chance explains: nearly all of the low scores, and almost none of the high ones. Choose a class, and see where the two counts part.", w.countsChart()),
		a.questionView(question{
			text: fmt.Sprintf("In the class of %s, %s pairs score above α + ε, and chance would give %s. What is Noise there, in percent?",
				name, message.Commas(int(curve.Observed[point])), noise.Amount(curve.Expected[point])),
			answer: share, slack: share / 20, help: "Noise is expected / observed. Give two digits.",
			cause: fmt.Sprintf("About %s%% of those pairs are luck, however small each one's own p is.", noise.Amount(share)),
		}),
	}
}

func (w *workspace) classesLesson() g.Node {
	a, curves := w.app, w.noise.current()
	if curves == nil {
		return awaiting(w.noise.problem(a, "noise"))
	}
	cut, low, high := w.cut(), -1, -1
	w.eachClass(func(class int, _ *noise.Curve) {
		if point := cut.Points[class]; point >= 0 {
			if high = max(high, point); low < 0 || point < low {
				low = point
			}
		}
	})
	ask := hint("No class gets down to this level. Drag the line lower.")
	if low >= 0 {
		gap := curves.Values[high] - curves.Values[low]
		ask = a.questionView(question{
			text: "At " + levelName(w.Level) + ", how far apart are the highest and the lowest threshold? Here α + ε is " + fixed(prune.AboveAlpha.Value(w.dataset.Sentences), 2) + ".", answer: gap, slack: 0.06,
			help:  "Subtract the lowest threshold in the table from the highest.",
			cause: fmt.Sprintf("%s − %s = %s. Between them, the same score keeps an entry of one class and removes one of another.", fixed(curves.Values[high], 2), fixed(curves.Values[low], 2), fixed(gap, 2)),
		})
	}
	return g.Group{
		step("Simple and complex phrases are not equally often lucky, so each class has its own Noise curve. Drag the level. Where it meets a curve is that class's threshold.", w.noiseChart()),
		step("Split the table another way, and see how the thresholds and what is kept change.", w.classesMenu(), w.classTable()),
		ask,
	}
}

func (w *workspace) idiomLesson() g.Node {
	a := w.app
	if w.idioms.value == nil {
		return awaiting(w.idioms.problem(a, "idioms"))
	}
	var ask g.Node
	if r := w.rivals.current(); r != nil && r.Chosen >= 0 {
		u := &r.Rivals[r.Chosen]
		side := u.Stiffer()
		name, all := [2]string{"left", "right"}[side], float64(u.Distinct[side])/u.Flexibility[side]
		ask = a.questionView(question{
			text: fmt.Sprintf("The translations of “%s” have %s %s contexts, added up. In how many of those is it “%s”?",
				u.Phrases[w.Given], amount(all), name, u.Phrases[1-w.Given]),
			answer: float64(u.Distinct[side]), help: "Count the different words in the list of " + name + " contexts, not how often they occur.",
			cause: fmt.Sprintf("So its %s flexibility is %d / %s = %s, while its relative frequency is %s.", name, u.Distinct[side], amount(all), share(u.Flexibility[side]), share(u.Frequency)),
		})
	}
	return g.Group{
		step("A table learns each piece of an idiom as a translation of its own, and the commoner the idiom, the likelier that piece looks. Choose one of these.", w.rankingTable()),
		step("Flexibility counts different neighbours instead of occurrences. Compare the piece with its rivals, or type any phrase.", h.Div(h.ID("contexts"), h.Class("stack"), w.contexts())),
		ask,
	}
}
