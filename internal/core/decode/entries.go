package decode

import (
	"bytes"
	"fmt"
	"math"

	"phraselab/internal/core/flat"
	"phraselab/internal/core/portable"
	"phraselab/internal/core/table"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// Entries holds those entries of a phrase table that can be of use for some
// sentences. Of a large table, that is a small part.
type Entries struct {
	Scores int // of each entry; 0 until one is added

	file     string
	memory   int64        // in bytes
	openings flat.Numbers // the sentences' runs of up to openingWords words
	sources  flat.Numbers // by hash
	longest  int          // source phrase
	entries  []entry
	logs     []float32 // the logarithms of the entries' scores
	targets  []uint32  // their target words, as places in spelling
	numbers  map[string]uint32
	spelling []string
	hashes   []uint64 // of the spellings
	sparse   int      // the first line with a sparse feature
	scanned  int      // entries, by AddBatch

	parsed table.Entry
	opener Opener
}

type entry struct {
	number     int // in the whole table, from 0
	source     uint32
	start, end uint32 // in targets
}

// An entry is held if the sentences have so many first words of its source phrase.
const openingWords = 5

// NewEntries returns an empty table for translating some sentences. Messages call
// it by the name of a file. It may take so many bytes of memory.
func NewEntries(file string, sentences []Sentence, memory int64) *Entries {
	t := &Entries{file: file, memory: min(memory, 12*math.MaxInt32), numbers: map[string]uint32{}}
	for _, s := range sentences {
		hashes := hashWords(nil, s)
		for i := range hashes {
			var run uint64
			for _, h := range hashes[i:min(len(hashes), i+openingWords)] {
				run = text.HashOn(run, h)
				t.openings.Of(run)
			}
		}
	}
	return t
}

func hashWords(dst []uint64, s Sentence) []uint64 {
	for _, word := range s {
		dst = append(dst, text.Hash([]byte(word)))
	}
	return dst
}

// An Opener hashes the source phrases of table lines. The zero value is ready to use.
type Opener struct {
	source         []byte // of the last line
	words          text.Words
	opening, whole uint64
}

// Opening returns the hash of a line's first words, for Entries.Wants.
func (o *Opener) Opening(line []byte) uint64 {
	if len(o.source) > 0 && bytes.HasPrefix(line, o.source) {
		return o.opening
	}
	end := max(0, bytes.Index(line, []byte("|||")))
	o.source, o.opening, o.whole = append(o.source[:0], line[:min(len(line), end+3)]...), 0, 0
	o.words.Split(text.Normalize(line[:end]))
	for i := range o.words.Len() {
		if o.whole = text.HashOn(o.whole, text.Hash(o.words.At(i))); i < openingWords {
			o.opening = o.whole
		}
	}
	return o.opening
}

// Wants reports whether Add would hold an entry with that opening.
func (t *Entries) Wants(opening uint64) bool {
	_, ok := t.openings.Find(opening)
	return ok
}

// ErrRules refuses a hierarchical table.
func ErrRules(file string) error {
	return message.Message{
		File: file, Problem: "the table has hierarchical rules, but the decoder takes only contiguous phrases",
		Remedy: "Build a table of ordinary phrases, or translate with a chart decoder such as Moses'",
	}
}

// Add takes a well-formed line of the table, with its place among the entries
// and its number in the file.
func (t *Entries) Add(line []byte, entry, number int) error {
	wanted := t.Wants(t.opener.Opening(line))
	if !wanted && t.Scores > 0 && !table.MayHaveGap(line) {
		return nil
	}
	_, fault := t.parsed.Parse(line)
	if fault == nil {
		fault = t.check()
	}
	if fault == nil && wanted {
		fault = t.hold(entry)
	}
	if fault != nil {
		fault.File, fault.Line = t.file, number
		return *fault
	}
	if t.sparse == 0 && t.parsed.HasSparseScores() {
		t.sparse = number
	}
	return nil
}

func (t *Entries) check() *message.Message {
	e := &t.parsed
	if e.HasGaps() {
		return &message.Message{Problem: "this entry has a gap, but the decoder takes only contiguous phrases", Remedy: "Build a table of ordinary phrases"}
	}
	if t.Scores == 0 {
		t.Scores = e.Scores()
	}
	switch {
	case e.Scores() == 0:
		return &message.Message{Problem: "this entry has only sparse features, which the decoder does not use", Remedy: "Use a table with probabilities"}
	case e.Scores() != t.Scores:
		return &message.Message{Problem: fmt.Sprintf("this entry has %s, but the first has %d", message.Count(e.Scores(), "score", "scores"), t.Scores), Remedy: "Mend or remove the line"}
	}
	return nil
}

// lowestLog stands for the logarithm of 0, as in Moses.
const lowestLog = -100

func (t *Entries) hold(number int) *message.Message {
	for column := range t.Scores {
		score, _ := t.parsed.Score(column)
		switch {
		case score < 0 || math.IsInf(score, 0):
			return &message.Message{Problem: fmt.Sprintf("the score %g has no finite logarithm", score), Remedy: "Give probabilities, not their logarithms"}
		case score == 0:
			t.logs = flat.Append(t.logs, lowestLog)
		default:
			t.logs = flat.Append(t.logs, float32(max(lowestLog, portable.Log(score))))
		}
	}
	e := entry{number: number, source: uint32(t.sources.Of(t.opener.whole)), start: uint32(len(t.targets))}
	for word := range t.parsed.Target().Words() {
		word = text.Normalize(word)
		w, ok := t.numbers[string(word)]
		if !ok {
			w, t.spelling = uint32(len(t.spelling)), append(t.spelling, string(word))
			t.numbers[t.spelling[w]], t.hashes = w, append(t.hashes, text.Hash(word))
		}
		t.targets = flat.Append(t.targets, w)
	}
	e.end, t.longest = uint32(len(t.targets)), max(t.longest, t.opener.words.Len())
	t.entries = flat.Append(t.entries, e)
	if int64(150*(len(t.entries)+len(t.spelling))+12*(len(t.logs)+len(t.targets))) > t.memory {
		return &message.Message{
			Problem: "the entries that these sentences can use may not fit in " + message.Size(t.memory) + " of memory",
			Remedy:  "Prune the table, or translate fewer sentences at a time",
		}
	}
	return nil
}

// Notices returns what had to be left out.
func (t *Entries) Notices() []message.Message {
	if t.sparse == 0 {
		return nil
	}
	return []message.Message{{File: t.file, Line: t.sparse, Problem: "the table has sparse features, which the decoder does not use"}}
}
