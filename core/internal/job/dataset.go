package job

import (
	"phraselab/core/internal/align"
	"phraselab/core/internal/cooc"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/lazy"
	"phraselab/core/internal/scan"
	"phraselab/core/internal/table"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// Files are those that a dataset starts from. Any may be nil.
type Files struct {
	// The corpus is two files, or one with both sides. Without a corpus, a table
	// can still be pruned by top-n and by cut-offs.
	Source, Target File
	Parallel       File

	Alignment File
	Table     File
	// These say that a file is not the user's own, but was made earlier from this
	// corpus by the dataset's recipe.
	AlignmentMade, TableMade bool
}

// Settings say how a dataset's files are read, and how the missing ones are made.
type Settings struct {
	Recipe  recipe.Dataset
	Choice  recipe.CorpusChoice // for Files.Parallel
	Lenient recipe.Lenient
	Rules   bool // read the table as hierarchical even if that is not detected
}

// A Dataset is a corpus with a phrase table, and all that has been worked out from
// them. Calls may overlap; those that need the same stage wait for one another.
type Dataset struct {
	files    Files
	settings Settings
	cache    Cache

	sides     lazy.Value[Sides]
	corpus    lazy.Value[*corpus.Corpus]
	index     lazy.Value[*cooc.Index]
	alignment lazy.Value[*align.Alignment]
	table     lazy.Value[File]
	shape     lazy.Value[table.Shape]
	scores    scoreStage
	noise     noiseStage
	standings standingStage
	usages    lazy.Value[[2][]report.Usage]
	glossary  lazy.Keyed[float64, *report.Glossary] // by Noise level
}

// NewDataset returns a dataset of which nothing has been read yet.
func NewDataset(files Files, settings Settings) *Dataset {
	d := &Dataset{files: files, settings: settings}
	d.scores.dataset = d
	d.noise.dataset = d
	d.standings.dataset = d
	return d
}

// UseCache has slow results stored in a cache from now on, and looked for there.
// It must not overlap with other calls.
func (d *Dataset) UseCache(cache Cache) { d.cache = cache }

// HasCorpus reports whether the files include a corpus.
func (d *Dataset) HasCorpus() bool { return d.files.Source != nil || d.files.Parallel != nil }

// CheckFiles reads the user's corpus and alignment, and the start of the user's table, so
// that a fault in them shows before any slow work.
func (d *Dataset) CheckFiles(env *Env) error {
	if d.HasCorpus() {
		if _, err := d.Corpus(env); err != nil {
			return err
		}
	}
	if d.files.Alignment != nil {
		if _, err := d.Alignment(env); err != nil {
			return err
		}
	}
	if d.files.Table == nil {
		return nil
	}
	_, err := d.Shape(env)
	return err
}

func (f Files) hasOwnTable() bool     { return f.Table != nil && !f.TableMade }
func (f Files) hasOwnAlignment() bool { return f.Alignment != nil && !f.AlignmentMade }

func (s Settings) scanOptions(env *Env) scan.Options {
	return scan.Options{
		Threads:      env.Threads,
		Rules:        s.Rules,
		SkipBad:      s.Lenient.SkipBad,
		AllowMissing: s.Lenient.AllowMissing,
	}
}
