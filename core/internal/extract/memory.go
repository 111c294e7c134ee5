package extract

import (
	"fmt"
	"math"

	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/pile"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// A TooLargeError says that an extraction would not fit in its Room.
type TooLargeError struct{ message.Message }

// A Room is what an extraction may use.
type Room struct {
	Threads int
	Memory  int64     // in bytes
	Disk    pile.Disk // for what does not fit there; may be nil
}

// About what building takes for each instance: all in all in memory, and as records on a disk.
const (
	bytesPerInstance         = 200
	bytesPerFlexibilityScore = 40
	shareOnDisk              = 4 // one byte in so many
)

const (
	// maxInMemory bounds the instances of one batch, and so the time that refusing it takes.
	maxInMemory = 1 << 27
	// maxInstances lets counts of entries fit 32 bits.
	maxInstances = math.MaxInt32
	// leastWithDisk is the memory that is taken in any case, if there is a disk. A batch needs it.
	leastWithDisk   = 16e6
	memoryPerThread = 64e6
)

// A budget is what a Room comes to.
type budget struct {
	settings recipe.Extraction
	room     Room
	threads  int

	inMemory  int64 // how many instances fit in memory
	instances int64 // how many fit in all
}

func newBudget(s recipe.Extraction, room Room) budget {
	each := bytesPerInstance + bytesPerFlexibilityScore*int64(s.FlexibilityScores())
	b := budget{settings: s, room: room, threads: min(room.Threads, 2+int(room.Memory/memoryPerThread))}
	b.inMemory = min(maxInMemory, room.Memory/each)
	b.instances = b.inMemory
	if room.Disk != nil {
		b.inMemory = max(b.inMemory, leastWithDisk/each)
		b.instances = min(maxInstances, b.instances+room.Disk.Free()/(each/shareOnDisk))
	}
	return b
}

// forPiles returns the bytes that piles may hold in memory. The rest is for the corpus and its
// links, for the piles that are being sorted and printed, and for garbage.
func (b budget) forPiles(c *corpus.Corpus, a *align.Alignment) int64 {
	const bytesPerWord, bytesPerLink = 8, 16 // their lists may have room for as many again
	words := len(c.Source.Words) + len(c.Target.Words)
	free := b.room.Memory - bytesPerWord*int64(words) - bytesPerLink*int64(a.Len())
	if b.room.Disk != nil { // which costs little time, so be on the safe side
		return max(0, free) * 4 / 10
	}
	return max(0, free) * 6 / 10
}

// checkHeld refuses to hold the flexibility scores of so many entries beside the piles.
func (b budget) checkHeld(entries int) error {
	const bytesToFind, bytesPerKind = 40, 16
	each := bytesToFind + bytesPerKind*int64(b.settings.FlexibilityScores())
	if most := b.room.Memory * 4 / 10 / each; int64(entries) > most {
		b.room.Disk = nil
		b.instances = most
		return b.exceeded()
	}
	return nil
}

// withMargin adds a quarter to a number of instances, for what the sample of
// estimate may have missed.
func withMargin(instances int64) int64 { return instances * 5 / 4 }

// estimate guesses the number of instances from sentence pairs spread over the
// corpus, and refuses an extraction that would not fit.
func (b budget) estimate(x *Extractor, progress parallel.Progress) (int64, error) {
	const (
		sampleSize = 400
		stride     = 557 // a prime above sampleSize, so that any start of the sample is spread too
		fewest     = 20  // sentence pairs to judge by
		byFar      = 4   // times the limit
	)
	sentences := x.corpus.Len()
	sample := min(sentences, sampleSize)
	limit := b.instances

	var seen int64
	// inCorpus scales up what was seen, as if it came from so many sentence pairs.
	inCorpus := func(pairs int) int64 { return seen * int64(sentences) / int64(pairs) }
	for k := range sample {
		if err := progress("Estimating the size of the table", k, sample); err != nil {
			return 0, err
		}
		placeInSample := k * stride % sample
		judgedBy := min(sample, max(k+1, fewest))
		// One sentence pair can have billions of gappy phrases. So stop as soon as
		// the limit is passed for certain, or probably by far.
		before := seen
		fits := x.Each(placeInSample*sentences/sample, func(*Instance) bool {
			seen++
			return seen-before <= b.inMemory && inCorpus(sample) <= limit && inCorpus(judgedBy) <= byFar*limit
		})
		if seen-before > b.inMemory {
			return 0, b.exceededAtOnce()
		}
		if !fits {
			return 0, b.exceeded()
		}
	}
	return inCorpus(sample), nil
}

// exceeded returns the error for an extraction that does not fit.
func (b budget) exceeded() error {
	toLower := fmt.Sprintf("the max length (now %d)", b.settings.MaxSpan())
	if b.settings.Kind == recipe.Gappy {
		toLower = fmt.Sprintf("the cepts (now %d) or the gaps (now %d)", b.settings.Cepts, b.settings.Gaps)
	}
	fault := message.Message{
		Problem: fmt.Sprintf("the extraction would have more than the %s phrase pairs that fit in %s of memory",
			message.Commas(int(b.instances)), message.Size(b.room.Memory)),
		Remedy: "Lower " + toLower + ", or use a part of the corpus",
	}
	if disk := b.room.Disk; disk != nil {
		fault.Problem += fmt.Sprintf(" and the %s of disk space that is free in %s", message.Size(disk.Free()), disk.Name())
		fault.Remedy += ". If that disk is full, make room, or set TMPDIR to a folder on another"
	}
	return TooLargeError{Message: fault}
}

// exceededAtOnce returns the error for a few sentence pairs whose instances alone do not fit in memory.
func (b budget) exceededAtOnce() error {
	b.room.Disk = nil
	b.instances = b.inMemory
	return b.exceeded()
}
