package bitext

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"slices"

	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// maxUnit bounds the bytes of a row or an entry that runs over several lines,
// so that an unclosed quote or element cannot take in the rest of a file.
const maxUnit = 1 << 20

// An input hands a file to a scanner, and takes its remarks.
type input struct {
	name    string
	rest    []byte                 // of the current block
	more    func() ([]byte, error) // the next block
	line    int                    // the last one handed out
	tallies []tally
}

// A tally counts the units of which one thing is to be said.
type tally struct {
	remark
	count, first int
}

// A remark is the wording of a tally: a count, one or many, then what.
type remark struct{ one, many, what, remedy string }

// sampleOf returns an input that ends with the first block.
func sampleOf(name string, first text.Block) *input {
	return &input{name: name, rest: first.Data, more: func() ([]byte, error) { return nil, io.EOF }}
}

// wholeOf returns an input of the first block and all that r has after it.
func wholeOf(ctx context.Context, first text.Block, r *text.Reader) *input {
	buf := first.Data
	return &input{name: r.Name(), rest: first.Data, more: func() ([]byte, error) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		block, err := r.Next(buf)
		buf = block.Data
		return block.Data, err
	}}
}

func (in *input) fill() (err error) {
	for len(in.rest) == 0 && err == nil {
		in.rest, err = in.more()
	}
	return err
}

// nextLine returns a line without its line feed, or io.EOF.
func (in *input) nextLine() (string, error) {
	if err := in.fill(); err != nil {
		return "", err
	}
	line, rest, _ := bytes.Cut(in.rest, []byte{'\n'})
	in.rest = rest
	in.line++
	return string(line), nil
}

func (in *input) fault(line int, problem, remedy string) error {
	return message.Message{File: in.name, Line: line, Problem: problem, Remedy: remedy}
}

// note counts one unit, which starts at line, under a remark.
func (in *input) note(r remark, line int) {
	i := slices.IndexFunc(in.tallies, func(t tally) bool { return t.remark == r })
	if i < 0 {
		i, in.tallies = len(in.tallies), append(in.tallies, tally{remark: r, first: line})
	}
	in.tallies[i].count++
}

func (in *input) notices() []message.Message {
	var list []message.Message
	for _, t := range in.tallies {
		problem := fmt.Sprintf("%s %s", message.Count(t.count, t.one, t.many), t.what)
		if t.count > 1 {
			problem += " (this is the first)"
		}
		list = append(list, message.Message{File: in.name, Line: t.first, Problem: problem, Remedy: t.remedy})
	}
	return list
}
