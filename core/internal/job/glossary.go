package job

import (
	"bytes"
	"cmp"
	"fmt"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/terms"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// termCost is the Reading.Cost of a side whose terms are found.
const termCost = 70

// Glossary returns the terms of the corpus whose translations are significant at a Noise level. It
// tokenizes the corpus, whatever the recipe says, and has no use for the dataset's alignment or table.
func (d *Dataset) Glossary(env *Env, noise float64) (*report.Glossary, error) {
	if err := (recipe.NoiseLevel{Value: noise}).Check(); err != nil {
		return nil, err
	}
	find := func() (*report.Glossary, error) { return d.findTerms(env, noise) }
	return d.glossary.Get(noise, func() (*report.Glossary, error) {
		return cached(env, d.cache, fmt.Sprint("glossary-", noise), find)
	})
}

func (d *Dataset) findTerms(env *Env, noise float64) (*report.Glossary, error) {
	words, raw, err := d.forTerms(env)
	if err != nil {
		return nil, err
	}
	c, err := words.Corpus(env)
	if err != nil {
		return nil, err
	}
	stems := Files{
		Source: &MemoryFile{Label: c.Source.Name, Data: terms.Stems(c.Source, c.Len())},
		Target: &MemoryFile{Label: c.Target.Name, Data: terms.Stems(c.Target, c.Len())},
	}
	links, err := NewDataset(stems, Settings{Recipe: recipe.DefaultDataset()}).Alignment(env)
	if err != nil {
		return nil, err
	}
	candidates, err := terms.Collect(c, links, env.Progress)
	if err != nil {
		return nil, err
	}

	glossary := &report.Glossary{Sentences: c.Len()}
	if candidates.Len() > 0 {
		words.table.Put(&MemoryFile{Label: "the candidates for terms", Data: candidates.Table()})
		significant, err := words.selectByNoise(env, noise)
		if err != nil {
			return nil, err
		}
		judged := func(entry int) (*report.EntryScore, bool) { return significant.Of(entry), significant.Keeps(entry) }
		if glossary.Terms, err = candidates.Glossary(judged, raw, env.Progress); err != nil {
			return nil, err
		}
	}
	if len(glossary.Terms) == 0 {
		glossary.Notices = append(glossary.Notices, message.Message{
			Problem: fmt.Sprintf("In %s, no pair of terms is significant at Noise %g",
				message.Count(c.Len(), "sentence pair", "sentence pairs"), noise),
			Remedy: "Use a larger corpus; it takes a few hundred pairs",
		})
	}
	return glossary, nil
}

// forTerms returns a dataset of the same corpus, tokenized and in lower case, and the lines of each
// side as they are written.
func (d *Dataset) forTerms(env *Env) (words *Dataset, raw [2][][]byte, _ error) {
	sides, err := d.Sides(env)
	if err != nil {
		return nil, raw, err
	}
	for side, file := range [2]*File{corpus.Source: &sides.Source, corpus.Target: &sides.Target} {
		held := &MemoryFile{Label: (*file).Name()}
		err := (*file).Read(env, Reading{Verb: "Reading", Cost: termCost}, func(r *text.Reader) error {
			err := r.Each(func(block text.Block) error {
				held.Data = append(held.Data, block.Data...)
				return cmp.Or(checkTermRoom(env, held), env.Ctx.Err())
			})
			env.notify(r.Notices()...)
			return err
		})
		if err != nil {
			return nil, raw, err
		}
		*file = held
		raw[side] = bytes.Split(held.Data, []byte("\n"))
	}
	settings := Settings{Recipe: recipe.DefaultDataset()}
	settings.Recipe.Prepare = recipe.Preparation{Tokenize: true, Lowercase: true}
	words = NewDataset(Files{Source: sides.Source, Target: sides.Target}, settings)
	words.sides.Put(sides)
	return words, raw, nil
}

// checkTermRoom refuses a side whose terms would take more memory than extraction may. The page
// needs that, since its limits on files do not go by the cost of a reading.
func checkTermRoom(env *Env, side *MemoryFile) error {
	const least = 1 << 20 // that any file may have
	most := max(least, env.Limits.Extraction/termCost)
	if env.Limits.Extraction == 0 || int64(len(side.Data)) <= most {
		return nil
	}
	return message.Message{
		File:    side.Label,
		Problem: fmt.Sprintf("a glossary can be made here from at most %d MB of text in each language", most/1e6),
		Remedy:  "Use a part of the corpus, or the command line: phraselab glossary",
	}
}

// selectByNoise keeps the entries that reach a Noise level among those with as many source words.
func (d *Dataset) selectByNoise(env *Env, level float64) (*Selection, error) {
	step := recipe.Step{By: recipe.Noise, Level: recipe.Level{Value: level}, Classes: recipe.SourceLength}
	resolved, err := d.Resolve(env, recipe.Pruning{Significance: step})
	if err != nil {
		return nil, err
	}
	return d.Select(env, resolved.Rule, step.Classes)
}
