package chance

import (
	"phraselab/core/internal/cooc"
	"phraselab/core/internal/flat"
	"phraselab/core/internal/parallel"
	"phraselab/internal/hashing"
	"phraselab/internal/recipe"
)

// A group is the phrases of one side that occur in exactly the same sentences, and so have the same
// counts with every phrase of the other side. All phrases that occur in one given sentence and
// nowhere else, for instance, are one group. Each class has its own share of it.
type group struct {
	sentences []uint32
	phrases   [recipe.MaxClasses]uint32 // by class: how many there are
}

// A phraseSet is S or T of one class.
type phraseSet struct {
	size   int       // |S| or |T|, with any phrases that the corpus lacks
	strata []stratum // of the phrases that it has, by rising number of sentences
}

// A stratum is those groups of a class that have the same number of sentences.
type stratum struct {
	count   int // that number: C(s) or C(t)
	groups  []*group
	phrases int64 // of the class, in all of them
}

// sortByCount returns groups by their rising number of sentences, which is at most n.
func sortByCount(groups []*group, n int) []*group {
	counts := make([]uint32, len(groups))
	for i, g := range groups {
		counts[i] = uint32(len(g.sentences))
	}
	order, _ := flat.SortByKey(counts, n+1)
	sorted := make([]*group, len(groups))
	for i, number := range order {
		sorted[i] = groups[number]
	}
	return sorted
}

// newPhraseSet takes one class's share of groups that are sorted by their number of sentences. It
// also returns the groups of all its strata as one list.
func newPhraseSet(sorted []*group, class int) (set phraseSet, groups []*group) {
	for _, g := range sorted {
		set.size += int(g.phrases[class])
		if g.phrases[class] > 0 && len(g.sentences) > 0 {
			groups = flat.Append(groups, g)
		}
	}
	for rest := groups; len(rest) > 0; {
		s := stratum{count: len(rest[0].sentences)}
		end := 0
		for end < len(rest) && len(rest[end].sentences) == s.count {
			s.phrases += int64(rest[end].phrases[class])
			end++
		}
		s.groups = rest[:end]
		set.strata = append(set.strata, s)
		rest = rest[end:]
	}
	return set, groups
}

// findGroups looks up the sentences of each phrase of one side.
func (c *Collector) findGroups(side int, ix *cooc.Index, progress parallel.Progress) ([]*group, error) {
	list := &c.phrases[side]
	g := grouper{search: ix.NewSearch(side), alone: make([]*group, ix.Corpus.Len())}
	for phrase := range list.all() {
		g.search.Add(phrase.words)
		g.classes = append(g.classes, phrase.classes)
		if g.search.Len() < cooc.SearchSize {
			continue
		}
		g.flush()
		done := side*list.steps() + phrase.step // each side is half of the work
		if err := progress("Finding the sentences of each phrase", done, 2*list.steps()); err != nil {
			return nil, err
		}
	}
	g.flush()
	return g.groups, nil
}

// A grouper puts phrases in one group if their lists of sentences have the same 64-bit hash. Most
// phrases have a single sentence, and need no hash.
type grouper struct {
	groups []*group

	alone   []*group     // by sentence: the group of the phrases that no other sentence has
	hashed  []*group     // all other groups, by their numbers
	numbers flat.Numbers // by those hashes

	search  *cooc.Search // of the phrases that are waiting
	classes []classSet   // of each of them

	groupArena    flat.Arena[group]
	sentenceArena flat.Arena[uint32]
}

// flush adds the waiting phrases to their groups.
func (g *grouper) flush() {
	g.search.Run()
	for phrase, classes := range g.classes {
		own := g.groupOf(phrase)
		for class := range own.phrases {
			own.phrases[class] += classes.count(class)
		}
	}
	g.search.Clear()
	g.classes = g.classes[:0]
}

func (g *grouper) groupOf(phrase int) *group {
	sentences := g.search.Sentences(phrase)
	if len(sentences) == 1 {
		if g.alone[sentences[0]] == nil {
			g.alone[sentences[0]] = g.newGroup(phrase, sentences)
		}
		return g.alone[sentences[0]]
	}
	number := g.numbers.Of(hashing.Numbers(sentences))
	if isNew := number == len(g.hashed); isNew {
		g.hashed = flat.Append(g.hashed, g.newGroup(phrase, sentences))
	}
	return g.hashed[number]
}

func (g *grouper) newGroup(phrase int, sentences []uint32) *group {
	if !g.search.IsReadyMade(phrase) {
		sentences = g.sentenceArena.Clone(sentences)
	}
	added := &g.groupArena.Take(1)[0]
	added.sentences = sentences
	g.groups = flat.Append(g.groups, added)
	return added
}
