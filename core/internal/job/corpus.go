package job

import (
	"io"

	"phraselab/core/internal/bitext"
	"phraselab/core/internal/cooc"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// Sides are the corpus as two files, with one sentence to a line.
type Sides struct {
	Source, Target File
	Layout         *report.CorpusLayout // if they were split from one file
	recoding       []message.Message    // of that file
}

var errNoCorpus = message.Message{Problem: "this needs a corpus", Remedy: "Give its two sides, or one file with both"}

// Sides returns the two sides of the corpus. One file with both is split first, so
// a caller that wants to keep those sides asks for them before the corpus.
func (d *Dataset) Sides(env *Env) (Sides, error) {
	return d.sides.Get(func() (Sides, error) {
		switch {
		case d.files.Source != nil && d.files.Target != nil:
			return Sides{Source: d.files.Source, Target: d.files.Target}, nil
		case d.files.Parallel != nil:
			return Split(env, d.files.Parallel, d.settings.Choice)
		}
		return Sides{}, errNoCorpus
	})
}

// Split makes two scratch files of a file that holds both sides.
func Split(env *Env, file File, choice recipe.CorpusChoice) (Sides, error) {
	source, err := env.Scratch(ScratchSide)
	if err != nil {
		return Sides{}, err
	}
	target, err := env.Scratch(ScratchSide)
	if err != nil {
		return Sides{}, err
	}

	var layout report.CorpusLayout
	var notices []message.Message
	var recoding []message.Message
	how := Reading{Verb: "Reading", Cost: bothSidesCost}
	how.Archive = func(content io.Reader, encoding string, limit text.Limit) error {
		archive := bitext.Archive{Name: file.Name(), Content: content, Encoding: encoding, Limit: limit}
		layout, notices, err = bitext.SplitArchive(env.Ctx, archive, choice, source, target)
		return err
	}
	err = file.Read(env, how, func(r *text.Reader) error {
		layout, notices, err = bitext.Split(env.Ctx, r, choice, source, target)
		recoding = r.Recoding()
		return err
	})
	if err != nil {
		return Sides{}, err
	}

	if env.OnLayout != nil {
		env.OnLayout(file.Name(), layout)
	}
	env.notify(notices...)
	return Sides{
		Source:   source.Finish(SideName(layout.Source, file.Name())),
		Target:   target.Finish(SideName(layout.Target, file.Name())),
		Layout:   &layout,
		recoding: recoding,
	}, nil
}

// SideName returns what messages call a side that is split from a file.
func SideName(column report.CorpusColumn, file string) string { return column.Label + " of " + file }

// Corpus returns the sentence pairs, prepared as the recipe says.
func (d *Dataset) Corpus(env *Env) (*corpus.Corpus, error) {
	return d.corpus.Get(func() (*corpus.Corpus, error) {
		sides, err := d.Sides(env)
		if err != nil {
			return nil, err
		}
		defer d.sides.Drop() // the text of split sides may be in memory
		return d.readCorpus(env, sides)
	})
}

func (d *Dataset) readCorpus(env *Env, sides Sides) (*corpus.Corpus, error) {
	readLines := corpus.ReadSide
	if d.files.hasOwnAlignment() {
		readLines = corpus.ReadAlignedSide
	}
	readSide := func(file File) (*corpus.Side, error) {
		return read(env, file, Reading{Verb: "Reading", Cost: sideCost}, func(r *text.Reader) (*corpus.Side, error) {
			if sides.Layout == nil {
				if err := env.checkProse(r); err != nil {
					return nil, err
				}
			}
			return readLines(env.Ctx, r, d.settings.Recipe.Prepare)
		})
	}
	var source, target *corpus.Side
	readSource := func() (err error) {
		source, err = readSide(sides.Source)
		return err
	}
	readTarget := func() (err error) {
		target, err = readSide(sides.Target)
		return err
	}
	if err := parallel.Do(env.Threads, readSource, readTarget); err != nil {
		return nil, err
	}
	source.NoteChanges(sides.recoding)
	paired, err := corpus.Pair(source, target)
	if err != nil {
		return nil, err
	}

	notices := paired.Notices
	if sides.Layout != nil {
		blankRows := paired.Rows - paired.Len()
		notices = sides.Layout.WithoutFillerNotice(notices, blankRows)
	}
	env.notify(notices...)
	return paired, nil
}

// A StructureError refuses to take a structured file for sentences. Env.AsText turns it into a notice.
type StructureError struct{ message.Message }

// checkProse looks at the start of a file that should have one sentence to a line.
func (env *Env) checkProse(r *text.Reader) error {
	first, err := r.First()
	if err != nil {
		return err
	}
	found := bitext.FindStructure(r.Name(), first)
	switch {
	case found == nil:
		return nil
	case env.AsText:
		problem := "this seems to be " + found.Name + ", but each line was read as a sentence, with any markup"
		env.notify(message.Message{File: r.Name(), Problem: problem})
		return nil
	}
	return StructureError{Message: found.Refusal(r.Name())}
}

// Index returns the index that counts phrases in the corpus. It is quick to build,
// so it is never cached.
func (d *Dataset) Index(env *Env) (*cooc.Index, error) {
	return d.index.Get(func() (*cooc.Index, error) {
		c, err := d.Corpus(env)
		if err != nil {
			return nil, err
		}
		if err := env.Begin("Indexing the corpus"); err != nil {
			return nil, err
		}
		return cooc.NewIndex(env.Ctx, c, env.Threads)
	})
}

// LooksUntokenized reports whether a corpus has punctuation joined to its words.
func LooksUntokenized(c *corpus.Corpus) bool { return c.Source.LooksRaw() || c.Target.LooksRaw() }
