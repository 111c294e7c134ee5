package cooc

import (
	"encoding/binary"
	"iter"
	"slices"

	"phraselab/internal/core/corpus"
)

// A finder searches one side for one goroutine. A set that it returns is valid
// until its next search.
type finder struct {
	*sideIndex
	found   Set      // the result for one run of words
	shared  []uint32 // the result for a rule's runs so far
	spare   []uint32 // takes turns with shared
	key     []byte
	cache   map[string]*Set // results that were costly to find
	cached  int             // about the bytes that cache holds
	visited int             // occurrences and sentences that this search went through
}

const (
	costly   = 128      // a search that visits more is remembered
	maxCache = 32 << 20 // bytes; a fuller cache starts afresh
)

// find returns the sentences that hold a phrase, which may have gaps and
// holes. A phrase without any word is in no sentence.
func (f *finder) find(phrase []corpus.Word) *Set {
	if 0 < len(phrase) && len(phrase) <= maxDepth && slices.Max(phrase) < corpus.Gap {
		return f.findContiguous(phrase)
	}
	f.key = f.key[:0]
	for _, w := range phrase {
		f.key = binary.LittleEndian.AppendUint32(f.key, uint32(w))
	}
	if set := f.cache[string(f.key)]; set != nil {
		return set
	}
	f.visited = 0
	set := f.findRule(phrase)
	if f.visited > costly {
		set = f.remember(set)
	}
	return set
}

func (f *finder) remember(found *Set) *Set {
	if f.cache == nil || f.cached > maxCache {
		f.cache, f.cached = map[string]*Set{}, 0
	}
	set := newSet(slices.Clone(found.ids), len(f.side.Starts))
	f.cache[string(f.key)] = &set
	f.cached += 128 + len(f.key) + 4*len(set.ids) + 8*len(set.bits)
	return &set
}

func (f *finder) findContiguous(phrase []corpus.Word) *Set {
	e, depth := f.descend(phrase)
	if e.count > rareLimit && depth == len(phrase) {
		return &f.nodes[e.ref].sentences
	}
	ids, rest := f.found.ids[:0], phrase[depth:]
	for _, o := range f.occurrencesOf(e) {
		if matches(f.side.Words[int(o.at)+depth:], rest) {
			ids = appendNew(ids, o.sentence)
		}
	}
	f.visited += int(e.count)
	f.found.ids = ids
	return &f.found
}

// findGappy checks the whole phrase around each occurrence of its rarest piece.
func (f *finder) findGappy(phrase []corpus.Word) *Set {
	var rarest edge
	offset := -1
	for at, piece := range pieces(phrase, corpus.Gap) {
		if e, _ := f.descend(piece); offset < 0 || e.count < rarest.count {
			rarest, offset = e, at
		}
	}
	ids := f.found.ids[:0]
	for _, o := range f.occurrencesOf(rarest) {
		if start := int(o.at) - offset; start >= 0 && matches(f.side.Words[start:], phrase) {
			ids = append(ids, o.sentence)
		}
	}
	slices.Sort(ids)
	f.visited += int(rarest.count)
	f.found.ids = slices.Compact(ids)
	return &f.found
}

// findRule intersects the sentences of the runs between nonterminals, in any
// order (Sennrich 2013, section 5). A phrase without nonterminals is one run.
func (f *finder) findRule(rule []corpus.Word) *Set {
	var result *Set
	for _, run := range pieces(rule, corpus.Hole) {
		if slices.Min(run) == corpus.Gap {
			continue // nothing but gaps
		}
		if result == &f.found { // the next search would overwrite it
			f.shared = append(f.shared[:0], result.ids...)
			result = &Set{ids: f.shared}
		}
		var set *Set
		if slices.Contains(run, corpus.Gap) {
			set = f.findGappy(run)
		} else {
			set = f.findContiguous(run)
		}
		if result != nil {
			set = f.intersect(result, set)
		}
		result = set
	}
	if result == nil {
		return &Set{}
	}
	return result
}

// intersect leaves its result in f.shared, which may be where a or b is.
func (f *finder) intersect(a, b *Set) *Set {
	if a.Len() > b.Len() {
		a, b = b, a
	}
	f.visited += a.Len()
	ids := f.spare[:0]
	for _, id := range a.ids {
		if b.Has(id) {
			ids = append(ids, id)
		}
	}
	f.shared, f.spare = ids, f.shared
	return &Set{ids: ids}
}

// matches reports whether words, which must end with End, starts with phrase.
func matches(words, phrase []corpus.Word) bool {
	for i, w := range phrase {
		if words[i] != w && (w != corpus.Gap || words[i] == corpus.End) {
			return false
		}
	}
	return true
}

// pieces yields the parts of phrase between separators, with their offsets.
// No part is empty.
func pieces(phrase []corpus.Word, separator corpus.Word) iter.Seq2[int, []corpus.Word] {
	return func(yield func(int, []corpus.Word) bool) {
		start := 0
		for end := 0; end <= len(phrase); end++ {
			if end < len(phrase) && phrase[end] != separator {
				continue
			}
			if end > start && !yield(start, phrase[start:end]) {
				return
			}
			start = end + 1
		}
	}
}
