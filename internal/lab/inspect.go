package lab

import (
	"phraselab/internal/core/align"
	"phraselab/internal/core/cooc"
	"phraselab/internal/core/corpus"
	"phraselab/internal/message"
)

// SentencesShown is the number of sentence pairs that an inspection has.
const SentencesShown = 4

// An InspectRequest asks for an entry, and for sentences behind one cell of
// its 2×2 table.
type InspectRequest struct {
	Selection
	Focus
}

// A Focus is the state of the inspector.
type Focus struct {
	Entry int `json:"entry"`
	Cell  int `json:"cell"` // as in fisher.Table.Cells
	Page  int `json:"page"` // of sentences, from 0
}

// An Inspection is one entry with its evidence.
type Inspection struct {
	Row
	Focus     Focus
	Line      int    // in the user's file
	Text      string // the whole line
	Sentences []SentencePair
}

// A SentencePair is a row of the corpus, with an entry's phrases marked.
type SentencePair struct {
	Line           int
	Source, Target []Piece
	Grid           *Grid // if it has both phrases, and the dataset has an alignment
}

// A Piece is a run of words that are all marked, or all not.
type Piece struct {
	Text   string
	Marked bool
}

func (j *job) inspect(r InspectRequest) (Inspection, error) {
	p, err := j.apply(r.Selection)
	if err != nil {
		return Inspection{}, err
	}
	row, e, err := p.row(r.Entry)
	if err != nil {
		return Inspection{}, err
	}
	in := Inspection{Row: row, Focus: r.Focus, Line: int(p.lines[r.Entry]), Text: message.Shorten(string(e.Text()), 2000)}
	if row.Result.Untestable {
		return in, nil
	}
	ix, err := j.indexOf(p.session)
	if err != nil {
		return Inspection{}, err
	}
	c := ix.Corpus
	source, target := e.Source().Encode(nil, c.Source.Vocabulary), e.Target().Encode(nil, c.Target.Vocabulary)
	var links *align.Alignment
	if r.Cell == 0 && p.dataset.File(Alignment).Role == Alignment {
		if links, err = j.alignmentOf(p.session); err != nil {
			return Inspection{}, err
		}
	}
	for _, i := range ix.Sentences(source, target, r.Cell, r.Page*SentencesShown, SentencesShown) {
		pair := SentencePair{Line: int(c.Lines[i]), Source: marked(c.Source, i, source), Target: marked(c.Target, i, target)}
		if links != nil {
			pair.Grid = gridOf(c, links, i, e, [2][]corpus.Word{source, target})
		}
		in.Sentences = append(in.Sentences, pair)
	}
	return in, nil
}

// marked returns a sentence with a phrase marked. Of a very long run of other
// words, it keeps only the ends.
func marked(side *corpus.Side, sentence int, phrase []corpus.Word) []Piece {
	const context = 60
	words := side.Sentence(sentence)
	marks := cooc.Marks(words, phrase)
	var pieces []Piece
	for start, end := 0, 0; start < len(words); start = end {
		for end < len(words) && marks[end] == marks[start] {
			end++
		}
		run := words[start:end]
		spelled := side.Vocabulary.Join(run)
		if len(run) > 2*context {
			spelled = side.Vocabulary.Join(run[:context]) + " […] " + side.Vocabulary.Join(run[len(run)-context:])
		}
		pieces = append(pieces, Piece{spelled, marks[start]})
	}
	return pieces
}
