package report

// A Story follows one sentence pair into the phrase table.
type Story struct {
	Words [2][]string // by side
	Links []Link
	Pairs []StoryPair // the shortest first, and then from the left
}

// A StoryPair is a phrase pair that is extracted from a story's sentences.
type StoryPair struct {
	Phrases [2]string // by side
	Box     Box
	Result  EntryScore // in the whole corpus
}

// A LuckyPair is two words that score high in a shuffled corpus.
type LuckyPair struct {
	Words  [2]string // by side
	Result EntryScore
}

// A Toss is one trial of the randomization test between two systems.
type Toss struct {
	Swapped  []bool          // by segment on which the two differ; no other swap would change a score
	Segments []TossedSegment // the first of those that are swapped, and the first that stays
	// The scores of the two after the swaps.
	Baseline, System float64
}

// A TossedSegment is what two systems wrote, before any swap.
type TossedSegment struct {
	Line             int
	IsSwapped        bool
	Baseline, System string
}
