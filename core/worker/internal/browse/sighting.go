package browse

import (
	"slices"

	"phraselab/core/internal/cooc"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/job"
	"phraselab/internal/protocol"
)

// Sighting returns the shortest of the first sentence pairs that have two phrases, or none.
func Sighting(env *job.Env, d *job.Dataset, phrases [2]string) ([]protocol.SentencePair, error) {
	const candidates = 20
	index, err := d.Index(env)
	if err != nil {
		return nil, err
	}
	c := index.Corpus
	source := d.LookUp(phrases[corpus.Source], c.Source.Vocabulary)
	target := d.LookUp(phrases[corpus.Target], c.Target.Vocabulary)
	sentences := index.Sentences(source, target, cellWithBoth, 0, candidates)
	if len(sentences) == 0 {
		return nil, nil
	}
	shortest := slices.MinFunc(sentences, func(a, b int) int {
		return len(c.Source.Sentence(a)) - len(c.Source.Sentence(b))
	})
	return []protocol.SentencePair{{
		Line:   int(c.Lines[shortest]),
		Source: marked(c.Source, shortest, source),
		Target: marked(c.Target, shortest, target),
	}}, nil
}

// Decoy looks in the first sentence pair that has two phrases. It returns the shortest run of other
// target words that occurs nowhere else, or "".
func Decoy(env *job.Env, d *job.Dataset, phrases [2]string) (string, error) {
	const longest = 7
	index, err := d.Index(env)
	if err != nil {
		return "", err
	}
	c := index.Corpus
	source := d.LookUp(phrases[corpus.Source], c.Source.Vocabulary)
	target := d.LookUp(phrases[corpus.Target], c.Target.Vocabulary)
	sentences := index.Sentences(source, target, cellWithBoth, 0, 1)
	if len(sentences) == 0 {
		return "", nil
	}
	words := c.Target.Sentence(sentences[0])
	isTaken := cooc.Marks(words, target)
	counter := index.NewCounter()
	for length := 1; length <= longest; length++ {
		for start := range len(words) - length + 1 {
			run := words[start : start+length]
			if !slices.Contains(isTaken[start:start+length], true) && len(counter.Sentences(corpus.Target, run)) == 1 {
				return c.Target.Vocabulary.Join(run), nil
			}
		}
	}
	return "", nil
}
