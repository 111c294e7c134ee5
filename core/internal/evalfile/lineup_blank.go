package evalfile

import (
	"fmt"
	"slices"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// chooseCounted goes through that many segments, and skips those that are blank in every file.
func (l *Lineup) chooseCounted(length int) {
	files := l.Files()
	var skipped []int
	for i := range length {
		if anyHasSegment(files, i) {
			l.Counted = append(l.Counted, i)
		} else {
			skipped = append(skipped, i)
		}
	}
	l.noteSegments(files[0], skipped, "blank in every file, and left out")
}

// anyHasSegment reports whether segment i is not blank in at least one of the files.
func anyHasSegment(files []*File, i int) bool {
	return slices.ContainsFunc(files, func(f *File) bool { return !f.Segments[i].isBlank() })
}

func (l *Lineup) noteBlankReferences() {
	if len(l.References) == 0 {
		return
	}
	inNone := l.countedWhere(func(i int) bool { return !anyHasSegment(l.References, i) })
	l.noteSegments(l.References[0], inNone, "without any reference, so all output there counts as wrong")
	for _, f := range l.References {
		inOthers := l.countedWhere(func(i int) bool {
			return f.Segments[i].isBlank() && anyHasSegment(l.References, i)
		})
		l.noteSegments(f, inOthers, "blank, and scored against the other references only")
	}
}

// checkBlankOutputs notes blank translations, and refuses missing scores.
func (l *Lineup) checkBlankOutputs() error {
	for _, f := range l.Outputs() {
		blank := l.countedWhere(func(i int) bool { return f.Segments[i].isBlank() })
		if len(blank) > 0 && l.Kind == recipe.ScoreInput {
			return message.Message{
				File:    f.Name,
				Line:    f.Segments[blank[0]].Line,
				Problem: "there is no score, though another file has one",
				Remedy:  "Give the segment a score, or take it out of every file",
			}
		}
		l.noteSegments(f, blank, "blank, and scored as empty output")
	}
	return nil
}

func (l *Lineup) countedWhere(holds func(i int) bool) []int {
	var indexes []int
	for _, i := range l.Counted {
		if holds(i) {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// noteSegments adds a notice of what some segments of a file are, if there are any.
func (l *Lineup) noteSegments(f *File, indexes []int, what string) {
	if len(indexes) == 0 {
		return
	}
	first := fmt.Sprintf("line %d", f.Segments[indexes[0]].Line)
	if f.hasIDs() {
		first = f.IDs[indexes[0]].String()
	}
	subject := message.Count(len(indexes), "segment is", "segments are")
	l.Notices = append(l.Notices, message.Message{
		File:    f.Name,
		Problem: fmt.Sprintf("%s %s (the first is %s)", subject, what, first),
	})
}
