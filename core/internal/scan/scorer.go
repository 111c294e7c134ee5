package scan

import (
	"bytes"
	"fmt"

	"phraselab/core/internal/cooc"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/table"
	"phraselab/internal/hashing"
	"phraselab/internal/message"
)

// A scorer turns lines into entries, on one thread. It reuses its buffers, so a
// line costs no allocation.
type scorer struct {
	file    string
	skipBad bool
	needs   Needs
	corpus  *corpus.Corpus
	memo    memo

	// Entries wait to be counted together.
	queue   *cooc.Queue // nil if entries are not scored
	waiting []int       // their places in the batch
	counts  []cooc.Counted

	parsed table.Entry   // the current line
	words  []corpus.Word // one of its phrases

	// The translations of a source phrase mostly stand together, so the phrase is
	// looked up only when it differs from the one before.
	source    []byte // as it is written in the batch
	sourceKey uint64
}

func newScorer(file string, ix *cooc.Index, skipBad bool, needs Needs) *scorer {
	s := &scorer{file: file, skipBad: skipBad, needs: needs}
	if ix != nil {
		s.corpus = ix.Corpus
		s.queue = ix.NewQueue()
	}
	return s
}

// scoreBatch makes the entries of a batch's lines. It leaves any error in the batch.
func (s *scorer) scoreBatch(b *Batch) {
	b.reset()
	s.parsed.Rules = b.Shape.Rules
	s.source = nil // it lay in another batch's data
	defer s.scoreWaiting(b)

	next := 0 // where the next line starts
	for number, line := range b.Lines() {
		start := next
		end := start + len(line)
		next = end + len("\n")

		isEntry, fault := s.parsed.Parse(line)
		switch {
		case fault != nil:
			b.err = s.malformed(b, number, *fault)
		case isEntry:
			b.Entries = append(b.Entries, Entry{Number: number, Start: start, End: end})
			b.err = s.scoreEntry(b, &b.Entries[len(b.Entries)-1])
		}
		if b.err != nil {
			return
		}
		if len(s.waiting) == cooc.SearchSize {
			s.scoreWaiting(b)
		}
	}
}

// scoreWaiting is the method itself: the counts and the test of the paper's section 2.2.
func (s *scorer) scoreWaiting(b *Batch) {
	if len(s.waiting) == 0 {
		return
	}
	s.counts = s.queue.Count(s.counts[:0])
	for i, place := range s.waiting {
		e := &b.Entries[place]
		e.Table = s.counts[i].Table
		e.Places = s.counts[i].Places
		e.Score = s.memo.score(e.Table)
	}
	s.waiting = s.waiting[:0]
	s.source = nil // the queue no longer has it
}

// malformed skips a line if that is allowed, and else returns its error.
func (s *scorer) malformed(b *Batch, number int, fault message.Message) error {
	fault.File = s.file
	fault.Line = number
	if s.skipBad {
		b.skipped = append(b.skipped, fault)
		return nil
	}
	if b.First > 1 {
		return BadLineError{Message: fault}
	}
	// If most of the table's start is malformed, skipping lines is no remedy.
	bad, all := s.countMalformed(b)
	if 2*bad <= all {
		return BadLineError{Message: fault}
	}
	if bad > 1 {
		fault.Problem += fmt.Sprintf(". In all, %s of the first %s lines are malformed",
			message.Commas(bad), message.Commas(all))
	}
	return fault
}

// countMalformed counts a batch's malformed lines, and all that are not blank.
func (s *scorer) countMalformed(b *Batch) (bad, all int) {
	for _, line := range b.Lines() {
		isEntry, fault := s.parsed.Parse(line)
		if fault != nil {
			bad++
		}
		if fault != nil || isEntry {
			all++
		}
	}
	return bad, all
}

// scoreEntry completes the batch's last entry from the line that was just parsed, or has it wait for its score.
func (s *scorer) scoreEntry(b *Batch, e *Entry) error {
	if s.parsed.Untestable() {
		e.Untestable = true
		return nil
	}
	if source := s.parsed.Source(); !bytes.Equal(source.Text(), s.source) {
		s.setSource(b, source)
	}
	e.SourceKey = s.sourceKey

	if s.queue != nil {
		s.words = s.parsed.Target().Encode(s.words[:0], s.corpus.Target.Vocabulary)
		s.queue.Add(s.words)
		s.waiting = append(s.waiting, len(b.Entries)-1)
	}

	if s.parsed.Scores() != b.Shape.Scores && b.oddScores.Line == 0 {
		b.oddScores = s.oddScores(e.Number, b.Shape.Scores)
	}
	if s.needs.Values {
		value, ok := s.parsed.Score(s.needs.Column)
		if !ok {
			return s.noSuchColumn(e.Number)
		}
		e.Value = value
	}
	return nil
}

// setSource does what the translations of a source phrase have in common.
func (s *scorer) setSource(b *Batch, source table.Phrase) {
	s.source = source.Text()
	if s.queue != nil {
		s.words = source.Encode(s.words[:0], s.corpus.Source.Vocabulary)
		s.queue.SetSource(s.words)
	}
	if s.needs.Sources {
		key := b.order.add(source)
		s.sourceKey = hashing.Bytes(key)
	}
}

// oddScores returns the notice that the current line has not the usual number of
// scores, as when a file was cut off in the middle of them.
func (s *scorer) oddScores(number, usual int) message.Message {
	has := message.Count(s.parsed.Scores(), "score", "scores")
	return message.Message{
		File:    s.file,
		Line:    number,
		Problem: fmt.Sprintf("this entry has %s, but the first has %d", has, usual),
		Remedy:  "Check that the line is whole",
	}
}

func (s *scorer) noSuchColumn(number int) error {
	has := message.Count(s.parsed.Scores(), "score", "scores")
	return message.Message{
		File:    s.file,
		Line:    number,
		Problem: fmt.Sprintf("top-n ranks by score column %d, but this entry has only %s", s.needs.Column, has),
		Remedy:  "Choose another column to rank by; columns count from 0",
	}
}
