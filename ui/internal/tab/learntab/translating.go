package learntab

import (
	"fmt"
	"math"
	"slices"

	g "maragu.dev/gomponents"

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

// translatingLesson shows a sweep, a second criterion, and a sentence under two tables.
func translatingLesson(t *Tab) g.Node {
	borrowed := experimenttab.Of(t.Env)
	points := borrowed.Sweep
	result := points.Result()
	if result == nil || len(result.Rows) < 2 {
		if run := points.RunButton(); run != nil {
			return step("This lesson translates a test set with the whole table and with three pruned ones. "+
				"On a corpus of this size, that takes a while.", run)
		}
		return awaiting(points.Query.Problem("sweep"))
	}
	sentences := points.Latest().Sentences
	useEntropy := func(on bool) { borrowed.Setup.Use(recipe.Entropy, on) }
	return g.Group{
		step(fmt.Sprintf("A decoder joins entries into a translation, and BLEU says how much of it matches "+
			"a reference. Here %s are translated with ever smaller tables. Read the curve from right to left.",
			message.Count(sentences, "test sentence", "test sentences")),
			points.Notices(), points.Query.Problem("sweep"), points.RunButton(), borrowed.QualityView(result)),
		step("Significance asks whether a pair is real, not whether it is needed: "+
			"a long entry may say only what its parts say. Relative entropy asks that instead. "+
			"Add it, at the same table sizes, and look at the curves again.",
			t.Page.Toggle("use-entropy", "Also prune by relative entropy",
				borrowed.Setup.Uses(recipe.Entropy), useEntropy)),
		step("Choose a row above, and type a sentence. Where an entry is pruned away, "+
			"see whether shorter ones take its place, or a word is left untranslated.",
			g.Iff(borrowed.Point.Shown(), borrowed.Point.TranslationView)),
		askAboutBLEU(t, result, sentences),
	}
}

// askAboutBLEU asks about the table that is pruned at α + ε, once that has translated.
func askAboutBLEU(t *Tab, result *report.Sweep, sentences int) g.Node {
	i := slices.IndexFunc(result.Rows, func(row report.SweepRow) bool {
		return row.Step.By == recipe.PValue && row.Step.Threshold == recipe.AboveAlpha
	})
	if i < 0 {
		return nil
	}
	whole, pruned := experimenttab.Unpruned(result), result.Rows[i]
	outcome := "The test does not tell that from chance on " + kit.SentenceCount(sentences) +
		", which is not to say that nothing was lost."
	if pruned.BLEU.Significant {
		outcome = "That is more than chance. Johnson et al. had hundreds of thousands of sentence pairs; " +
			"in a smaller corpus, more of the good entries rest on one sentence."
	}
	return t.ask(question{
		text:   "By how many points does BLEU move when the table is pruned at α + ε? Leave out the sign.",
		answer: math.Abs(pruned.BLEU.Difference),
		slack:  roundingSlack,
		help:   "Take the difference between two rows of the table.",
		explanation: fmt.Sprintf("With %s of the entries gone, BLEU goes from %.2f to %.2f, "+
			"and the words that are copied for want of an entry from %s to %s. %s",
			message.Percent(whole.Entries-pruned.Entries, whole.Entries), whole.BLEU.Score, pruned.BLEU.Score,
			message.Commas(whole.Copied), message.Commas(pruned.Copied), outcome),
	})
}
