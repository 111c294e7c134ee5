package ui

import (
	"fmt"
	"math"
	"slices"

	g "maragu.dev/gomponents"

	"phraselab/internal/core/prune"
	"phraselab/internal/core/sweep"
	"phraselab/internal/message"
)

// lessonLevels are the thresholds that the lesson on translating tries.
const lessonLevels = "a-e, a+e, 20"

// translationLesson shows a sweep, a sentence under two of its tables, and a rival criterion.
func (w *workspace) translationLesson() g.Node {
	a, r, e := w.app, w.report(), &w.experiment
	if r == nil || len(r.Rows) < 2 {
		if run := w.runButton(); run != nil {
			return step("This lesson translates a test set with the whole table and with three pruned ones. On a corpus of this size, that takes a while.", run)
		}
		return awaiting(e.sweep.problem(a, "sweep"))
	}
	whole, n := r.Rows[0], w.swept().Sentences
	ask := func() g.Node {
		i := slices.IndexFunc(r.Rows, func(row sweep.Row) bool { return row.Step.By == prune.PValue && row.Step.Threshold == prune.AboveAlpha })
		if i < 0 {
			return nil
		}
		row := r.Rows[i]
		test := fmt.Sprintf("The test does not tell that from chance on %s, which is not to say that nothing was lost.", message.Count(n, "sentence", "sentences"))
		if row.BLEU.Significant {
			test = "That is more than chance. Johnson et al. had hundreds of thousands of sentence pairs; in a smaller corpus, more of the good entries rest on one sentence."
		}
		return a.questionView(question{
			text: "By how many points does BLEU move when the table is pruned at α + ε? Leave out the sign.", answer: math.Abs(row.BLEU.Difference), slack: 0.06,
			help: "Take the difference between two rows of the table.",
			cause: fmt.Sprintf("With %s of the entries gone, BLEU goes from %.2f to %.2f, and the words that are copied for want of an entry from %s to %s. %s",
				message.Percent(whole.Entries-row.Entries, whole.Entries), whole.BLEU.Score, row.BLEU.Score, message.Commas(whole.Copied), message.Commas(row.Copied), test),
		})
	}
	return g.Group{
		step(fmt.Sprintf("A decoder joins entries into a translation, and BLEU says how much of it matches a reference. Here %s are translated with ever smaller tables. Read the curve from right to left.",
			message.Count(n, "test sentence", "test sentences")),
			w.sweepNotices(), e.sweep.problem(a, "sweep"), w.runButton(), w.qualityChart(r), w.pointsTable(r)),
		step("Significance asks whether a pair is real, not whether it is needed: a long entry may say only what its parts say. Relative entropy asks that instead. Add it, at the same table sizes, and look at the curves again.",
			a.toggle("use-entropy", "Also prune by relative entropy", w.Experiment.Plan.Entropy != "", func(on bool) { w.useCriterion(prune.Entropy, on) })),
		step("Choose a row above, and type a sentence. Where an entry is pruned away, see whether shorter ones take its place, or a word is left untranslated.",
			g.Iff(w.showsPoint(), w.translationBox)),
		ask(),
	}
}
