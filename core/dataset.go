package core

import (
	"cmp"
	"context"
	"io"
	"strings"

	"phraselab/core/internal/bitext"
	"phraselab/core/internal/disk"
	"phraselab/core/internal/job"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// Files are the paths of a dataset's files. What is missing is made from the corpus when
// it is first needed. A table alone can still be pruned by top-n and by cut-offs.
type Files struct {
	Source, Target string // the two sides of the corpus, with one sentence to a line
	Corpus         string // instead, one file with both sides, such as TSV or TMX
	Alignment      string // links such as 0-0 1-2
	Table          string // a Moses phrase table
}

// Options say how a dataset's files are read, and how the missing ones are made.
type Options struct {
	Resources

	Tokenize  bool // split punctuation from the words of the corpus, and of a test set
	Lowercase bool // put them in lower case

	SkipBadLines bool // skip malformed lines of the table and the alignment, with a notice
	AllowMissing bool // go on even if the corpus lacks most of the table's phrases
	AsText       bool // take each line for a sentence, even in a file that looks like markup or records

	Layout     Layout
	Aligner    Aligner
	Extraction Extraction
}

// Layout says how Files.Corpus is read. What is left empty is detected.
type Layout struct {
	Format         string // a name from docs/corpus-files.md, such as "tsv" or "tmx"
	Source, Target string // the sides: languages, headings, or column numbers from 1
	Header         string // whether the first row holds headings: "yes" or "no"
	Quotes         string // whether quotes enclose cells: "yes" or "no"
	Sheet          string // the name of a workbook's worksheet; by default the first
}

func (l Layout) choice() recipe.CorpusChoice {
	return recipe.CorpusChoice{
		Format: recipe.CorpusFormat(strings.ToLower(l.Format)),
		Source: l.Source,
		Target: l.Target,
		Header: recipe.Answer(l.Header),
		Quotes: recipe.Answer(l.Quotes),
		Sheet:  l.Sheet,
	}
}

// Aligner says how words are aligned where there is no Files.Alignment.
type Aligner struct {
	Model      int    // IBM Model 1, or by default 2 with a diagonal prior
	Iterations int    // by default 5
	Symmetrize string // by default "grow-diag-final-and"
}

// Extraction says how a table is built where there is no Files.Table, or where a sweep
// holds sentences out.
type Extraction struct {
	MaxLength    int    // of a side, in words; by default 7, or 10 for rules, or none with Cepts
	Hierarchical bool   // Hiero rules; a table that is given is then also read as rules
	Cepts, Gaps  int    // if Cepts is above 0: unions of up to so many cepts, with up to so many gaps
	Smoothing    string // "good-turing", "kneser-ney" or "zens-ney"; by default none
	Flexibility  bool   // add flexibility scores
	Variant      int    // of flexibility for rules: 1 for H1, 2 for H2, and by default 3 for H3
}

func (o Options) settings() (job.Settings, error) {
	usual := recipe.DefaultAlignment()
	s := job.Settings{
		Recipe: recipe.Dataset{
			Prepare: recipe.Preparation{Tokenize: o.Tokenize, Lowercase: o.Lowercase},
			Align: recipe.Alignment{
				Model:      cmp.Or(o.Aligner.Model, usual.Model),
				Iterations: cmp.Or(o.Aligner.Iterations, usual.Iterations),
				Symmetrize: cmp.Or(o.Aligner.Symmetrize, usual.Symmetrize),
			},
		},
		Choice:  o.Layout.choice(),
		Lenient: recipe.Lenient{SkipBad: o.SkipBadLines, AllowMissing: o.AllowMissing},
		Rules:   o.Extraction.Hierarchical,
	}
	if err := bitext.Check(s.Choice); err != nil {
		return s, err
	}
	if err := s.Recipe.Align.Check(); err != nil {
		return s, err
	}
	var err error
	s.Recipe.Extract, err = o.Extraction.recipe()
	return s, err
}

func (e Extraction) recipe() (recipe.Extraction, error) {
	extraction := recipe.Extraction{
		Kind:        recipe.Phrases,
		MaxLength:   e.MaxLength,
		Cepts:       e.Cepts,
		Gaps:        e.Gaps,
		Smoothing:   e.Smoothing,
		Flexibility: e.Flexibility,
		Variant:     e.Variant,
	}
	isGappy := e.Cepts != 0 || e.Gaps != 0
	switch {
	case isGappy && e.Hierarchical:
		return extraction, Message{Problem: "a table cannot have both rules and cepts", Remedy: "Choose one kind"}
	case isGappy:
		extraction.Kind = recipe.Gappy
	case e.Hierarchical:
		extraction.Kind = recipe.Rules
	}
	return extraction, extraction.Check()
}

func (f Files) check(layout Layout) error {
	hasSides := f.Source != "" || f.Target != ""
	switch {
	case hasSides && f.Corpus != "":
		return Message{Problem: "the corpus is given twice", Remedy: "Give either Corpus, or Source and Target"}
	case hasSides && (f.Source == "" || f.Target == ""):
		return Message{Problem: "the corpus has only one side", Remedy: "Give both Source and Target"}
	case !hasSides && f.Corpus == "" && (f.Table == "" || f.Alignment != ""):
		return Message{Problem: "there is no corpus", Remedy: "Give Source and Target, or Corpus"}
	case f.Corpus == "" && layout != Layout{}:
		return Message{Problem: "a Layout is for a corpus in one file", Remedy: "Give Corpus, or leave Layout empty"}
	}
	return nil
}

// A Dataset is a corpus with a phrase table. It remembers what it has worked out, such as
// the index of the corpus, so later calls are quicker than the first. Its methods may be
// called from several goroutines. Calls that need the same stage wait for one another, and
// one that waits notices only afterwards that its context has ended.
//
// The corpus is held in memory. The table is read again by each call, so its file must not
// change while the dataset is open. A table that is built, or that comes from a pipe, is kept
// in a temporary file.
//
// Each result has the notices of opening the dataset, and then those of its own call.
// Notices on aligning and extracting come with the call that first needs those stages.
type Dataset struct {
	job       *job.Dataset
	disk      *disk.Disk
	resources Resources
	asText    bool
	notices   []message.Message // of opening it
}

// Open reads a corpus and any alignment, and looks at the start of any table. Close the
// dataset when you are done with it.
func Open(ctx context.Context, files Files, options Options) (*Dataset, error) {
	if err := files.check(options.Layout); err != nil {
		return nil, err
	}
	settings, err := options.settings()
	if err != nil {
		return nil, errorOf(err)
	}
	d := &Dataset{resources: options.serialized(), asText: options.AsText}
	if d.disk, err = options.open(); err != nil {
		return nil, errorOf(err)
	}
	inputs := job.Files{
		Source:    d.disk.File(files.Source),
		Target:    d.disk.File(files.Target),
		Parallel:  d.disk.File(files.Corpus),
		Alignment: d.disk.File(files.Alignment),
		Table:     d.disk.File(files.Table),
	}
	d.job = job.NewDataset(inputs, settings)
	if options.Progress != nil && files.Table != "" {
		d.disk.Watch(files.Table, d.resources.watch)
	}

	c := d.begin(ctx)
	if err := d.job.CheckFiles(c.Env); err != nil {
		d.Close()
		return nil, errorOf(err)
	}
	d.notices = c.notices
	return d, nil
}

func (d *Dataset) begin(ctx context.Context) *call {
	c := d.resources.begin(ctx, d.disk)
	c.AsText = d.asText
	return c
}

// Close removes the dataset's temporary files, such as a table that it has built. No call
// may follow it.
func (d *Dataset) Close() { d.disk.Close() }

// A FlexibilityResult says what [Dataset.Flexibility] did.
type FlexibilityResult struct {
	Entries int
	Notices []Message
}

// Flexibility writes the table with the flexibility scores of Sennrich (2013) after each
// lexical weight. Every line is kept. The corpus is extracted again to count contexts, in
// the way that the table's entries show unless Options.Extraction says.
//
// After an error, part of the result may have been written.
func (d *Dataset) Flexibility(ctx context.Context, w io.Writer) (*FlexibilityResult, error) {
	c := d.begin(ctx)
	entries, err := d.job.AddFlexibility(c.Env, cancellableWriter{ctx: ctx, w: w})
	if err != nil {
		return nil, errorOf(err)
	}
	return &FlexibilityResult{Entries: entries, Notices: messagesOf(d.notices, c.notices)}, nil
}

// A cancellableWriter stops work that watches no context itself.
type cancellableWriter struct {
	ctx context.Context
	w   io.Writer
}

func (c cancellableWriter) Write(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.w.Write(p)
}
