package learntab

import (
	"fmt"
	"math"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/tab/experimenttab"
)

func prepareTranslating(settings *experimenttab.Settings) {
	*settings.Plan.Levels(recipe.PValue) = "a-e, a+e, 20"
	settings.Point = experimenttab.PointName(recipe.PValue, string(recipe.AboveAlpha))
}

// translatingLesson shows what pruning costs, and why that depends on the size of the corpus (losses.go).
type translatingLesson struct {
	*Tab
	borrowed *experimenttab.Tab
	last     *report.Sweep // that had a point at α + ε; it stays while another is being made
}

func newTranslatingLesson(t *Tab) content {
	return &translatingLesson{Tab: t, borrowed: experimenttab.Of(t.Env)}
}

func (l *translatingLesson) sync() {
	settings := experimenttab.SettingsIn(l.Settings)
	if latest := l.borrowed.Sweep.Latest(); latest != nil && latest.Hurt != "" && settings.Typed == nil {
		settings.Typed = &latest.Hurt
	}
	l.borrowed.Sync()
	if result := l.borrowed.Sweep.Result(); atAlpha(result) != nil {
		l.last = result
	}
}

// atAlpha returns the row of the table that is pruned at α + ε, or nil.
func atAlpha(result *report.Sweep) *report.SweepRow {
	if result == nil {
		return nil
	}
	i := slices.IndexFunc(result.Rows, func(row report.SweepRow) bool {
		return row.Step.By == recipe.PValue && row.Step.Threshold == recipe.AboveAlpha
	})
	if i < 0 {
		return nil
	}
	return &result.Rows[i]
}

func (l *translatingLesson) view() g.Node {
	points := l.borrowed.Sweep
	result := l.last
	if result == nil {
		if run := points.RunButton(); run != nil {
			return l.step("This lesson translates a {test set} with the whole table and with three pruned ones. "+
				"On a corpus of this size, that takes a while.", run)
		}
		if result = points.Result(); result == nil || !points.Query.Settled() {
			return awaiting(points.Query.Problem("sweep"))
		}
		return l.results(result) // a link has other levels
	}
	whole, pruned := experimenttab.Unpruned(result), atAlpha(result)
	if !result.CanShowLoss() {
		return g.Group{l.step(result.Verdict()), l.lossesStep()}
	}
	return g.Group{
		l.step(fmt.Sprintf("A {decoder} translates %s that it has never seen. {BLEU} marks the result from 0 to 100, by how "+
			"much it overlaps with a good translation. With all %s of the {phrase table}, it gets %.2f. "+
			"{Pruning} at α + ε%s removes %s of them.",
			message.Count(result.Sentences, "test sentence", "test sentences"), kit.EntryCount(whole.Entries),
			whole.BLEU.Score, howPruned(result), message.Percent(whole.Entries-pruned.Entries, whole.Entries))),
		l.predict(lossPrediction(whole, pruned), func() g.Node { return l.results(result) }),
	}
}

func lossPrediction(whole, pruned *report.SweepRow) prediction {
	collapses := pruned.BLEU.Score < whole.BLEU.Score/2
	falls := pruned.BLEU.Significant && pruned.BLEU.Difference < 0
	return prediction{
		text: "What happens to BLEU on this corpus?",
		guesses: []guess{
			{"It falls by more than half", collapses, "Most of the removed entries are long, and would never have been used."},
			{"It falls a little", falls && !collapses, "The size of the loss depends on how many words lose their last entry."},
			{"No loss can be shown", !falls && !collapses, "That holds for a large corpus. Here many words are seen just once."},
		},
		outcome: fmt.Sprintf("It goes from %.2f to %.2f, with p = %s.",
			whole.BLEU.Score, pruned.BLEU.Score, report.FormatP(pruned.BLEU.Corrected)),
	}
}

func (l *translatingLesson) results(result *report.Sweep) g.Node {
	points, setup := l.borrowed.Sweep, l.borrowed.Setup
	// A question must not change while it is being answered.
	isCurrent := atAlpha(result) != nil && result.KeepWords == experimenttab.SettingsIn(l.Settings).Plan.KeepWords
	useEntropy := func(on bool) { setup.Use(recipe.Entropy, on) }
	return g.Group{
		l.step("Why does a small corpus suffer? A rare word has only weak entries, and may lose them all. "+
			"The decoder then copies it untranslated, in a yellow box. Type any sentence. "+
			"Then give each word its best entry back, "+
			"and watch this sentence and the curve below.",
			setup.KeepWordsBox(),
			g.Iff(atAlpha(result) != nil, func() g.Node { return h.Div(kit.BusyIf(!isCurrent), copiedWords(result)) }),
			g.Iff(l.borrowed.Point.Shown(), l.borrowed.Point.TranslationView)),
		l.step("Read the curve from right to left, as the table shrinks. Each row is named by its threshold: "+
			"“score 20” keeps the entries with a {score} of 20 or more. The column p tests the change in BLEU, and rises "+
			"when there are more rows to allow for. A star marks a {significant} change, and the interval is "+
			"where BLEU might lie on other sentences like these. Choose a row to try its table above.",
			points.Notices(), points.Query.Problem("sweep"), points.RunButton(), l.borrowed.QualityView(result)),
		l.lossesStep(),
		l.step("A p-value asks whether a pair is real, not whether it is needed: a long entry may say only what its "+
			"parts say. {Relative entropy} asks that instead. Add it, at the same table sizes, and look at the curve again.",
			l.Page.Toggle("use-entropy", "Also prune by relative entropy", setup.Uses(recipe.Entropy), useEntropy)),
		g.Iff(isCurrent, func() g.Node { return l.ask(bleuQuestion(result)) }),
	}
}

func copiedWords(result *report.Sweep) g.Node {
	whole, pruned := experimenttab.Unpruned(result), atAlpha(result)
	return readout("copied", fmt.Sprintf("Untranslated test words: %s with the whole table, and %s at α + ε",
		message.Commas(whole.Copied), message.Commas(pruned.Copied)))
}

func howPruned(result *report.Sweep) string {
	if result.KeepWords {
		return " with every word kept"
	}
	return ""
}

func bleuQuestion(result *report.Sweep) question {
	whole, pruned := experimenttab.Unpruned(result), atAlpha(result)
	outcome := "The test does not tell that from chance on " + kit.SentenceCount(result.Sentences) +
		", which is not to say that nothing was lost."
	if pruned.BLEU.Significant {
		outcome = "That is more than chance."
	}
	return question{
		text: "By how many points does BLEU move when the table is pruned at α + ε" + howPruned(result) +
			"? Leave out the sign.",
		answer: math.Abs(pruned.BLEU.Difference),
		slack:  roundingSlack,
		mistakes: []mistake{
			{pruned.BLEU.Score, "That is the pruned table's BLEU. Set it against that of the whole one."},
			{-math.Abs(pruned.BLEU.Difference), "Leave out the sign."},
		},
		help: "Take the difference between two rows of the table.",
		explanation: fmt.Sprintf("With %s of the entries gone, BLEU goes from %.2f to %.2f. %s",
			message.Percent(whole.Entries-pruned.Entries, whole.Entries), whole.BLEU.Score, pruned.BLEU.Score, outcome),
	}
}
