package evalfile

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// commonLength returns the number of segments, up to the last that is not blank in
// some file. Every file must have at least that many.
func (l *Lineup) commonLength(ctx context.Context) (int, error) {
	files := l.Files()
	shortest := slices.MinFunc(files, func(a, b *File) int { return len(a.Segments) - len(b.Segments) })
	length := 0
	for _, f := range files {
		length = max(length, f.filledLength())
		if length > len(shortest.Segments) {
			return 0, l.unequalLengths(ctx, f, shortest)
		}
	}
	return length, nil
}

// unequalLengths returns an error that names every file with its length, and says
// what is known of the cause.
func (l *Lineup) unequalLengths(ctx context.Context, long, short *File) error {
	const (
		differ = "the files differ in length: "
		mend   = "Mend the files so that each has one line for each segment, in the same order"
	)
	files := l.Files()
	switch l.Kind {
	case recipe.ParseInput:
		return message.Message{
			Problem: differ + describeLengths(files, "sentence", "sentences"),
			Remedy:  "Parse each segment as one sentence, with the parser’s sentence splitting turned off",
		}
	case recipe.ScoreInput:
		if err := blameBlankRow(long, short); err != nil {
			return err
		}
		return message.Message{Problem: differ + describeLengths(files, "score", "scores"), Remedy: mend}
	}

	problem := describeSlip(ctx, long, short)
	if problem == "" {
		return message.Message{Problem: differ + describeLengths(files, "line", "lines"), Remedy: mend}
	}
	others := filesWhere(files, func(f *File) bool { return f != long && f != short })
	if len(others) > 0 {
		problem += ". Of the other files, " + describeLengths(others, "line", "lines")
	}
	return message.Message{Problem: problem, Remedy: mend}
}

func describeLengths(files []*File, singular, plural string) string {
	const fewFiles = 4 // of more, those that are equally long are named together
	var groups [][]*File
	for _, f := range files {
		i := slices.IndexFunc(groups, func(group []*File) bool { return len(group[0].Segments) == len(f.Segments) })
		if i < 0 || len(files) <= fewFiles {
			i = len(groups)
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], f)
	}
	var lengths []string
	for _, group := range groups {
		verb := " has "
		if len(group) > 1 {
			verb = " have "
		}
		count := message.Count(len(group[0].Segments), singular, plural)
		lengths = append(lengths, message.JoinSome(Names(group), "and")+verb+count)
	}
	return message.JoinSome(lengths, "and")
}

// blameBlankRow returns an error if the longer file of scores has a row without one.
func blameBlankRow(long, short *File) error {
	rows := long.Segments[:long.filledLength()]
	blank := slices.IndexFunc(rows, Segment.isBlank)
	if blank < 0 {
		return nil
	}
	return message.Message{
		File: long.Name,
		Line: rows[blank].Line,
		Problem: fmt.Sprintf("this row has no score, and with it the file has %s where %s has %s",
			message.Count(len(rows), "row", "rows"), short.Name, message.Commas(len(short.Segments))),
		Remedy: "Delete the row if it stands for no segment, or else give it a score and mend the other file",
	}
}

// describeSlip words the difference in length as for the two sides of a corpus, with
// the line from which they are out of step. It returns "" if it cannot, as for a blank file.
func describeSlip(ctx context.Context, long, short *File) string {
	if !short.hasContent() {
		return ""
	}
	longSide, err := asCorpusSide(ctx, long)
	if err != nil {
		return ""
	}
	shortSide, err := asCorpusSide(ctx, short)
	if err != nil {
		return ""
	}
	_, err = corpus.Pair(longSide, shortSide)
	var refusal message.Message
	if !errors.As(err, &refusal) || refusal.File != "" {
		return ""
	}
	return refusal.Problem
}

func asCorpusSide(ctx context.Context, f *File) (*corpus.Side, error) {
	var lines strings.Builder
	for _, segment := range f.Segments {
		lines.WriteString(segment.Text + "\n")
	}
	r, err := text.Open(f.Name, strings.NewReader(lines.String()), "")
	if err != nil {
		return nil, err
	}
	return corpus.ReadSide(ctx, r, recipe.Preparation{})
}
