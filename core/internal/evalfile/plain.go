package evalfile

import (
	"context"
	"strings"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// plainFormat is text with one segment to a line. Any file can be read so.
var plainFormat = format{
	kinds:  []recipe.InputKind{recipe.TextInput},
	detect: func(input) bool { return true },
	read:   readPlain,
}

func readPlain(_ context.Context, in input) ([]*File, error) {
	f := in.newFile(recipe.TextInput)
	f.Segments = in.lines

	// The file may be a test set that does not start as one should.
	for _, line := range in.sample {
		if strings.HasPrefix(strings.TrimSpace(line.Text), "<seg id=") {
			f.note(message.Message{
				Line:    line.Line,
				Problem: "this looks like SGML or XML, and its tags are scored as words",
				Remedy:  "Remove what stands before <refset> or <tstset>, or save the segments as plain text",
			})
			break
		}
	}
	return []*File{f}, nil
}
