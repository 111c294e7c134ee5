package job

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"phraselab/core/internal/evalfile"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// comparedFiles are the files of a comparison by their use, and once they are read, what they hold.
type comparedFiles struct {
	references, outputs []File
	source, documents   File // or nil

	// contents has the references and outputs that each file holds. Most hold one.
	contents map[File][]*evalfile.File
	tables   []report.InputTable
}

func distinct(files []File) []File {
	var once []File
	for _, file := range files {
		if file != nil && !slices.Contains(once, file) {
			once = append(once, file)
		}
	}
	return once
}

// read reads each file once, however often it is listed. It goes on after a fault in one, so that
// all tables are known.
func (c *comparedFiles) read(env *Env, options recipe.InputOptions) error {
	files := distinct(slices.Concat(c.references, c.outputs, []File{c.source, c.documents}))
	held := make([][]*evalfile.File, len(files))
	faults := make([]error, len(files))
	var tasks []func() error
	for i, file := range files {
		tasks = append(tasks, func() error {
			held[i], faults[i] = c.readOne(env, file, len(files), options)
			return env.Ctx.Err()
		})
	}
	if err := parallel.Do(env.Threads, tasks...); err != nil {
		return err
	}

	c.contents = map[File][]*evalfile.File{}
	for i, file := range files {
		c.contents[file] = held[i]
		if fault, ok := errors.AsType[evalfile.ColumnsError](faults[i]); ok {
			c.tables = append(c.tables, fault.Table)
		} else if faults[i] == nil && held[i][0].Table != nil {
			c.tables = append(c.tables, *held[i][0].Table)
		}
	}
	for _, fault := range faults {
		if fault != nil {
			return fault
		}
	}
	return nil
}

// readOne reads one of so many files, which are all held at once.
func (c *comparedFiles) readOne(
	env *Env, file File, files int, options recipe.InputOptions,
) (held []*evalfile.File, err error) {
	listed := evalfile.Listed{
		AsReference:     slices.Contains(c.references, file),
		AsOutput:        slices.Contains(c.outputs, file),
		Alone:           len(distinct(c.outputs)) == 1,
		BesideReference: slices.ContainsFunc(c.references, func(other File) bool { return other != file }),
	}
	if !listed.AsReference && !listed.AsOutput {
		listed.AsSource = file == c.source
		options.Column = ""
		if options.Kind != recipe.TextInput {
			options.Kind = ""
		}
		if file == c.documents {
			options.Kind = recipe.TextInput
		}
	}
	how := Reading{Verb: "Reading", Cost: textCost * int64(max(files, 2))}
	if file != c.documents {
		how.Archive = func(content io.Reader, _ string, limit text.Limit) (err error) {
			held, err = evalfile.ReadWorkbook(env.Ctx, file.Name(), content, limit, options, listed)
			return err
		}
	}
	err = file.Read(env, how, func(r *text.Reader) (err error) {
		held, err = evalfile.ReadAll(env.Ctx, r, options, listed)
		return err
	})
	return held, err
}

// checkChoices refuses a choice of a column that no file has, which would otherwise do nothing.
func (c *comparedFiles) checkChoices(choices recipe.ColumnChoices) error {
	var names, numbers []string
	for _, table := range c.tables {
		for _, column := range table.Columns {
			numbers = append(numbers, strconv.Itoa(column.Number))
			if quoted := message.Quote([]byte(column.Name)); !slices.Contains(names, quoted) {
				names = append(names, quoted)
			}
		}
	}
	for _, choice := range choices.List() {
		wanted := message.Quote([]byte(choice.Name))
		isWanted := func(name string) bool { return strings.EqualFold(name, wanted) }
		if !slices.ContainsFunc(names, isWanted) && !slices.Contains(numbers, choice.Name) {
			return message.Message{
				Problem: "no file has a column " + wanted,
				Remedy:  "Choose " + cmp.Or(message.JoinSome(names, "or"), "a file that is a table"),
			}
		}
	}
	return nil
}

// given returns all but the references and the systems, which each front door lists in its own way.
func (c *comparedFiles) given() evalfile.Given {
	var given evalfile.Given
	if c.source != nil {
		given.Source = c.contents[c.source][0]
	}
	if c.documents != nil {
		given.Documents = c.contents[c.documents][0]
	}
	for _, file := range distinct(c.outputs) {
		held := c.contents[file]
		if references := evalfile.WithRole(held, evalfile.Reference); len(references) < len(held) {
			given.Held = append(given.Held, references)
		}
	}
	return given
}

func (c *comparedFiles) withRole(files []File, role evalfile.Role) []*evalfile.File {
	var found []*evalfile.File
	for _, file := range files {
		found = append(found, evalfile.WithRole(c.contents[file], role)...)
	}
	return found
}

// labelOf returns the name of one of several systems in a file. Where another table has the same
// label, it is the full name, which has the file's too.
func (c *comparedFiles) labelOf(output *evalfile.File) string {
	isNamesake := func(other *evalfile.File) bool { return other.Label == output.Label && other.Name != output.Name }
	if !output.InTestSet && slices.ContainsFunc(c.withRole(c.outputs, evalfile.Output), isNamesake) {
		return output.Name
	}
	return output.Label
}

// ReadWordList returns the words of a file, with a line feed after each.
func ReadWordList(env *Env, file File) (string, error) {
	return read(env, file, Reading{Verb: "Reading", Cost: textCost}, func(r *text.Reader) (string, error) {
		var words strings.Builder
		err := r.Each(func(block text.Block) error {
			for word := range strings.FieldsSeq(string(block.Data)) {
				words.WriteString(word + "\n")
			}
			return nil
		})
		env.notify(r.Notices()...)
		return words.String(), err
	})
}
