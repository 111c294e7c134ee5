package chance

import "phraselab/core/internal/flat"

// A sentenceIndex is an inverted index. A group lists its sentences; this lists the
// groups of each sentence, by their numbers. All lists lie in one array:
//
//	group 0 is in the sentences 0 and 2     groups  0 1 0 1 2
//	group 1 is in 0 and 2                   starts  0 2 2 5
//	group 2 is in 2
type sentenceIndex struct {
	groups []uint32 // those of sentence 0, then those of sentence 1, and so on
	starts []uint32 // by sentence: where its groups start; and then where the last one's end
}

// of returns the rising numbers of the groups that a sentence holds.
func (x *sentenceIndex) of(sentence uint32) []uint32 {
	return x.groups[x.starts[sentence]:x.starts[sentence+1]]
}

// newSentenceIndex indexes groups of a corpus with n sentences.
//
// It is a counting sort of all pairs (sentence, group) by their sentence. That takes
// two passes over them, and no memory but that of the result.
func newSentenceIndex(groups []*group, n int) sentenceIndex {
	// First count the groups of each sentence.
	places := make([]uint32, n+1)
	for _, g := range groups {
		for _, sentence := range g.sentences {
			places[sentence]++
		}
	}

	// The running sums of those counts say where each sentence's list ends.
	for sentence := 1; sentence <= n; sentence++ {
		places[sentence] += places[sentence-1]
	}

	// Fill each list from its end. When it is full, its place is its start.
	lists := flat.Make[uint32](int(places[n]))
	for number := len(groups) - 1; number >= 0; number-- {
		for _, sentence := range groups[number].sentences {
			places[sentence]--
			lists[places[sentence]] = uint32(number)
		}
	}
	return sentenceIndex{groups: lists, starts: places}
}
