package chance

import (
	"cmp"
	"slices"

	"phraselab/core/internal/cooc"
	"phraselab/core/internal/flat"
	"phraselab/core/internal/parallel"
	"phraselab/internal/hashing"
	"phraselab/internal/recipe"
)

// A phraseSet is S or T of one class.
type phraseSet struct {
	size   int       // |S| or |T|, with any phrases that the corpus lacks
	groups []group   // of the phrases that it has, by rising number of sentences
	strata []stratum // the same groups, cut up by that number
}

// A group is phrases that occur in exactly the same sentences, and so have the same
// counts with every phrase of the other side. All phrases that occur in one given
// sentence and nowhere else, for instance, are one group.
type group struct {
	sentences []uint32
	phrases   int64 // how many there are
}

// A stratum is the groups that have the same number of sentences.
type stratum struct {
	count   int // that number: C(s) or C(t)
	groups  []group
	phrases int64 // in all of them
}

// A sharedGroup is a group of a whole table, of which each class has its own share.
// The classes use one list of sentences.
type sharedGroup struct {
	sentences []uint32
	phrases   [recipe.MaxClasses]int64 // by class
}

// phraseSets returns the phrases that each class has on one side.
func (c *Collector) phraseSets(side int, ix *cooc.Index, progress parallel.Progress) ([]phraseSet, error) {
	shared, err := c.findGroups(side, ix, progress)
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(shared, func(a, b sharedGroup) int { return cmp.Compare(len(a.sentences), len(b.sentences)) })

	sets := make([]phraseSet, c.by.Len())
	for class := range sets {
		sets[class] = newPhraseSet(shared, class)
	}
	return sets, nil
}

// findGroups looks up the sentences of each phrase of one side. Phrases are put in one
// group if their lists of sentences have the same 64-bit hash.
func (c *Collector) findGroups(side int, ix *cooc.Index, progress parallel.Progress) ([]sharedGroup, error) {
	const phrasesPerReport = 8192
	list := &c.phrases[side]
	classes := c.by.Len()
	counter := ix.NewCounter()

	var groups []sharedGroup
	var numbers flat.Numbers // of the groups, by those hashes
	for phrase := range list.len() {
		if phrase%phrasesPerReport == 0 {
			done := side*list.len() + phrase // each side is half of the work
			if err := progress("Finding the sentences of each phrase", done, 2*list.len()); err != nil {
				return nil, err
			}
		}
		sentences := counter.Sentences(side, list.wordsOf(phrase))
		number := numbers.Of(hashing.Numbers(sentences))
		if isNew := number == len(groups); isNew {
			groups = flat.Append(groups, sharedGroup{sentences: slices.Clone(sentences)})
		}
		for class := range classes {
			groups[number].phrases[class] += list.classes[phrase].count(class)
		}
	}
	return groups, nil
}

// newPhraseSet takes one class's share of groups that are sorted by their number of sentences.
func newPhraseSet(shared []sharedGroup, class int) phraseSet {
	var set phraseSet
	for i := range shared {
		g := group{sentences: shared[i].sentences, phrases: shared[i].phrases[class]}
		set.size += int(g.phrases)
		if g.phrases > 0 && len(g.sentences) > 0 {
			set.groups = flat.Append(set.groups, g)
		}
	}
	set.strata = strataOf(set.groups)
	return set
}

// strataOf cuts sorted groups wherever their number of sentences changes.
func strataOf(groups []group) []stratum {
	var strata []stratum
	for len(groups) > 0 {
		s := stratum{count: len(groups[0].sentences)}
		end := 0
		for end < len(groups) && len(groups[end].sentences) == s.count {
			s.phrases += groups[end].phrases
			end++
		}
		s.groups = groups[:end]
		strata = append(strata, s)
		groups = groups[end:]
	}
	return strata
}
