package noise_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/noise"
	"phraselab/core/prune"
	"phraselab/internal/testkit"
)

// eachShuffle calls visit with the target sentences from the given one on in every order.
func eachShuffle(corpus []prune.SentencePair, from int, visit func()) {
	if from == len(corpus) {
		visit()
	}
	for i := from; i < len(corpus); i++ {
		corpus[from].Target, corpus[i].Target = corpus[i].Target, corpus[from].Target
		eachShuffle(corpus, from+1, visit)
		corpus[from].Target, corpus[i].Target = corpus[i].Target, corpus[from].Target
	}
}

// This is what footnote 5 of the paper suspects.
func TestExpectedIsTheMeanOfObservedOverAllShuffles(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		sample := testkit.DrawSample(t, 5)
		beta := rapid.SampledFrom([]float64{0, 0.001, 0.3, math.Ln2, 1.1, prune.Alpha(len(sample.Corpus)), 2.3}).Draw(t, "beta")
		expected := noise.NewClass(sample.Corpus, sample.Entries).Counts(beta).Expected

		sum, shuffles := 0, 0
		eachShuffle(sample.Corpus, 0, func() {
			sum += noise.NewClass(sample.Corpus, sample.Entries).Counts(beta).Observed
			shuffles++
		})
		if mean := float64(sum) / float64(shuffles); !(math.Abs(expected-mean) < 1e-9) {
			t.Fatalf("expected is %v, but the mean of %d shuffles is %v", expected, shuffles, mean)
		}
	})
}

// In three sentence pairs, S × T is {a, b} × {x, y}. Two of those four pairs meet, and
// score ln 3. By chance, 4/3 would.
func TestAClassWorkedOutByHand(t *testing.T) {
	a, b, x, y, other := []string{"a"}, []string{"b"}, []string{"x"}, []string{"y"}, []string{"other"}
	corpus := []prune.SentencePair{{Source: a, Target: x}, {Source: b, Target: y}, {Source: other, Target: other}}
	class := noise.NewClass(corpus, []prune.PhrasePair{{Source: a, Target: y}, {Source: b, Target: x}, {Source: a, Target: x}})

	testkit.Equal(t, class.Counts(0).Observed, 4)
	testkit.Equal(t, class.Counts(math.Log(3)).Observed, 2)
	testkit.Equal(t, math.IsNaN(class.Counts(2).Noise()), true)

	betas := []float64{2, 1, 0.5, 0}
	testkit.Equal(t, class.Threshold(1, betas), 0)
	testkit.Equal(t, class.Threshold(2.0/3, betas), 0.5)
	testkit.Equal(t, class.Threshold(0.66, betas), math.Inf(1))
	testkit.Equal(t, betas[0], 2) // the caller's list is left as it was
}

func TestAnEmptyClassHasNoThreshold(t *testing.T) {
	class := noise.NewClass(nil, nil)
	testkit.Equal(t, class.Counts(1), noise.Counts{})
	testkit.Equal(t, class.Threshold(1, []float64{0, 1}), math.Inf(1))
}
