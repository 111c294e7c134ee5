package evalfile

import (
	"bytes"
	"context"
	"slices"
	"strings"

	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// formats is the one list of input formats. A file is read by the first that
// detects it, so the more particular ones come first. A file that none
// detects is read by the last that can hold the kind of input that the user has named.
var formats = []format{
	testSetFormat,
	conlluFormat,
	jsonFormat,
	cometFormat,
	sacreBLEUFormat,
	fairseqFormat,
	refusedFormat,
	headedFormat,
	scoresFormat,
	unheadedFormat,
	plainFormat,
}

// A format is one way in which a file can hold segments.
type format struct {
	// kinds are the kinds of input under which it is tried. Text means “as it stands”, so it is not
	// among those of a table.
	kinds []recipe.InputKind
	// detect reports whether a file looks like this format. It should go by most of the
	// sample, so that a faulty line is reported as a fault and does not hide the format.
	detect func(in input) bool
	// read returns at least one file, or an error.
	read func(ctx context.Context, in input) ([]*File, error)
}

// An input is a file that has been split into lines, and is yet to be understood.
type input struct {
	name    string
	notices []message.Message // on its encoding and its line ends
	lines   []Segment
	sample  []Segment // its first lines that are not blank
	options recipe.InputOptions
	listed  Listed
}

// Listed says how a file was given, which helps to find the columns that are meant.
type Listed struct {
	AsReference, AsOutput, AsSource bool

	Alone           bool // no other file holds outputs, so this one may hold several
	BesideReference bool // another file was given as a reference
}

// fault returns an error about a line of the file, or with 0, about all of it.
func (in input) fault(line int, problem, remedy string) error {
	return message.Message{File: in.name, Line: line, Problem: problem, Remedy: remedy}
}

// mostLines reports whether something holds of more than half of the sample.
func (in input) mostLines(holds func(line string) bool) bool {
	return 2*in.countLines(holds) > len(in.sample)
}

func (in input) countLines(holds func(line string) bool) int {
	count := 0
	for _, line := range in.sample {
		if holds(line.Text) {
			count++
		}
	}
	return count
}

// content returns the whole file.
func (in input) content() string { return strings.Join(textsOf(in.lines), "\n") + "\n" }

func textsOf(lines []Segment) []string {
	texts := make([]string, len(lines))
	for i, line := range lines {
		texts[i] = line.Text
	}
	return texts
}

// newFile returns a file without segments, with the name and the notices of the input.
func (in input) newFile(kind recipe.InputKind) *File {
	return &File{Name: in.name, Kind: kind, Notices: in.notices}
}

// ReadAll reads a whole file. It returns one File, or for a test set or a table,
// one for each of its references and systems.
func ReadAll(ctx context.Context, r *text.Reader, options recipe.InputOptions, listed Listed) ([]*File, error) {
	lines, err := readLines(ctx, r)
	if err != nil {
		return nil, err
	}
	if err := options.Check(); err != nil {
		return nil, err
	}
	in := input{name: r.Name(), notices: r.Notices(), lines: lines, sample: sampleOf(lines)}
	in.options = options
	in.listed = listed
	return chooseFormat(in).read(ctx, in)
}

func readLines(ctx context.Context, r *text.Reader) ([]Segment, error) {
	// The lines are counted first, so that their list is made once, and not at all past the limit.
	var blocks []string
	count := 0
	err := r.Each(func(block text.Block) error {
		blocks = append(blocks, string(block.Data)) // one copy, which all the block's lines share
		count += bytes.Count(block.Data, []byte{'\n'})
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	lines := make([]Segment, 0, count)
	for _, block := range blocks {
		for line := range strings.Lines(block) {
			lines = append(lines, Segment{Line: len(lines) + 1, Text: strings.TrimSuffix(line, "\n")})
		}
	}
	return lines, nil
}

const sampleSize = 200

func sampleOf(lines []Segment) []Segment {
	var sample []Segment
	for _, line := range lines {
		if len(sample) == sampleSize {
			break
		}
		if !line.isBlank() {
			sample = append(sample, line)
		}
	}
	return sample
}

// chooseFormat detects the format of a file. If the user has named a kind of input,
// it chooses among the formats that can hold that kind.
func chooseFormat(in input) format {
	var chosen format
	for _, candidate := range formats {
		if in.options.Kind != "" && !slices.Contains(candidate.kinds, in.options.Kind) {
			continue
		}
		chosen = candidate
		if candidate.detect(in) {
			break
		}
	}
	return chosen
}
