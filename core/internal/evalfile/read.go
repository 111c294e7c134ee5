package evalfile

import (
	"context"
	"slices"
	"strings"

	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// formats is the one list of input formats. A file is read by the first that
// detects it, so the more particular ones come first. For each kind of input, the
// last format that can hold it also reads the files that none detects.
var formats = []format{
	testSetFormat,
	conlluFormat,
	scoresFormat,
	plainFormat,
}

// A format is one way in which a file can hold segments.
type format struct {
	// kinds are the kinds of input that it can hold.
	kinds []recipe.InputKind
	// detect reports whether a file looks like this format. It should go by most of the
	// sample, so that a faulty line is reported as a fault and does not hide the format.
	detect func(sample []Segment) bool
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
}

// newFile returns a file without segments, with the name and the notices of the input.
func (in input) newFile(kind recipe.InputKind) *File {
	return &File{Name: in.name, Kind: kind, Notices: in.notices}
}

// ReadAll reads a whole file. It returns one File, or for a test set in SGML or
// XML, one for each of its references and systems.
func ReadAll(ctx context.Context, r *text.Reader, options recipe.InputOptions) ([]*File, error) {
	lines, err := readLines(ctx, r)
	if err != nil {
		return nil, err
	}
	if err := options.Check(); err != nil {
		return nil, err
	}
	in := input{name: r.Name(), notices: r.Notices(), lines: lines, sample: sampleOf(lines), options: options}
	return chooseFormat(in).read(ctx, in)
}

func readLines(ctx context.Context, r *text.Reader) ([]Segment, error) {
	var lines []Segment
	err := r.Each(func(block text.Block) error {
		data := string(block.Data) // one copy, which all the block's lines share
		lines = slices.Grow(lines, strings.Count(data, "\n"))
		for line := range strings.Lines(data) {
			lines = append(lines, Segment{Line: len(lines) + 1, Text: strings.TrimSuffix(line, "\n")})
		}
		return ctx.Err()
	})
	return lines, err
}

func sampleOf(lines []Segment) []Segment {
	const sampleSize = 200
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
		if candidate.detect(in.sample) {
			break
		}
	}
	return chosen
}
