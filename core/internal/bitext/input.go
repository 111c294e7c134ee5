package bitext

import (
	"bytes"
	"context"
	"io"
	"slices"

	"phraselab/core/internal/text"
	"phraselab/internal/message"
)

// maxRecord bounds the bytes of a row, a unit or an entry that runs over several
// lines, so that an unclosed quote or element cannot take in the rest of a file.
const maxRecord = 1 << 20

// An input hands the lines of a file to a scanner, and collects its remarks.
type input struct {
	name      string
	rest      []byte                 // of the current block
	nextBlock func() ([]byte, error) // returns io.EOF after the last
	line      int                    // the number of the last line handed out
	tallies   []tally
	more      []message.Message // notices beside those
}

// input returns an input that ends with the first block.
func (o *opening) input() *input {
	noMore := func() ([]byte, error) { return nil, io.EOF }
	return &input{name: o.name, rest: o.block.Data, nextBlock: noMore}
}

// wholeInput returns an input of the first block and all that r has after it.
// Later blocks overwrite the first.
func wholeInput(ctx context.Context, first text.Block, r *text.Reader) *input {
	buffer := first.Data
	nextBlock := func() ([]byte, error) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		block, err := r.Next(buffer)
		buffer = block.Data
		return block.Data, err
	}
	return &input{name: r.Name(), rest: first.Data, nextBlock: nextBlock}
}

// nextLine returns a line without its line feed, or io.EOF.
func (in *input) nextLine() (string, error) {
	for len(in.rest) == 0 {
		var err error
		in.rest, err = in.nextBlock()
		if err != nil {
			return "", err
		}
	}
	line, rest, _ := bytes.Cut(in.rest, []byte{'\n'})
	in.rest = rest
	in.line++
	return string(line), nil
}

// fault returns an error about a line of the file, or with 0 about all of it.
func (in *input) fault(line int, problem, remedy string) error {
	return message.Message{File: in.name, Line: line, Problem: problem, Remedy: remedy}
}

// A noun is a word in the singular and the plural.
type noun struct{ one, many string }

// A remark is something to say of some records of a file, after their count:
// "2 entries" and then "left out for being untranslated".
type remark struct {
	about  noun
	what   string
	remedy string
}

// A tally counts the records that a remark applies to. It becomes one notice,
// however many they are.
type tally struct {
	remark
	count     int
	firstLine int
}

func (t tally) String() string {
	return message.Count(t.count, t.about.one, t.about.many) + " " + t.what
}

// note counts the record that starts at line under a remark.
func (in *input) note(r remark, line int) {
	i := slices.IndexFunc(in.tallies, func(t tally) bool { return t.remark == r })
	if i < 0 {
		in.tallies = append(in.tallies, tally{remark: r, count: 1, firstLine: line})
		return
	}
	in.tallies[i].count++
}

func (in *input) notices() []message.Message {
	var list []message.Message
	for _, t := range in.tallies {
		problem := t.String()
		if t.count > 1 && t.firstLine > 0 {
			problem += " (this is the first)"
		}
		list = append(list, message.Message{File: in.name, Line: t.firstLine, Problem: problem, Remedy: t.remedy})
	}
	return append(list, in.more...)
}
