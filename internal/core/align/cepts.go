package align

import "phraselab/internal/core/table"

// A CeptFinder finds cepts: the connected groups of links. The zero value is
// ready to use, for one goroutine.
type CeptFinder struct {
	parent []int32 // a union-find forest over source words and then target words; -1 if unlinked
	cepts  []int32
	links  []Link
}

// Count returns the number of cepts in a table entry's links.
func (f *CeptFinder) Count(e *table.Entry) int {
	f.links = AppendEntryLinks(f.links[:0], e)
	_, n := f.Find(f.links, e.Source().Len(), e.Target().Len())
	return n
}

// Find returns each source and each target word's cept, or -1 if it has no
// link, and how many cepts there are. They are numbered by their first source
// word. The next call overwrites the result.
func (f *CeptFinder) Find(links []Link, sources, targets int) (of [2][]int32, n int) {
	f.parent, f.cepts = f.parent[:0], f.cepts[:0]
	for range sources + targets {
		f.parent = append(f.parent, -1)
	}
	for _, l := range links {
		a, b := f.root(l.Source), f.root(int32(sources)+l.Target)
		f.parent[max(a, b)] = min(a, b)
	}
	for word, parent := range f.parent {
		switch {
		case parent < 0:
			f.cepts = append(f.cepts, -1)
		case int(parent) == word:
			f.cepts, n = append(f.cepts, int32(n)), n+1
		default:
			f.cepts = append(f.cepts, f.cepts[parent]) // a parent comes before its children
		}
	}
	return [2][]int32{f.cepts[:sources], f.cepts[sources:]}, n
}

func (f *CeptFinder) root(word int32) int32 {
	if f.parent[word] < 0 {
		f.parent[word] = word
	}
	for f.parent[word] != word {
		word = f.parent[word]
	}
	return word
}
