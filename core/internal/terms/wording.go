package terms

import (
	"cmp"
	"slices"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/text"
	"phraselab/internal/report"
)

// A writer goes back from tokens to the raw text.
type writer struct {
	corpus *corpus.Corpus
	raw    [2][][]byte       // by side and line
	worded [2][]*text.Worded // by side and sentence; nil until it is needed
}

func newWriter(c *corpus.Corpus, raw [2][][]byte) *writer {
	w := &writer{corpus: c, raw: raw}
	for side := range w.worded {
		w.worded[side] = make([]*text.Worded, c.Len())
	}
	return w
}

func (w *writer) sentence(side int, at sighting) *text.Worded {
	worded := &w.worded[side][at.sentence]
	if *worded == nil {
		line := w.corpus.Lines[at.sentence]
		*worded = text.NewWorded(w.raw[side][line-1])
	}
	return *worded
}

// term writes the translations of one source phrase.
func (w *writer) term(translations []*pair) report.Term {
	term := report.Term{Wording: w.wording(corpus.Source, translations[0])}
	total := 0
	for _, p := range translations {
		total += p.count
	}
	for _, p := range translations {
		term.Translations = append(term.Translations, report.TermTranslation{
			Wording:  w.wording(corpus.Target, p),
			Count:    p.count,
			Share:    float64(p.count) / float64(total),
			Counts:   p.score.Table,
			Score:    p.score.Score,
			Examples: w.examples(p),
		})
	}
	return term
}

// wording returns the commonest way in which one phrase of a pair is written. A capital at the
// start of a sentence says little, so such a place decides only if there is no other.
func (w *writer) wording(side int, p *pair) report.Wording {
	const weightInside = mostSightings + 1
	votes := map[string]int{}
	var best string
	for _, at := range p.sightings {
		sentence, span := w.sentence(side, at), at.spans[side]
		written := sentence.Phrase(int(span.start), int(span.end))
		if sentence.OpensSentence(int(span.start)) {
			votes[written]++
		} else {
			votes[written] += weightInside
		}
		if votes[written] > votes[best] {
			best = written
		}
	}
	return report.Wording{Key: w.corpus.Sides()[side].Vocabulary.Join(p.phrases[side].words), Written: best}
}

// examples returns a few different sentence pairs that have a pair. The best are long enough to
// show how it is used, and no longer.
func (w *writer) examples(p *pair) []report.TermExample {
	const most, bestLength = 3, 10
	misfit := func(at sighting) int {
		length := len(w.corpus.Source.Sentence(int(at.sentence)))
		return max(length-bestLength, 2*(bestLength-length))
	}
	sightings := slices.Clone(p.sightings)
	slices.SortStableFunc(sightings, func(a, b sighting) int { return cmp.Compare(misfit(a), misfit(b)) })

	var examples []report.TermExample
	for _, at := range sightings {
		var example report.TermExample
		for side, span := range at.spans {
			marked := &example.Sentences[side]
			marked.Before, marked.Phrase, marked.After = w.sentence(side, at).Cut(int(span.start), int(span.end))
		}
		source := example.Sentences[corpus.Source].String()
		isSame := func(other report.TermExample) bool { return other.Sentences[corpus.Source].String() == source }
		if !slices.ContainsFunc(examples, isSame) {
			examples = append(examples, example)
		}
		if len(examples) == most {
			break
		}
	}
	return examples
}
