package align

import (
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/table"
)

// NoCept is the cept of a word without a link.
const NoCept = -1

// A CeptFinder finds cepts: the connected groups of links. The zero value is
// ready to use, for one goroutine.
//
// It uses union-find. Each cept is a tree of its words, and a link between two
// trees hangs the root of one under that of the other. The words are numbered
// through: first those of the source, and then those of the target.
type CeptFinder struct {
	parent []int32 // by word: an earlier word, itself for a root, or unlinked
	cepts  []int32 // by word
	links  []Link
}

const unlinked = -1

// Count returns the number of cepts in a table entry's links.
func (f *CeptFinder) Count(e *table.Entry) int {
	f.links = AppendEntryLinks(f.links[:0], e)
	_, count := f.Find(f.links, e.Source().Len(), e.Target().Len())
	return count
}

// Find returns the cept of each of so many source and target words, or NoCept,
// and how many cepts there are. They are numbered from 0, in the order of their
// first source words. The next call overwrites the result.
func (f *CeptFinder) Find(links []Link, sources, targets int) (ceptOf [2][]int32, count int) {
	f.parent = f.parent[:0]
	for range sources + targets {
		f.parent = append(f.parent, unlinked)
	}
	for _, l := range links {
		a := f.root(l.Source)
		b := f.root(int32(sources) + l.Target)
		f.parent[max(a, b)] = min(a, b)
	}

	f.cepts = f.cepts[:0]
	for word, parent := range f.parent {
		switch int(parent) {
		case unlinked:
			f.cepts = append(f.cepts, NoCept)
		case word:
			f.cepts = append(f.cepts, int32(count))
			count++
		default:
			f.cepts = append(f.cepts, f.cepts[parent]) // a parent comes before its children
		}
	}
	ceptOf[corpus.Source] = f.cepts[:sources]
	ceptOf[corpus.Target] = f.cepts[sources:]
	return ceptOf, count
}

// root returns the root of a word's tree. An unlinked word becomes a tree of its own.
func (f *CeptFinder) root(word int32) int32 {
	if f.parent[word] == unlinked {
		f.parent[word] = word
	}
	for f.parent[word] != word {
		word = f.parent[word]
	}
	return word
}
