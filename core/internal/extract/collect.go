package extract

import (
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/pile"
	"phraselab/internal/hashing"
)

// instancePiles has the record of each instance, with the target key first. All instances of one
// target phrase are in one pile, in the order of the corpus.
type instancePiles struct {
	*pile.Piles
	length int64
	sample []uint64 // the first number of the source key, of one instance in sampleStride
}

const sampleStride = 127

// An extracted is the instances of some neighbouring sentence pairs.
type extracted struct {
	number  int
	records pile.Batch
	sample  []uint64
	fits    bool // in memory; if not, some are missing
}

// collect deals the instances of the corpus, of which about so many are expected.
func (t *Built) collect(instances *instancePiles, expected int64, progress parallel.Progress) error {
	const instancesPerBatch, mostSentences = 8192, 256
	sentences := t.corpus.Len()
	batchSize := int(min(mostSentences, 1+instancesPerBatch*int64(sentences)/(expected+1)))
	batches := (sentences + batchSize - 1) / batchSize

	err := parallel.Pipeline[extracted]{
		Read: numbered(batches, func(b *extracted) *int { return &b.number }),
		NewWorker: func() func(*extracted) {
			r := &recorder{table: t, piles: instances.Len(), extractor: NewExtractor(t.corpus, t.alignment, t.settings)}
			return func(b *extracted) {
				start := b.number * batchSize
				r.record(b, start, min(sentences, start+batchSize))
			}
		},
		Finish: func(b *extracted) error {
			if err := progress("Extracting phrases", b.number, batches); err != nil {
				return err
			}
			instances.length += int64(b.records.Len())
			if !b.fits {
				return t.budget.exceededAtOnce()
			}
			if instances.length > withMargin(t.budget.instances) {
				return t.budget.exceeded()
			}
			instances.sample = append(instances.sample, b.sample...)
			return instances.Deal(&b.records)
		},
	}.Run(t.budget.threads)
	if err == nil && instances.length == 0 {
		return ErrNoPairs
	}
	return err
}

// A recorder makes the records of instances, for one goroutine.
type recorder struct {
	table     *Built
	piles     int
	extractor *Extractor
	patterns  knownPatterns
	sighting  sighting
}

// record fills a batch from the sentence pairs from start up to end.
func (r *recorder) record(b *extracted, start, end int) {
	b.records.Clear()
	b.sample = b.sample[:0]
	add := func(in *Instance) bool {
		r.add(b, in)
		return int64(b.records.Len()) <= withMargin(r.table.budget.inMemory)
	}
	b.fits = true
	for sentence := start; sentence < end && b.fits; sentence++ {
		b.fits = r.extractor.Each(sentence, add)
	}
}

func (r *recorder) add(b *extracted, in *Instance) {
	t := r.table
	numbers := b.records.Numbers
	targetStart := len(numbers)
	numbers = t.alphabets[corpus.Target].appendKey(numbers, in.Symbols[corpus.Target])
	sourceStart := len(numbers)
	numbers = t.alphabets[corpus.Source].appendKey(numbers, in.Symbols[corpus.Source])
	if b.records.Len()%sampleStride == 0 {
		b.sample = append(b.sample, numbers[sourceStart])
	}

	r.sighting.pattern = r.patterns.numberOf(in, &t.patterns)
	r.sighting.weight = in.Weight
	if t.layout.contextKinds > 0 {
		r.sighting.contexts = r.extractor.allContexts()
	}
	b.records.Numbers = t.layout.appendSighting(numbers, &r.sighting)

	var hash uint64
	for _, number := range numbers[targetStart:sourceStart] {
		hash = hashing.Extend(hash, number)
	}
	// The hash's high half is taken as a fraction of 2³², and so as a share of the piles.
	b.records.EndRecord(int(hash >> 32 * uint64(r.piles) >> 32))
}
