package extract

import (
	"fmt"
	"math"

	"phraselab/core/internal/parallel"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// A TooLargeError says that an extraction would not fit in memory.
type TooLargeError struct{ message.Message }

// About what building takes for each instance, at its peak and with the garbage
// collector's slack.
const (
	bytesPerInstance         = 200
	bytesPerFlexibilityScore = 40
)

// maxInstances holds in any memory, since records and phrases have numbers of 32
// bits, and one instance can add many nodes to a trie.
const maxInstances = math.MaxInt32 / 16

// A budget is the memory that an extraction may take.
type budget struct {
	settings  recipe.Extraction
	bytes     int64
	bytesEach int64 // for an instance
}

func newBudget(s recipe.Extraction, bytes int64) budget {
	each := bytesPerInstance + bytesPerFlexibilityScore*int64(s.FlexibilityScores())
	return budget{settings: s, bytes: min(bytes, maxInstances*each), bytesEach: each}
}

// instances returns how many instances fit.
func (b budget) instances() int64 { return b.bytes / b.bytesEach }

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
	limit := b.instances()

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
		fits := x.Each(placeInSample*sentences/sample, func(*Instance) bool {
			seen++
			return inCorpus(sample) <= limit && inCorpus(judgedBy) <= byFar*limit
		})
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
	return TooLargeError{Message: message.Message{
		Problem: fmt.Sprintf("the extraction would have more than the %s phrase pairs that fit in %s of memory",
			message.Commas(int(b.instances())), message.Size(b.bytes)),
		Remedy: "Lower " + toLower + ", or use a part of the corpus",
	}}
}
