package cli

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"phraselab/internal/core/compare"
	"phraselab/internal/core/parallel"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// compareFiles are the files of the compare command.
type compareFiles struct {
	references []string
	systems    [][]string // the paths of each system's runs
	names      []string
	options    compare.ReadOptions
}

// setSystems splits each argument at its commas, unless a file has that very name.
func (c *compareFiles) setSystems(args []string) error {
	for _, arg := range args {
		runs := []string{arg}
		if _, err := os.Stat(arg); err != nil {
			runs = strings.Split(arg, ",")
		}
		if slices.Contains(runs, "") {
			return usagef("a file's name is missing in %q; join runs with commas and no spaces", arg)
		}
		c.systems = append(c.systems, runs)
	}
	return nil
}

func (c *compareFiles) paths() []string {
	return slices.Concat(c.references, slices.Concat(c.systems...))
}

// read reads each file once, however often it is named.
func (c *compareFiles) read(ctx context.Context, in *inputs, threads int) (*compare.Set, error) {
	paths := c.paths()
	files := make([][]*compare.File, len(paths))
	var tasks []func() error
	for i, path := range paths {
		if slices.Index(paths, path) == i {
			tasks = append(tasks, func() error {
				return in.hold(path, "", textCost*int64(max(len(paths), 2)), func(r *text.Reader) (err error) {
					files[i], err = compare.ReadAll(ctx, r, c.options)
					return err
				})
			})
		}
	}
	if err := parallel.Do(threads, tasks...); err != nil {
		return nil, err
	}
	filesAt := func(some []string, role compare.Role) (found []*compare.File) {
		for _, path := range some {
			found = append(found, compare.WithRole(files[slices.Index(paths, path)], role)...)
		}
		return found
	}
	var systems []compare.System
	for i, runs := range c.systems {
		outputs := filesAt(runs, compare.Output)
		switch {
		case len(outputs) == len(runs):
			systems = append(systems, compare.System{Name: c.name(i), Runs: outputs})
		case len(runs) > 1:
			return nil, usagef("a file of %s holds several systems, so it cannot be one run; name it by itself", strings.Join(runs, ","))
		default:
			for _, f := range outputs {
				systems = append(systems, compare.System{Name: f.Label, Runs: []*compare.File{f}})
			}
		}
	}
	if err := c.rename(systems); err != nil {
		return nil, err
	}
	return compare.Prepare(ctx, filesAt(c.references, compare.Reference), systems)
}

// rename applies --name.
func (c *compareFiles) rename(systems []compare.System) error {
	if len(c.names) > 0 && len(c.names) != len(systems) {
		return usagef("there are %s for %s; give --name once for each",
			message.Count(len(c.names), "name", "names"), message.Count(len(systems), "system", "systems"))
	}
	for i, name := range c.names {
		systems[i].Name = name
	}
	return nil
}

// name returns what a system is called by default: its files' names, with their
// folders only if another system would otherwise be called the same.
func (c *compareFiles) name(system int) string {
	short := func(runs []string) string {
		names := make([]string, len(runs))
		for i, path := range runs {
			names[i] = filepath.Base(path)
		}
		return strings.Join(names, ",")
	}
	runs := c.systems[system]
	namesake := func(other []string) bool { return short(other) == short(runs) && !slices.Equal(other, runs) }
	if short(runs) == "-" || slices.ContainsFunc(c.systems, namesake) {
		return "" // the files' names as messages have them
	}
	return short(runs)
}
