package evalfile

import (
	"context"
	"fmt"
	"slices"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// A System is the outputs of one system: a file for each run of its optimizer.
type System struct {
	Name string // "" stands for the names of its files
	Runs []*File
}

// A Lineup is references and systems whose segments are in one order.
type Lineup struct {
	Kind       recipe.InputKind
	References []*File  // none for scores
	Systems    []System // no two have the same name
	// Counted has the indexes of the segments that count: all but those that are blank in every file.
	Counted []int
	// About has, for each segment that counts, its source, document and domain as far as they are known.
	About []About
	// Notices are those of the files, and those on how they fit together.
	Notices []message.Message

	source *File   // or nil
	copies []*File // the references again, as further files of outputs hold them
}

// Given is the files of a comparison.
type Given struct {
	References []*File // scores need none
	// Held are the references that the files of outputs hold beside those, by file. They are used if
	// there are no others.
	Held    [][]*File
	Systems []System

	// These may be nil.
	Source    *File
	Documents *File // plain text, with a line for each segment

	Common bool // use only the ids that every file has
}

// LineUp checks that the files belong together, and lines them up. It does not
// change the files, which may serve other lineups too.
func LineUp(ctx context.Context, given Given) (*Lineup, error) {
	l := &Lineup{References: slices.Clone(given.References), Systems: slices.Clone(given.Systems), source: given.Source}
	if len(l.References) == 0 && len(given.Held) > 0 {
		l.References = slices.Clone(given.Held[0])
		l.copies = slices.Concat(given.Held[1:]...)
	}
	if err := l.nameSystems(); err != nil {
		return nil, err
	}
	if err := l.dropReferencesOfScores(); err != nil {
		return nil, err
	}
	if err := l.findKind(); err != nil {
		return nil, err
	}
	if err := l.checkReferences(); err != nil {
		return nil, err
	}
	if err := l.matchByID(given.Common); err != nil {
		return nil, err
	}
	l.gatherNotices()
	length, err := l.commonLength(ctx)
	if err != nil {
		return nil, err
	}
	l.chooseCounted(length)
	l.noteBlankReferences()
	if err := l.checkBlankOutputs(); err != nil {
		return nil, err
	}
	if err := l.gatherAbout(length, given.Documents); err != nil {
		return nil, err
	}
	return l, l.checkCopies()
}

// gatherNotices adds the notices of the files. Those that come from one table have the same ones.
func (l *Lineup) gatherNotices() {
	files := l.Files()
	if l.source != nil {
		files = append(files, l.source)
	}
	for _, f := range files {
		for _, notice := range f.Notices {
			if !slices.Contains(l.Notices, notice) {
				l.Notices = append(l.Notices, notice)
			}
		}
	}
}

// Outputs returns the runs of all systems, in a new slice.
func (l *Lineup) Outputs() []*File {
	var files []*File
	for _, system := range l.Systems {
		files = append(files, system.Runs...)
	}
	return files
}

// Files returns the references and then the outputs, in a new slice.
func (l *Lineup) Files() []*File { return slices.Concat(l.References, l.Outputs()) }

// nameSystems gives each system a name of its own.
func (l *Lineup) nameSystems() error {
	if len(l.Systems) == 0 {
		return message.Message{Problem: "there is no system to score", Remedy: "Add the output of at least one"}
	}
	taken := map[string]bool{}
	for i, system := range l.Systems {
		if len(system.Runs) == 0 {
			return message.Message{Problem: fmt.Sprintf("system %d has no file", i+1), Remedy: "Add its output"}
		}
		wanted := system.Name
		if wanted == "" {
			wanted = NameOfRuns(Names(system.Runs))
		}
		name := wanted
		for n := 2; taken[name]; n++ {
			name = fmt.Sprintf("%s (%d)", wanted, n)
		}
		l.Systems[i] = System{Name: name, Runs: slices.Clone(system.Runs)}
		taken[name] = true
	}
	return nil
}

// dropReferencesOfScores sets the references aside if the outputs are scores.
func (l *Lineup) dropReferencesOfScores() error {
	outputs := filesWhere(l.Outputs(), (*File).hasContent)
	if len(outputs) == 0 || outputs[0].Kind != recipe.ScoreInput || len(l.References) == 0 {
		return nil
	}
	reference, output := l.References[0], outputs[0]
	if reference.Kind == recipe.ScoreInput {
		return message.Message{
			File:    reference.Name,
			Problem: fmt.Sprintf("the reference holds numbers, as %s does", output.Name),
			Remedy: "Leave out the reference if the files are scores; " +
				"if they are translations, choose text as the kind of input",
		}
	}
	l.Notices = append(l.Notices, message.Message{
		File:    reference.Name,
		Problem: fmt.Sprintf("references are not used, since %s holds %s", output.Name, output.Kind.Label()),
	})
	l.References = nil
	return nil
}

// findKind finds the one kind of all files. A blank file fits any.
func (l *Lineup) findKind() error {
	files := filesWhere(l.Files(), (*File).hasContent)
	if len(files) == 0 {
		return message.Message{
			File:    l.Files()[0].Name,
			Problem: "this file is blank, and so are any others",
			Remedy:  "Choose files with one segment to a line",
		}
	}
	l.Kind = files[0].Kind
	for _, f := range files {
		if f.Kind != l.Kind {
			return message.Message{
				File: f.Name,
				Problem: fmt.Sprintf("this file holds %s, but %s holds %s",
					f.Kind.Label(), files[0].Name, l.Kind.Label()),
				Remedy: "Compare files of one kind at a time; if this one was misjudged, choose the kind of input",
			}
		}
	}
	return nil
}

// checkReferences refuses files that need a reference and have none, and a reference that is all blank.
func (l *Lineup) checkReferences() error {
	if l.Kind != recipe.ScoreInput && len(l.References) == 0 {
		first := filesWhere(l.Outputs(), (*File).hasContent)[0]
		remedy := "Add a reference translation"
		if first.Table != nil && len(first.Table.Columns) > 1 {
			remedy += ", or say which column holds it (--column reference=NAME)"
		}
		return message.Message{
			File:    first.Name,
			Problem: l.Kind.Label() + " cannot be scored without a reference",
			Remedy:  remedy,
		}
	}
	for _, reference := range l.References {
		if !reference.hasContent() {
			return message.Message{
				File:    reference.Name,
				Problem: "the reference is blank",
				Remedy:  "Choose a file with one reference translation to a line",
			}
		}
	}
	return nil
}
