package align

import (
	"cmp"
	"slices"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/flat"
	"phraselab/core/internal/table"
	"phraselab/internal/message"
)

// A Link joins a source word to a target word, each by its place from 0.
type Link struct{ Source, Target int32 }

// From returns the link's place on one side, and then that on the other.
func (l Link) From(side int) (at, partner int32) {
	if side == corpus.Source {
		return l.Source, l.Target
	}
	return l.Target, l.Source
}

func compareLinks(a, b Link) int {
	return cmp.Or(cmp.Compare(a.Source, b.Source), cmp.Compare(a.Target, b.Target))
}

// BySource returns a copy of links, sorted by source and then by target.
func BySource(links []Link) []Link {
	sorted := slices.Clone(links)
	slices.SortFunc(sorted, compareLinks)
	return sorted
}

// AppendEntryLinks appends the links in a table entry's fourth field.
func AppendEntryLinks(dst []Link, e *table.Entry) []Link {
	for source, target := range e.Links() {
		dst = append(dst, Link{Source: int32(source), Target: int32(target)})
	}
	return dst
}

// An Alignment has the links of each sentence pair of a corpus.
type Alignment struct {
	Notices []message.Message

	links  []Link // of all sentence pairs, one after another
	starts []int  // by sentence pair, and one more: where its links start
}

func newAlignment() *Alignment { return &Alignment{starts: []int{0}} }

// Of returns the links of a sentence pair, sorted by source and then by target.
// They must not be changed.
func (a *Alignment) Of(sentence int) []Link { return a.links[a.starts[sentence]:a.starts[sentence+1]] }

// Len returns the number of links.
func (a *Alignment) Len() int { return len(a.links) }

// sentences returns the number of sentence pairs.
func (a *Alignment) sentences() int { return len(a.starts) - 1 }

// Without returns the alignment of corpus.Without: that of the other sentence
// pairs. The numbers of those to leave out must ascend.
func (a *Alignment) Without(sentences []int) *Alignment {
	rest := newAlignment()
	for i := range a.sentences() {
		if _, leftOut := slices.BinarySearch(sentences, i); !leftOut {
			rest.add(a.Of(i))
		}
	}
	return rest
}

// add appends the links of the next sentence pair, each once. It sorts and
// overwrites the list that it is given.
func (a *Alignment) add(links []Link) {
	slices.SortFunc(links, compareLinks)
	a.links = flat.Append(a.links, slices.Compact(links)...)
	a.starts = append(a.starts, len(a.links))
}
