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

// A scorer is one thread's state for turning lines into entries.
type scorer struct {
	file    string
	shape   *table.Shape
	opts    Options
	needs   Needs
	corpus  *corpus.Corpus
	counter *cooc.Counter
	memo    memo

	parsed    table.Entry
	source    []byte // as last written; neighbours mostly share it
	sourceKey uint64
	words     []corpus.Word
	key       []byte
}

func (s *scorer) score(b *Batch) {
	b.Entries, b.bad, b.err, b.oddScores = b.Entries[:0], b.bad[:0], nil, message.Message{}
	b.Sorted, b.firstKey, b.lastKey = true, b.firstKey[:0], b.lastKey[:0]
	s.parsed.Rules, s.source = s.shape.Rules, nil
	next := 0
	for number, line := range b.Lines() {
		start := next
		next += len(line) + 1
		ok, fault := s.parsed.Parse(line)
		if fault != nil {
			fault.File, fault.Line = s.file, number
			if !s.opts.SkipBad {
				b.err = BadLineError{*fault}
				return
			}
			b.bad = append(b.bad, *fault)
		} else if ok {
			b.Entries = append(b.Entries, Entry{Number: number, Start: start, End: next - 1})
			if b.err = s.fill(b, &b.Entries[len(b.Entries)-1]); b.err != nil {
				return
			}
		}
	}
}

// fill completes e from the line just parsed.
func (s *scorer) fill(b *Batch, e *Entry) error {
	if s.parsed.Untestable() {
		e.Untestable = true
		return nil
	}
	if source := s.parsed.Source(); !bytes.Equal(source.Text(), s.source) {
		s.setSource(b, source)
	}
	e.SourceKey = s.sourceKey
	if s.counter != nil {
		s.words = s.parsed.Target().Encode(s.words[:0], s.corpus.Target.Vocabulary)
		e.Table = s.counter.Count(s.words)
		e.Score = s.memo.score(e.Table)
	}
	if s.parsed.Scores() != s.shape.Scores && b.oddScores.Line == 0 {
		b.oddScores = message.Message{
			File: s.file, Line: e.Number, Remedy: "Check that the line is whole",
			Problem: fmt.Sprintf("this entry has %s, but the first has %d", message.Count(s.parsed.Scores(), "score", "scores"), s.shape.Scores),
		}
	}
	if s.needs.Values {
		var ok bool
		if e.Value, ok = s.parsed.Score(s.needs.Column); !ok {
			return message.Message{
				File: s.file, Line: e.Number, Remedy: "Choose another column to rank by; columns count from 0",
				Problem: fmt.Sprintf("top-n ranks by score column %d, but this entry has only %s", s.needs.Column, message.Count(s.parsed.Scores(), "score", "scores")),
			}
		}
	}
	return nil
}

func (s *scorer) setSource(b *Batch, source table.Phrase) {
	s.source = source.Text()
	if s.counter != nil {
		s.words = source.Encode(s.words[:0], s.corpus.Source.Vocabulary)
		s.counter.SetSource(s.words)
	}
	if s.needs.Sources {
		s.key = source.AppendKey(s.key[:0])
		s.sourceKey = hashing.Bytes(s.key)
		if len(b.firstKey) == 0 {
			b.firstKey = append(b.firstKey, s.key...)
		}
		b.Sorted = b.Sorted && bytes.Compare(b.lastKey, s.key) <= 0
		b.lastKey, s.key = s.key, b.lastKey
	}
}
