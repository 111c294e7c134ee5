package extract

import (
	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/flat"
	"phraselab/core/internal/parallel"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// Built is a phrase table as counts, ready to be scored and written.
type Built struct {
	Notices []message.Message

	corpus    *corpus.Corpus
	alignment *align.Alignment
	settings  recipe.Extraction

	phrases  [2]*trie
	ranks    [2][]uint32 // by phrase, its place in the order of the table
	margins  [2][]margin // by phrase
	patterns patterns
	entries  []entry          // in the order of the table
	distinct distinctContexts // empty without flexibility
}

// A phrasePair has the number of each phrase in the trie of its side.
type phrasePair [2]uint32

// An entry becomes one line of the table.
type entry struct {
	phrases phrasePair
	// pattern is the entry's commonest links. The two differ only after a tie,
	// which is broken separately for each side's lexical weight.
	pattern [2]uint32
	count   float64 // c(s,t)
}

// A margin sums up the entries of one phrase.
type margin struct {
	count        float64 // c(s) or c(t)
	translations uint32  // how many entries there are
}

// Len returns the number of entries.
func (t *Built) Len() int { return len(t.entries) }

// numbersOf returns the numbers of an instance's phrases, and gives one to a
// phrase that is new.
func (t *Built) numbersOf(in *Instance) phrasePair {
	return phrasePair{
		corpus.Source: t.phrases[corpus.Source].add(in.Symbols[corpus.Source]),
		corpus.Target: t.phrases[corpus.Target].add(in.Symbols[corpus.Target]),
	}
}

// ErrNoPairs says that the table would be empty.
var ErrNoPairs error = message.Message{
	Problem: "the alignment yields no phrase pairs",
	Remedy:  "Check that it has links, or use a larger corpus",
}

// Build extracts and counts. It refuses to start if that would take more than
// so many bytes of memory.
func Build(
	c *corpus.Corpus, a *align.Alignment, s recipe.Extraction, memory int64, progress parallel.Progress,
) (*Built, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	if err := checkWords(c, s.Kind); err != nil {
		return nil, err
	}
	built := &Built{corpus: c, alignment: a, settings: s, phrases: [2]*trie{newTrie(), newTrie()}}
	b := &builder{Built: built}
	if err := b.collect(newBudget(s, memory), progress); err != nil {
		return nil, err
	}
	if len(b.records) == 0 {
		return nil, ErrNoPairs
	}
	if err := b.count(progress); err != nil {
		return nil, err
	}
	return built, nil
}

// A builder holds the instances until they are counted.
type builder struct {
	*Built
	records  []record
	contexts *contextLog // of each record; nil without flexibility
	votes    []vote      // scratch space of addEntry
}

// A record is what is kept of an instance.
type record struct {
	phrases phrasePair
	pattern uint32
	weight  float32
}

// collect makes a record of each instance in the corpus.
func (b *builder) collect(memory budget, progress parallel.Progress) error {
	x := NewExtractor(b.corpus, b.alignment, b.settings)
	expected, err := memory.estimate(x, progress)
	if err != nil {
		return err
	}
	room := withMargin(expected)
	b.records = make([]record, 0, room)
	if b.settings.Flexibility {
		b.contexts = newContextLog(int(room))
	}

	limit := withMargin(memory.instances())
	keep := func(in *Instance) bool {
		r := record{phrases: b.numbersOf(in), pattern: b.patterns.add(in), weight: in.Weight}
		b.records = flat.Append(b.records, r)
		if b.contexts != nil {
			b.contexts.add(x)
		}
		return int64(len(b.records)) <= limit
	}
	for sentence := range b.corpus.Len() {
		if sentence%16 == 0 {
			if err := progress("Extracting phrases", sentence, b.corpus.Len()); err != nil {
				return err
			}
		}
		if !x.Each(sentence, keep) {
			return memory.exceeded()
		}
	}
	return nil
}
