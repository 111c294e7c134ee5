package decode

import (
	"fmt"
	"math"

	"phraselab/core/internal/flat"
	"phraselab/core/internal/lm"
	"phraselab/core/internal/portable"
	"phraselab/core/internal/table"
	"phraselab/core/internal/text"
	"phraselab/internal/hashing"
	"phraselab/internal/message"
)

// Entries holds those entries of a phrase table that can be of use for some
// sentences. Of a large table, that is a small part.
type Entries struct {
	Scores int // of each entry; 0 until one is added

	file     string
	memory   int64        // in bytes
	openings flat.Numbers // of the source phrases that are wanted

	entries       []entry
	sources       flat.Numbers // the numbers of their source phrases, by hash
	longestSource int          // in words
	logScores     []float32    // the logarithms of the scores, of one entry after another
	targets       []uint32     // the target words, of one entry after another
	vocabulary    vocabulary   // of the target words

	firstSparseLine int // with a sparse feature, or 0
	scanned         int // the entries that AddBatch has seen, held or not

	// The current line.
	opener Opener
	parsed table.Entry
}

type entry struct {
	place      int    // among all entries of the table, from 0
	source     uint32 // its number in Entries.sources
	start, end uint32 // in Entries.targets
}

// The most memory that the entries take, here and in a Decoder.
const (
	bytesPerEntry  = 150 // and for each distinct target word
	bytesPerNumber = 12  // a score, or a word of a target phrase
)

// NewEntries returns no entries yet, for translating some sentences. Messages
// call the table by the name of a file. The entries may take so many bytes of memory.
func NewEntries(file string, sentences []Sentence, memory int64) *Entries {
	return &Entries{
		file:       file,
		memory:     min(memory, bytesPerNumber*math.MaxInt32), // so that 32 bits can index the numbers
		openings:   openingsOf(sentences),
		vocabulary: vocabulary{numbers: map[string]uint32{}},
	}
}

// Wants reports whether Add would hold an entry with that opening.
func (t *Entries) Wants(opening uint64) bool {
	_, ok := t.openings.Find(opening)
	return ok
}

// Add takes a well-formed line of the table, with its place among the entries
// and its number in the file.
func (t *Entries) Add(line []byte, place, lineNumber int) error {
	// Most lines need not even be parsed. The first must, for its number of scores,
	// and so must any that could show the table to have gaps.
	wanted := t.Wants(t.opener.Opening(line))
	isFirst := t.Scores == 0
	if !wanted && !isFirst && !table.MayHaveGap(line) {
		return nil
	}
	fault := t.parse(line)
	if fault == nil && wanted {
		fault = t.hold(place)
	}
	if fault != nil {
		fault.File = t.file
		fault.Line = lineNumber
		return *fault
	}
	if t.firstSparseLine == 0 && t.parsed.HasSparseScores() {
		t.firstSparseLine = lineNumber
	}
	return nil
}

// parse parses a line, and checks that the decoder can use such an entry.
func (t *Entries) parse(line []byte) *message.Message {
	if _, fault := t.parsed.Parse(line); fault != nil {
		return fault
	}
	if t.parsed.HasGaps() {
		return &message.Message{
			Problem: "this entry has a gap, but the decoder takes only contiguous phrases",
			Remedy:  "Build a table of ordinary phrases",
		}
	}
	scores := t.parsed.Scores()
	if scores == 0 {
		return &message.Message{
			Problem: "this entry has only sparse features, which the decoder does not use",
			Remedy:  "Use a table with probabilities",
		}
	}
	if t.Scores == 0 {
		t.Scores = scores
	}
	if scores != t.Scores {
		return &message.Message{
			Problem: fmt.Sprintf("this entry has %s, but the first has %d",
				message.Count(scores, "score", "scores"), t.Scores),
			Remedy: "Mend or remove the line",
		}
	}
	return nil
}

// hold keeps the entry of the current line.
func (t *Entries) hold(place int) *message.Message {
	for column := range t.Scores {
		score, _ := t.parsed.Score(column)
		if score < 0 || math.IsInf(score, 0) {
			return &message.Message{
				Problem: fmt.Sprintf("the score %g has no finite logarithm", score),
				Remedy:  "Give probabilities, not their logarithms",
			}
		}
		t.logScores = flat.Append(t.logScores, logScore(score))
	}
	start := len(t.targets)
	for word := range t.parsed.Target().Words() {
		t.targets = flat.Append(t.targets, t.vocabulary.add(word))
	}
	t.entries = flat.Append(t.entries, entry{
		place:  place,
		source: uint32(t.sources.Of(t.opener.whole)),
		start:  uint32(start),
		end:    uint32(len(t.targets)),
	})
	t.longestSource = max(t.longestSource, t.opener.words.Len())
	return t.checkSize()
}

// logScore returns the natural logarithm of a score, but at least −100, as in Moses.
func logScore(score float64) float32 {
	const lowest = -100
	if score == 0 {
		return lowest
	}
	return float32(max(lowest, portable.Log(score)))
}

func (t *Entries) checkSize() *message.Message {
	entries := int64(len(t.entries) + len(t.vocabulary.spellings))
	numbers := int64(len(t.logScores) + len(t.targets))
	if entries*bytesPerEntry+numbers*bytesPerNumber <= t.memory {
		return nil
	}
	return &message.Message{
		Problem: "the entries that these sentences can use may not fit in " + message.Size(t.memory) + " of memory",
		Remedy:  "Prune the table, or translate fewer sentences at a time",
	}
}

// Notices returns what had to be left out.
func (t *Entries) Notices() []message.Message {
	if t.firstSparseLine == 0 {
		return nil
	}
	return []message.Message{{
		File:    t.file,
		Line:    t.firstSparseLine,
		Problem: "the table has sparse features, which the decoder does not use",
	}}
}

// longestSpan returns the most source words that one option translates. Even with
// no entries, a word can be copied.
func (t *Entries) longestSpan() int { return max(1, t.longestSource) }

// logScoresOf returns the logarithms of a held entry's scores.
func (t *Entries) logScoresOf(i int) []float32 { return t.logScores[i*t.Scores:][:t.Scores] }

// targetOf returns the words of a held entry's target phrase.
func (t *Entries) targetOf(i int) []uint32 {
	e := &t.entries[i]
	return t.targets[e.start:e.end]
}

// targetsIn returns a copy of t.targets with a language model's numbers for the words.
func (t *Entries) targetsIn(model *lm.Model) []lm.Word {
	modelWords := make([]lm.Word, len(t.vocabulary.spellings))
	for w, spelling := range t.vocabulary.spellings {
		modelWords[w] = model.Lookup(spelling)
	}
	targets := make([]lm.Word, len(t.targets))
	for i, w := range t.targets {
		targets[i] = modelWords[w]
	}
	return targets
}

// A vocabulary numbers words from 0. A language model's numbers would not do, as it
// has one number for all words that it lacks.
type vocabulary struct {
	numbers map[string]uint32 // by the bytes in the table

	// By number.
	written   []string // as in the table
	spellings []string // in normal form
	hashes    []uint64 // of those
}

// add returns the number of a word, and adds the word if it is new.
func (v *vocabulary) add(word []byte) uint32 {
	if w, ok := v.numbers[string(word)]; ok {
		return w
	}
	w := uint32(len(v.spellings))
	normal := text.Normalize(word)
	v.numbers[string(word)] = w
	v.written = append(v.written, string(text.WithoutMarks(word)))
	v.spellings = append(v.spellings, string(normal))
	v.hashes = append(v.hashes, hashing.Bytes(normal))
	return w
}
