package job

import (
	"bytes"
	"errors"
	"io"

	"phraselab/core/internal/extract"
	"phraselab/core/internal/table"
	"phraselab/core/internal/text"
	"phraselab/internal/recipe"
)

// builtTableName is what messages call a table that a dataset has built.
const builtTableName = "the table built from the corpus"

// Table returns the phrase table: the user's file, or else one built by the recipe.
func (d *Dataset) Table(env *Env) (File, error) {
	return d.table.Get(func() (File, error) {
		if d.files.Table != nil {
			return d.files.Table, nil
		}
		scratch, err := env.Scratch(ScratchTable)
		if err != nil {
			return nil, err
		}
		if _, err := d.Extract(env, scratch); err != nil {
			return nil, err
		}
		return scratch.Finish(builtTableName), nil
	})
}

// tableName returns what messages call the table, without building it.
func (d *Dataset) tableName() string {
	if d.files.Table != nil {
		return d.files.Table.Name()
	}
	if built, ok := d.table.Peek(); ok {
		return built.Name()
	}
	return builtTableName
}

// Extract builds a table by the recipe and writes it. It returns the number of entries.
func (d *Dataset) Extract(env *Env, w io.Writer) (entries int, _ error) {
	built, err := d.build(env, d.settings.Recipe.Extract)
	if err != nil {
		return 0, err
	}
	defer built.Close()
	if err := built.Write(w, env.Progress); err != nil {
		return 0, err
	}
	env.notify(built.Notices...)
	return built.Len(), nil
}

// build extracts and counts the phrase pairs of the aligned corpus. The caller closes the result.
func (d *Dataset) build(env *Env, settings recipe.Extraction) (*extract.Built, error) {
	c, err := d.Corpus(env)
	if err != nil {
		return nil, err
	}
	links, err := d.Alignment(env)
	if err != nil {
		return nil, err
	}
	return extract.Build(c, links, settings, env.room(), env.Progress)
}

func (env *Env) room() extract.Room {
	return extract.Room{Threads: env.Threads, Memory: env.Limits.Extraction, Disk: env.Disk}
}

// keptTable returns the table in a form that can be read more than once.
func (d *Dataset) keptTable(env *Env) (File, error) {
	file, err := d.Table(env)
	if err != nil {
		return nil, err
	}
	return file, file.Keep()
}

// Shape returns what the start of the table shows of its kind.
func (d *Dataset) Shape(env *Env) (table.Shape, error) {
	return d.shape.Get(func() (table.Shape, error) {
		file, err := d.keptTable(env)
		if err != nil {
			return table.Shape{}, err
		}
		shape, err := read(env, file, Reading{Verb: "Reading"}, readShape)
		shape.Rules = shape.Rules || d.settings.Rules
		return shape, err
	})
}

// readShape looks at the first block that is not blank, as scan.Read does.
func readShape(r *text.Reader) (table.Shape, error) {
	for {
		block, err := r.Next(nil)
		if errors.Is(err, io.EOF) {
			return table.Shape{}, nil // scoring will say that the table is empty
		}
		if err != nil {
			return table.Shape{}, err
		}
		if len(bytes.TrimSpace(block.Data)) > 0 {
			return table.ShapeOf(block), nil
		}
	}
}
