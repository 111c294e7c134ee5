package evalfile

import (
	"context"
	"fmt"
	"slices"
	"strings"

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
	// Notices are those of the files, and those on how they fit together.
	Notices []message.Message
}

// LineUp checks that the files belong together, and lines them up. Scores need
// no references. It does not change the files, which may serve other lineups too.
func LineUp(ctx context.Context, references []*File, systems []System) (*Lineup, error) {
	l := &Lineup{References: slices.Clone(references), Systems: slices.Clone(systems)}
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
	if err := l.matchByID(); err != nil {
		return nil, err
	}
	for _, f := range l.Files() {
		l.Notices = append(l.Notices, f.Notices...)
	}
	length, err := l.commonLength(ctx)
	if err != nil {
		return nil, err
	}
	l.chooseCounted(length)
	l.noteBlankReferences()
	if err := l.checkBlankOutputs(); err != nil {
		return nil, err
	}
	return l, nil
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
			wanted = strings.Join(Names(system.Runs), ",")
		}
		name := wanted
		for n := 2; taken[name]; n++ {
			name = fmt.Sprintf("%s (%d)", wanted, n)
		}
		l.Systems[i].Name = name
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
		return message.Message{
			File:    filesWhere(l.Outputs(), (*File).hasContent)[0].Name,
			Problem: l.Kind.Label() + " cannot be scored without a reference",
			Remedy:  "Add a reference translation",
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
