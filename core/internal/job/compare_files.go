package job

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"phraselab/core/internal/evalfile"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// Systems are files to compare, as a command line or a program lists them. A file
// that is named more than once must be the same File each time.
type Systems struct {
	References []File
	Outputs    []Runs
	Names      []string // if any, one for each system that the outputs hold
}

// Runs are the outputs of one system, one for each run of its optimizer. A single
// file in SGML or XML may instead hold several systems.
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
	return fmt.Sprintf("there are %s for %s",
		message.Count(e.Names, "name", "names"), message.Count(e.Systems, "system", "systems"))
}

// OpenSystems reads the files, and lines up their segments.
func OpenSystems(env *Env, listed Systems, options recipe.InputOptions) (*Comparison, error) {
	files := slices.Clone(listed.References)
	for _, runs := range listed.Outputs {
		files = append(files, runs.Files...)
	}
	contents, err := readContents(env, files, options)
	if err != nil {
		return nil, err
	}

	var systems []evalfile.System
	for _, runs := range listed.Outputs {
		outputs := contents.withRole(runs.Files, evalfile.Output)
		switch {
		case len(outputs) == len(runs.Files):
			systems = append(systems, evalfile.System{Name: runs.Name, Runs: outputs})
		case len(runs.Files) > 1:
			return nil, SystemsError{Runs: namesOf(runs.Files)}
		default:
			for _, output := range outputs {
				systems = append(systems, evalfile.System{Name: output.Label, Runs: []*evalfile.File{output}})
			}
		}
	}
	if len(listed.Names) > 0 && len(listed.Names) != len(systems) {
		return nil, SystemsError{Names: len(listed.Names), Systems: len(systems)}
	}
	for i, name := range listed.Names {
		systems[i].Name = name
	}
	return newComparison(env, contents.withRole(listed.References, evalfile.Reference), systems)
}

func namesOf(files []File) []string {
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = file.Name()
	}
	return names
}

// ShortName returns what the system with some paths is called among all systems: its
// files' names without their folders. It returns "", which stands for the whole
// paths, if another system would be called the same, and for standard input.
func ShortName(paths []string, all [][]string) string {
	short := func(paths []string) string {
		names := make([]string, len(paths))
		for i, path := range paths {
			names[i] = filepath.Base(path)
		}
		return strings.Join(names, ",")
	}
	name := short(paths)
	isNamesake := func(other []string) bool { return short(other) == name && !slices.Equal(other, paths) }
	if name == "-" || slices.ContainsFunc(all, isNamesake) {
		return ""
	}
	return name
}

// A TestSetFile is a file to compare, as the page has it: with a role that the user
// can change, and among outputs, the system that it is a run of.
type TestSetFile struct {
	File
	IsReference bool
	System      string
}

// OpenTestSet reads the files, and lines up their segments.
func OpenTestSet(env *Env, listed []TestSetFile, options recipe.InputOptions) (*Comparison, error) {
	var files []File
	for _, f := range listed {
		files = append(files, f.File)
	}
	contents, err := readContents(env, files, options)
	if err != nil {
		return nil, err
	}

	var references []*evalfile.File
	var systems []evalfile.System
	for _, f := range listed {
		itsReferences := evalfile.WithRole(contents[f.File], evalfile.Reference)
		itsOutputs := evalfile.WithRole(contents[f.File], evalfile.Output)
		// A test set in SGML or XML may hold both, and then says which is which.
		holdsBoth := len(itsReferences)+len(itsOutputs) == len(contents[f.File])
		if f.IsReference || holdsBoth {
			references = append(references, itsReferences...)
		}
		if f.IsReference && !holdsBoth {
			continue
		}
		for _, output := range itsOutputs {
			name := f.System
			if len(itsOutputs) > 1 || holdsBoth {
				name = cmp.Or(output.Label, name)
			}
			systems = addRun(systems, name, output)
		}
	}
	return newComparison(env, references, systems)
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

// fileContents has the references and outputs that each file holds. Most hold one.
type fileContents map[File][]*evalfile.File

// readContents reads each file once, however often it is listed.
func readContents(env *Env, files []File, options recipe.InputOptions) (fileContents, error) {
	how := Reading{Verb: "Reading", Cost: textCost * int64(max(len(files), 2))} // all are held at once
	held := make([][]*evalfile.File, len(files))
	var tasks []func() error
	for i, file := range files {
		if slices.Index(files, file) < i {
			continue
		}
		tasks = append(tasks, func() error {
			return file.Read(env, how, func(r *text.Reader) (err error) {
				held[i], err = evalfile.ReadAll(env.Ctx, r, options)
				return err
			})
		})
	}
	if err := parallel.Do(env.Threads, tasks...); err != nil {
		return nil, err
	}
	contents := fileContents{}
	for _, file := range files {
		contents[file] = held[slices.Index(files, file)]
	}
	return contents, nil
}

func (c fileContents) withRole(files []File, role evalfile.Role) []*evalfile.File {
	var found []*evalfile.File
	for _, file := range files {
		found = append(found, evalfile.WithRole(c[file], role)...)
	}
	return found
}
