package job

import (
	"cmp"
	"errors"
	"io"
	"slices"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/extract"
	"phraselab/core/internal/scan"
	"phraselab/core/internal/text"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// AddFlexibility writes the table with flexibility scores added to each entry, and
// returns the number of entries. Every line is kept, so none can be skipped.
func (d *Dataset) AddFlexibility(env *Env, w io.Writer) (entries int, _ error) {
	annotator, err := d.annotator(env, scan.Options{Rules: d.settings.Rules})
	if bad, ok := errors.AsType[scan.BadLineError](err); ok {
		return 0, bad.Message
	}
	if err != nil {
		return 0, err
	}
	file, err := d.Table(env)
	if err != nil {
		return 0, err
	}
	err = file.Read(env, Reading{Verb: "Adding flexibility scores to"}, func(r *text.Reader) error {
		notices, err := annotator.Annotate(r, w)
		env.notify(notices...)
		env.notify(r.Recoding()...)
		return err
	})
	return annotator.Lines, err
}

// Annotator returns what adds flexibility scores to the table's entries one at a time.
func (d *Dataset) Annotator(env *Env) (*extract.Annotator, error) {
	return d.annotator(env, d.settings.scanOptions(env))
}

// annotator extracts the corpus again, to count the contexts of the table's entries.
// How the user's own table was extracted is detected from its entries, unless the
// recipe says.
func (d *Dataset) annotator(env *Env, options scan.Options) (*extract.Annotator, error) {
	file, err := d.keptTable(env)
	if err != nil {
		return nil, err
	}
	settings := d.settings.Recipe.Extract
	settings.Flexibility = true
	if d.files.hasOwnTable() {
		detected, err := read(env, file, Reading{Verb: "Reading"}, func(r *text.Reader) (recipe.Extraction, error) {
			return extract.SettingsLike(env.Ctx, r, options)
		})
		if err != nil {
			return nil, err
		}
		if settings.Kind == recipe.Phrases { // the default, which says nothing
			settings.Kind = detected.Kind
			settings.Cepts = detected.Cepts
			settings.Gaps = detected.Gaps
		}
		settings.MaxLength = cmp.Or(settings.MaxLength, detected.MaxLength)
	}
	built, err := d.build(env, settings)
	if err != nil {
		return nil, err
	}
	defer built.Close()
	return built.NewAnnotator(file.Name(), env.Progress)
}

// usageExtraction returns how pairs are extracted to study their contexts: as
// contiguous phrases, whatever the table has, because the study is about pieces of
// running text.
func usageExtraction(files Files, built recipe.Extraction) recipe.Extraction {
	settings := recipe.Extraction{Kind: recipe.Phrases, Flexibility: true}
	if built.Kind == recipe.Phrases && !files.hasOwnTable() {
		settings.MaxLength = built.MaxLength
	}
	return settings
}

// FrequentUsages returns the contexts of the most frequent phrase pairs, as seen
// from each side.
func (d *Dataset) FrequentUsages(env *Env) ([2][]report.Usage, error) {
	const pairsExamined = 20_000
	find := func() ([2][]report.Usage, error) {
		built, err := d.build(env, usageExtraction(d.files, d.settings.Recipe.Extract))
		if err != nil {
			return [2][]report.Usage{}, err
		}
		defer built.Close()
		return built.Frequent(pairsExamined, env.Progress)
	}
	return d.usages.Get(func() ([2][]report.Usage, error) { return cached(env, d.cache, "usages", find) })
}

// Translations returns the translations of a typed phrase of the given side, the most
// frequent first, with at most so many contexts each.
func (d *Dataset) Translations(env *Env, given int, typed string, contexts int) ([]report.Usage, error) {
	links, err := d.Alignment(env)
	if err != nil {
		return nil, err
	}
	index, err := d.Index(env)
	if err != nil {
		return nil, err
	}
	phrase := d.LookUp(typed, index.Corpus.Sides()[given].Vocabulary)
	var sentences []int
	for _, sentence := range index.NewCounter().Sentences(given, phrase) {
		sentences = append(sentences, int(sentence))
	}
	extractor := extract.NewExtractor(index.Corpus, links, usageExtraction(d.files, d.settings.Recipe.Extract))
	return extractor.Translations(given, phrase, sentences, contexts, env.Progress)
}

// LookUp returns a typed phrase as words of a corpus: as it is typed, or if the
// corpus lacks that, prepared as the corpus was.
func (d *Dataset) LookUp(typed string, vocabulary *corpus.Vocabulary) []corpus.Word {
	encode := func(line []byte) []corpus.Word {
		var words text.Words
		words.Split(line)
		phrase := make([]corpus.Word, words.Len())
		for i := range phrase {
			phrase[i] = vocabulary.Lookup(words.At(i))
		}
		return phrase
	}
	asTyped := encode([]byte(typed))
	if !slices.Contains(asTyped, corpus.Unknown) {
		return asTyped
	}
	return encode(text.Prepare(d.settings.Recipe.Prepare, []byte(typed)))
}
