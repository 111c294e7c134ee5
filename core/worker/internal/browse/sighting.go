package browse

import (
	"slices"

	"phraselab/core/internal/cooc"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/job"
	"phraselab/internal/protocol"
)

// A foundPair is two phrases as words of a corpus, with the first sentence pairs that have both.
type foundPair struct {
	index          *cooc.Index
	source, target []corpus.Word
	sentences      []int
}

func findPair(env *job.Env, d *job.Dataset, phrases [2]string, most int) (foundPair, error) {
	index, err := d.Index(env)
	if err != nil {
		return foundPair{}, err
	}
	source := d.LookUp(phrases[corpus.Source], index.Corpus.Source.Vocabulary)
	target := d.LookUp(phrases[corpus.Target], index.Corpus.Target.Vocabulary)
	sentences := index.Sentences(source, target, cellWithBoth, 0, most)
	return foundPair{index: index, source: source, target: target, sentences: sentences}, nil
}

// Sighting returns the shortest of the first sentence pairs that have two phrases, or none.
func Sighting(env *job.Env, d *job.Dataset, phrases [2]string) ([]protocol.SentencePair, error) {
	const candidates = 20
	found, err := findPair(env, d, phrases, candidates)
	if len(found.sentences) == 0 {
		return nil, err
	}
	c := found.index.Corpus
	shortest := slices.MinFunc(found.sentences, func(a, b int) int {
		return len(c.Source.Sentence(a)) - len(c.Source.Sentence(b))
	})
	return []protocol.SentencePair{{
		Line:   int(c.Lines[shortest]),
		Source: marked(c.Source, shortest, found.source),
		Target: marked(c.Target, shortest, found.target),
	}}, nil
}

// Decoy looks in the first sentence pair that has two phrases. It returns the shortest run of other
// target words that occurs nowhere else, or "".
func Decoy(env *job.Env, d *job.Dataset, phrases [2]string) (string, error) {
	const longest = 7
	found, err := findPair(env, d, phrases, 1)
	if len(found.sentences) == 0 {
		return "", err
	}
	c := found.index.Corpus
	words := c.Target.Sentence(found.sentences[0])
	isTaken := cooc.Marks(words, found.target)
	counter := found.index.NewCounter()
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
