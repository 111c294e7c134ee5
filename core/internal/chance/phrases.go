package chance

import (
	"iter"
	"math/bits"

	"phraselab/core/internal/cooc"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/flat"
	"phraselab/core/internal/table"
	"phraselab/internal/hashing"
	"phraselab/internal/recipe"
)

// A classSet has one bit for each class.
type classSet uint8

func only(class int) classSet { return 1 << class }

// count returns 1 if the set has a class, and else 0.
func (s classSet) count(class int) uint32 { return uint32(s >> class & 1) }

// A phraseList has the distinct phrases of one side of a table, each with its classes. A phrase can
// be in several, by way of different entries.
//
// Nearly all phrases are a few words in a row of the corpus. Such a phrase is kept as a mark at the
// place that the index gives it, which takes far less memory and time than its words would.
type phraseList struct {
	side   *corpus.Side
	marks  []placeMarks // by place in side.Words; nil for a table of rules, whose labels tell phrases apart too
	others spelledPhrases

	// Phrases wait to be sought together.
	search  *cooc.Search
	waiting []waitingPhrase
	keys    []byte // of those, one after another
	words   []corpus.Word

	// Marks wait too. In a loop of their own, the processor can wait for many places at once.
	unwritten []mark
}

type mark struct {
	place uint32
	marks placeMarks
}

// placeMarks has a classSet for each length of the phrases that start at one place.
type placeMarks uint32

// This fails to compile unless all of them fit.
const _ = placeMarks(1<<(recipe.MaxClasses*cooc.MaxPlaced) - 1)

func markOf(place uint32, length int, classes classSet) mark {
	return mark{place: place, marks: placeMarks(classes) << (recipe.MaxClasses * (length - 1))}
}

func (m placeMarks) of(length int) classSet {
	const allClasses = 1<<recipe.MaxClasses - 1
	return classSet(m>>(recipe.MaxClasses*(length-1))) & allClasses
}

// longest returns the greatest length that has a class, or 0.
func (m placeMarks) longest() int {
	return (bits.Len32(uint32(m)) + recipe.MaxClasses - 1) / recipe.MaxClasses
}

type waitingPhrase struct {
	classes classSet
	keyEnd  int
}

func newPhraseList(ix *cooc.Index, side int, rules bool) phraseList {
	l := phraseList{side: ix.Corpus.Sides()[side], search: ix.NewSearch(side)}
	if !rules {
		l.marks = flat.Make[placeMarks](len(l.side.Words))
	}
	return l
}

// add notes that a class has a phrase. Its place may be given, if scoring has found that.
func (l *phraseList) add(phrase table.Phrase, place uint32, class int) {
	if len(l.waiting)+len(l.unwritten) == cooc.SearchSize {
		l.flush()
	}
	if place != cooc.NoPlace && l.marks != nil {
		l.unwritten = append(l.unwritten, markOf(place, phrase.Len(), only(class)))
		return
	}
	l.keys = phrase.AppendKey(l.keys)
	if l.repeatsLast() {
		last := &l.waiting[len(l.waiting)-1]
		last.classes |= only(class)
		l.keys = l.keys[:last.keyEnd]
		return
	}
	l.words = phrase.Encode(l.words[:0], l.side.Vocabulary)
	l.search.Add(l.words)
	l.waiting = append(l.waiting, waitingPhrase{classes: only(class), keyEnd: len(l.keys)})
}

// keyOf returns the key of a waiting phrase.
func (l *phraseList) keyOf(i int) []byte {
	if i == 0 {
		return l.keys[:l.waiting[0].keyEnd]
	}
	return l.keys[l.waiting[i-1].keyEnd:l.waiting[i].keyEnd]
}

// repeatsLast reports whether the key that was just appended is that of the last waiting phrase.
func (l *phraseList) repeatsLast() bool {
	last := len(l.waiting) - 1
	return last >= 0 && string(l.keys[l.waiting[last].keyEnd:]) == string(l.keyOf(last))
}

// flush takes the waiting phrases into the list.
func (l *phraseList) flush() {
	if l.marks != nil {
		l.search.Run()
	}
	for i, phrase := range l.waiting {
		words := l.search.Words(i)
		if place := l.search.Place(i); place != cooc.NoPlace {
			l.unwritten = append(l.unwritten, markOf(place, len(words), phrase.classes))
		} else {
			l.others.add(l.keyOf(i), words, phrase.classes)
		}
	}
	for _, m := range l.unwritten {
		l.marks[m.place] |= m.marks
	}
	l.unwritten = l.unwritten[:0]
	l.search.Clear()
	l.waiting = l.waiting[:0]
	l.keys = l.keys[:0]
}

// close ends the adding, and lets go of the index.
func (l *phraseList) close() {
	if l.search != nil {
		l.flush()
		l.search = nil
	}
}

// A listedPhrase is a phrase as a list yields it.
type listedPhrase struct {
	words   []corpus.Word
	classes classSet
	step    int // how far the list has got, out of its steps
}

func (l *phraseList) steps() int { return len(l.marks) + len(l.others.ends) }

// all yields each phrase once.
func (l *phraseList) all() iter.Seq[listedPhrase] {
	return func(yield func(listedPhrase) bool) {
		for place, marks := range l.marks {
			for length := 1; length <= marks.longest(); length++ {
				classes := marks.of(length)
				if classes == 0 {
					continue
				}
				if !yield(listedPhrase{words: l.side.Words[place : place+length], classes: classes, step: place}) {
					return
				}
			}
		}
		start := uint32(0)
		for i, end := range l.others.ends {
			if !yield(listedPhrase{words: l.others.words[start:end], classes: l.others.classes[i], step: len(l.marks) + i}) {
				return
			}
			start = end
		}
	}
}

// spelledPhrases are the phrases that have no place, with their words. They are numbered from 0.
type spelledPhrases struct {
	numbers flat.Numbers  // by the hashes of their keys
	words   []corpus.Word // of all phrases, one after another
	ends    []uint32      // by phrase: where its words end
	classes []classSet    // by phrase
}

func (p *spelledPhrases) add(key []byte, words []corpus.Word, classes classSet) {
	number := p.numbers.Of(hashing.Bytes(key))
	if isNew := number == len(p.ends); isNew {
		p.words = flat.Append(p.words, words...)
		p.ends = flat.Append(p.ends, uint32(len(p.words)))
		p.classes = flat.Append(p.classes, 0)
	}
	p.classes[number] |= classes
}
