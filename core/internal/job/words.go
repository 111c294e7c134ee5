package job

import (
	"io"

	"phraselab/core/internal/cooc"
	"phraselab/core/internal/scan"
	"phraselab/core/internal/table"
	"phraselab/core/internal/text"
)

const findingWords = "Finding the words of"

// words returns the entries of each source word. They are the same under every rule.
func (d *Dataset) words(env *Env) (scan.Words, error) {
	return d.standings.words.Get(func() (scan.Words, error) {
		words := scan.Words{}
		var parsed table.Entry
		err := d.scores.visitAll(env, Reading{Verb: findingWords, Cost: scoresCost}, func(e *entry) error {
			parsed.Rules = e.shape.Rules
			_, _ = parsed.Parse(e.line) // the scan has checked it
			words.Add(e.place, &parsed)
			return nil
		})
		return words, err
	})
}

// neededForWords returns the entries that a stream must keep so that no source word is lost. It
// tries the stream out, since a word's entries can be anywhere in the table.
func neededForWords(env *Env, file File, trial scan.Stream, index *cooc.Index, isRules bool) (map[int]bool, error) {
	words := scan.Words{}
	parsed := table.Entry{Rules: isRules}
	var kept []bool // by entry
	trial.Pairs = nil
	trial.OnVerdict = func(line []byte, keeps bool) {
		_, _ = parsed.Parse(line) // the scan has checked it
		words.Add(len(kept), &parsed)
		kept = append(kept, keeps)
	}
	err := file.Read(env, Reading{Verb: findingWords}, func(r *text.Reader) error {
		_, _, err := trial.Run(env.Ctx, r, index, io.Discard)
		return err
	})
	if err != nil {
		return nil, err
	}
	return words.Needed(func(entry int) bool { return kept[entry] }), nil
}
