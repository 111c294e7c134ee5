package identify

import (
	"context"
	"io"

	"phraselab/core/internal/bitext"
	"phraselab/core/internal/job"
	"phraselab/core/internal/text"
	"phraselab/core/worker/internal/call"
	"phraselab/core/worker/internal/library"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/report"
)

// A kind is what the start of a file shows it to be.
type kind int

const (
	unusable kind = iota // it cannot be read, or is empty
	phraseTable
	links
	bothSides  // or at least it has a format that could hold them
	structured // in some other way, which is not read as a corpus
	plainText
)

// A look is all that the start of a file shows.
type look struct {
	kind   kind
	block  text.Block           // empty for a zip archive
	layout *report.CorpusLayout // for bothSides
	note   string               // why it is unusable, or what structure it has
}

func lookAt(c *call.Call, f protocol.File, content library.Content) look {
	var seen look
	how := job.Reading{Verb: "Looking at"}
	how.Archive = func(zipped io.Reader, encoding string, limit text.Limit) error {
		archive := bitext.Archive{Name: f.Name, Content: zipped, Encoding: encoding, Limit: limit}
		layout, err := bitext.InspectArchive(c.Ctx, archive, f.Choice)
		seen = look{kind: bothSides, layout: &layout}
		return err
	}
	file := call.NewFile(f.Name, protocol.ParallelRole, content.Blob, content.Encoding)
	err := file.Read(c.Env(), how, func(r *text.Reader) (err error) {
		seen, err = lookAtText(c.Ctx, f, r)
		return err
	})
	if err != nil {
		return look{kind: unusable, note: err.Error()}
	}
	return seen
}

func lookAtText(ctx context.Context, f protocol.File, r *text.Reader) (look, error) {
	block, err := r.First()
	switch {
	case err != nil:
		return look{}, err
	case len(Preview(block)) == 0:
		return look{}, message.Message{File: f.Name, Problem: "the file is empty"}
	case looksLikeTable(block):
		return look{kind: phraseTable, block: block}, nil
	case looksLikeLinks(block):
		return look{kind: links, block: block}, nil
	}
	if layout, ok := bitext.Inspect(ctx, r, f.Choice); ok {
		return look{kind: bothSides, block: block, layout: &layout}, nil
	}
	if found := bitext.FindStructure(f.Name, block); found != nil {
		return look{kind: structured, block: block, note: found.Refusal(f.Name).Error()}, nil
	}
	return look{kind: plainText, block: block}, nil
}
