package job

import (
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
	err = file.Read(env, Reading{Verb: "Reading", Cost: bothSidesCost}, func(r *text.Reader) error {
		layout, notices, err = bitext.Split(env.Ctx, r, choice, source, target)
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
		Source: source.Finish(layout.Source.Label + " of " + file.Name()),
		Target: target.Finish(layout.Target.Label + " of " + file.Name()),
		Layout: &layout,
	}, nil
}

// Corpus returns the sentence pairs, prepared as the recipe says.
func (d *Dataset) Corpus(env *Env) (*corpus.Corpus, error) {
	return d.corpus.Get(func() (*corpus.Corpus, error) {
		sides, err := d.Sides(env)
		if err != nil {
			return nil, err
		}
		defer d.sides.Drop() // the text of split sides may be in memory
		return readCorpus(env, sides, d.settings.Recipe.Prepare)
	})
}

func readCorpus(env *Env, sides Sides, prepare recipe.Preparation) (*corpus.Corpus, error) {
	var source, target *corpus.Side
	readSource := func() (err error) {
		source, err = readSide(env, sides.Source, prepare)
		return err
	}
	readTarget := func() (err error) {
		target, err = readSide(env, sides.Target, prepare)
		return err
	}
	if err := parallel.Do(env.Threads, readSource, readTarget); err != nil {
		return nil, err
	}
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

func readSide(env *Env, file File, prepare recipe.Preparation) (*corpus.Side, error) {
	return read(env, file, Reading{Verb: "Reading", Cost: textCost}, func(r *text.Reader) (*corpus.Side, error) {
		return corpus.ReadSide(env.Ctx, r, prepare)
	})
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
