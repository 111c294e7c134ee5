package job

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"phraselab/core/internal/evalfile"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// Systems are files to compare, as a command line or a program lists them. A file
// that is named more than once must be the same File each time.
type Systems struct {
	References        []File
	Outputs           []Runs
	Source, Documents File     // or nil
	Names             []string // if any, one for each system that the outputs hold
}

// Runs are the outputs of one system, one for each run of its optimizer. A single
// test set or table may instead hold several systems.
type Runs struct {
	Name  string // "" stands for the names of the files
	Files []File
}

// A SystemsError says that the files hold other systems than they were listed as.
type SystemsError struct {
	Runs    []string // files that were listed as runs, although one holds several systems
	Names   int      // otherwise: so many names were given
	Systems int      // for so many systems
}

func (e SystemsError) Error() string {
	if e.Runs != nil {
		return fmt.Sprintf("a file of %s holds several systems, so it cannot be one run; name it by itself",
			strings.Join(e.Runs, ","))
	}
	return fmt.Sprintf("%s given for %s",
		message.Count(e.Names, "name is", "names are"), message.Count(e.Systems, "system", "systems"))
}

// OpenSystems reads the files, and lines up their segments.
func OpenSystems(env *Env, listed Systems, options recipe.InputOptions) (*Comparison, error) {
	files := &comparedFiles{references: listed.References, source: listed.Source, documents: listed.Documents}
	for _, runs := range listed.Outputs {
		files.outputs = append(files.outputs, runs.Files...)
	}
	if err := files.read(env, options); err != nil {
		return nil, err
	}
	if err := files.checkChoices(options.Columns); err != nil {
		return nil, err
	}

	given := files.given()
	given.References = files.withRole(listed.References, evalfile.Reference)
	for i, runs := range listed.Outputs {
		outputs := files.withRole(runs.Files, evalfile.Output)
		isRepeat := slices.ContainsFunc(listed.Outputs[:i], func(earlier Runs) bool {
			return slices.Equal(earlier.Files, runs.Files)
		})
		switch {
		case len(outputs) == len(runs.Files):
			given.Systems = append(given.Systems, evalfile.System{Name: runs.Name, Runs: outputs})
		case len(runs.Files) > 1:
			return nil, SystemsError{Runs: namesOf(runs.Files)}
		case isRepeat && outputs[0].Table != nil: // it was named once for each of its columns
		default:
			for _, output := range outputs {
				given.Systems = append(given.Systems, evalfile.System{Name: files.labelOf(output), Runs: []*evalfile.File{output}})
			}
		}
	}
	if len(listed.Names) > 0 && len(listed.Names) != len(given.Systems) {
		return nil, SystemsError{Names: len(listed.Names), Systems: len(given.Systems)}
	}
	for i, name := range listed.Names {
		given.Systems[i].Name = name
	}
	return newComparison(env, given, options)
}

func namesOf(files []File) []string {
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = file.Name()
	}
	return names
}

// ShortName returns what the system with some paths is called among all systems: its
// files' common name without their folders. It returns "", which stands for the whole
// paths, if another system would be called the same, and for standard input.
func ShortName(paths []string, all [][]string) string {
	short := func(paths []string) string {
		names := make([]string, len(paths))
		for i, path := range paths {
			names[i] = filepath.Base(path)
		}
		return evalfile.NameOfRuns(names)
	}
	name := short(paths)
	isNamesake := func(other []string) bool { return short(other) == name && !slices.Equal(other, paths) }
	switch {
	case name != "-" && !slices.ContainsFunc(all, isNamesake):
		return name
	case len(paths) > 1 && slices.ContainsFunc(all, func(other []string) bool {
		return !slices.Equal(other, paths) && evalfile.NameOfRuns(other) == evalfile.NameOfRuns(paths)
	}):
		return fmt.Sprintf("%s and %d more", paths[0], len(paths)-1) // even the folders do not tell them apart
	}
	return ""
}

// A TestSetFile is a file to compare, as the page has it: with a use that the user
// can change, and among outputs, the system that it is a run of.
type TestSetFile struct {
	File
	Use    TestSetUse
	System string
}

// A TestSetUse is what a TestSetFile is used as.
type TestSetUse int

// The uses.
const (
	AsOutput TestSetUse = iota
	AsReference
	AsSource
	AsDocuments
)

// OpenTestSet reads the files, and lines up their segments. It also returns how the columns of any
// tables were read. It does so even with an error, which the user may mend by choosing others.
func OpenTestSet(
	env *Env, listed []TestSetFile, options recipe.InputOptions,
) (*Comparison, []report.InputTable, error) {
	files, err := sortByUse(listed)
	if err != nil {
		return nil, nil, err
	}
	if err := files.read(env, options); err != nil {
		return nil, files.tables, err
	}

	given := files.given()
	for _, f := range listed {
		if f.Use != AsOutput && f.Use != AsReference {
			continue
		}
		itsReferences := evalfile.WithRole(files.contents[f.File], evalfile.Reference)
		itsOutputs := evalfile.WithRole(files.contents[f.File], evalfile.Output)
		// A test set in SGML or XML may hold both, and then says which is which. So may a table, but
		// its references are often just copies, which files.given has dealt with.
		holdsBoth := len(itsReferences)+len(itsOutputs) == len(files.contents[f.File])
		isTestSet := holdsBoth && itsOutputs[0].InTestSet
		if f.Use == AsReference || isTestSet {
			given.References = append(given.References, itsReferences...)
		}
		if f.Use == AsReference && !holdsBoth {
			continue
		}
		for _, output := range itsOutputs {
			name := f.System
			if len(itsOutputs) > 1 || isTestSet {
				name = cmp.Or(files.labelOf(output), name)
			}
			given.Systems = addRun(given.Systems, name, output)
		}
	}
	set, err := newComparison(env, given, options)
	return set, files.tables, err
}

func sortByUse(listed []TestSetFile) (*comparedFiles, error) {
	files := &comparedFiles{}
	for _, f := range listed {
		only, what := &files.source, "source"
		switch f.Use {
		case AsOutput:
			files.outputs = append(files.outputs, f.File)
			continue
		case AsReference:
			files.references = append(files.references, f.File)
			continue
		case AsDocuments:
			only, what = &files.documents, "list of documents"
		case AsSource:
		}
		if *only != nil {
			return nil, message.Message{
				File:    f.Name(),
				Problem: "there is a " + what + " already, " + (*only).Name(),
				Remedy:  "Give one of the two another role",
			}
		}
		*only = f.File
	}
	if len(files.outputs) == 0 && len(files.references) == 1 { // it may hold them too
		files.outputs = files.references
	}
	return files, nil
}

// addRun adds an output to the system that has a name, or to a new one.
func addRun(systems []evalfile.System, name string, output *evalfile.File) []evalfile.System {
	i := slices.IndexFunc(systems, func(s evalfile.System) bool { return s.Name == name })
	if i < 0 {
		return append(systems, evalfile.System{Name: name, Runs: []*evalfile.File{output}})
	}
	systems[i].Runs = append(systems[i].Runs, output)
	return systems
}
