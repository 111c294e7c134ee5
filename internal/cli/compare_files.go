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
	if len(c.names) > 0 && len(c.names) != len(args) {
		return usagef("there are %s for %s; give --name once for each",
			text.Count(len(c.names), "name", "names"), text.Count(len(args), "system", "systems"))
	}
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
	files := make([]*compare.File, len(paths))
	var tasks []func() error
	for i, path := range paths {
		if slices.Index(paths, path) == i {
			tasks = append(tasks, func() error {
				return in.read(path, "", func(r *text.Reader) (err error) {
					files[i], err = compare.Read(ctx, r, c.options)
					return err
				})
			})
		}
	}
	if err := parallel.Do(threads, tasks...); err != nil {
		return nil, err
	}
	filesAt := func(some []string) (found []*compare.File) {
		for _, path := range some {
			found = append(found, files[slices.Index(paths, path)])
		}
		return found
	}
	systems := make([]compare.System, len(c.systems))
	for i, runs := range c.systems {
		systems[i] = compare.System{Name: c.name(i), Runs: filesAt(runs)}
	}
	return compare.Prepare(ctx, filesAt(c.references), systems)
}

// name returns what a system is called: by default its files' names, with their
// folders only if another system would otherwise be called the same.
func (c *compareFiles) name(system int) string {
	if len(c.names) > 0 {
		return c.names[system]
	}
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
