package browse

import (
	"phraselab/core/internal/align"
	"phraselab/core/internal/cooc"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/job"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
)

// cellWithBoth is the cell of the 2×2 table whose sentence pairs have both phrases.
const cellWithBoth = 0

// Inspect returns an entry with some of the sentence pairs behind one of its counts.
// With grids, those that have both phrases also show their alignment.
func Inspect(env *job.Env, v View, focus protocol.Focus, withGrids bool) (protocol.Inspection, error) {
	const longestLine = 2000
	row, entry, err := v.row(focus.Entry)
	if err != nil {
		return protocol.Inspection{}, err
	}
	inspection := protocol.Inspection{
		Row:   row,
		Focus: focus,
		Line:  int(v.Lines.Numbers[focus.Entry]),
		Text:  message.Shorten(string(entry.Text()), longestLine),
	}
	if row.Result.Untestable {
		return inspection, nil
	}

	index, err := v.Dataset.Index(env)
	if err != nil {
		return protocol.Inspection{}, err
	}
	var links *align.Alignment
	if withGrids && focus.Cell == cellWithBoth {
		if links, err = v.Dataset.Alignment(env); err != nil {
			return protocol.Inspection{}, err
		}
	}
	c := index.Corpus
	source := entry.Source().Encode(nil, c.Source.Vocabulary)
	target := entry.Target().Encode(nil, c.Target.Vocabulary)
	toSkip := focus.Page * protocol.SentencesShown
	for _, sentence := range index.Sentences(source, target, focus.Cell, toSkip, protocol.SentencesShown) {
		pair := protocol.SentencePair{
			Line:   int(c.Lines[sentence]),
			Source: marked(c.Source, sentence, source),
			Target: marked(c.Target, sentence, target),
		}
		if links != nil {
			phrases := [2][]corpus.Word{corpus.Source: source, corpus.Target: target}
			pair.Grid = gridOf(c, links, sentence, entry, phrases)
		}
		inspection.Sentences = append(inspection.Sentences, pair)
	}
	return inspection, nil
}

// marked returns a sentence in pieces, with a phrase marked.
func marked(side *corpus.Side, sentence int, phrase []corpus.Word) []protocol.Piece {
	words := side.Sentence(sentence)
	marks := cooc.Marks(words, phrase)
	var pieces []protocol.Piece
	for start := 0; start < len(words); {
		end := start + 1
		for end < len(words) && marks[end] == marks[start] {
			end++
		}
		pieces = append(pieces, protocol.Piece{Text: spell(side.Vocabulary, words[start:end]), Marked: marks[start]})
		start = end
	}
	return pieces
}

// spell writes a run of words. Of a very long one, it keeps only the ends.
func spell(vocabulary *corpus.Vocabulary, run []corpus.Word) string {
	const wordsAtEachEnd = 60
	if len(run) <= 2*wordsAtEachEnd {
		return vocabulary.Join(run)
	}
	return vocabulary.Join(run[:wordsAtEachEnd]) + " […] " + vocabulary.Join(run[len(run)-wordsAtEachEnd:])
}
