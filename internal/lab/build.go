package lab

import (
	"bytes"

	"phraselab/internal/core/align"
	"phraselab/internal/core/corpus"
	"phraselab/internal/core/extract"
	"phraselab/internal/core/text"
	"phraselab/internal/example"
)

// extractionMemory is what an extraction may take of WebAssembly's 4 GB.
const extractionMemory = 2.2e9

// A Recipe says how a corpus is prepared, and how what the user did not give
// is made from it.
type Recipe struct {
	Prepare text.Preparation `json:"prepare"`
	Align   align.Settings   `json:"align"`
	Extract extract.Settings `json:"extract"`
}

// UsualRecipe returns the command line's defaults, and the paper's largest
// gappy table for when that kind is chosen.
func UsualRecipe() Recipe {
	return Recipe{Align: align.DefaultSettings(), Extract: extract.Settings{Kind: extract.Phrases, Cepts: 4, Gaps: 4}}
}

// takeAlignment reads the user's alignment, or makes one if a table will need it.
func (im *importer) takeAlignment(c *corpus.Corpus) (err error) {
	var links *align.Alignment
	switch {
	case indexOf(im.Files, Alignment) >= 0:
		err = im.read(Alignment, "Reading", func(r *text.Reader) (err error) {
			links, err = align.Read(r, c, im.SkipBad)
			return err
		})
	case indexOf(im.Files, Table) < 0:
		if links, err = align.Align(c, im.Recipe.Align, 1, im.progress); err == nil {
			err = im.make(Alignment, "alignment", func(w BlobWriter) error { return links.Write(w, c) })
		}
	default:
		return nil
	}
	if err == nil {
		im.notices = append(im.notices, links.Notices...)
		im.session.links.put(false, links)
	}
	return err
}

func (im *importer) buildTable(c *corpus.Corpus) error {
	links, err := im.alignmentOf(im.session)
	if err != nil {
		return err
	}
	t, err := extract.Build(c, links, im.Recipe.Extract, extractionMemory, im.progress)
	if err != nil {
		return err
	}
	err = im.make(Table, "phrase-table", func(w BlobWriter) error { return t.Write(w, 1, im.progress) })
	im.notices = append(im.notices, t.Notices...)
	return err
}

// make adds a file that PhraseLab writes to the dataset.
func (im *importer) make(role Role, name string, write func(BlobWriter) error) error {
	w := im.newBlob()
	if err := write(w); err != nil {
		return err
	}
	im.keep(role, name, w.Blob())
	return nil
}

func (im *importer) keep(role Role, name string, blob Blob) {
	s := im.session
	s.parts[string(role)], s.dataset.Files = blob, append(s.dataset.Files, File{Name: name, Role: role, Size: blob.Size(), Made: true})
}

// alignmentOf returns a dataset's alignment. If it came with a table and without
// an alignment, one is made now.
func (j *job) alignmentOf(s *session) (*align.Alignment, error) {
	return s.links.get(false, func() (*align.Alignment, error) {
		ix, err := j.indexOf(s)
		if err != nil {
			return nil, err
		}
		part := s.parts[string(Alignment)]
		if part == nil {
			part, err = derived(j, s, "alignment", func() (Bytes, error) {
				links, err := align.Align(ix.Corpus, align.DefaultSettings(), 1, j.progress)
				var lines bytes.Buffer
				if err == nil {
					err = links.Write(&lines, ix.Corpus)
				}
				return lines.Bytes(), err
			})
		}
		if err != nil {
			return nil, err
		}
		r, err := text.Open("the alignment", j.watch("Reading the alignment", part), "")
		if err != nil {
			return nil, err
		}
		return align.Read(r, ix.Corpus, true) // bad lines were reported when it was imported
	})
}

// ExampleID names the built-in dataset. It is built when it is first opened, in
// the same way as a user's, and is never stored.
const ExampleID = "example"

func (j *job) example(None) (Listing, error) {
	if _, err := j.open(ExampleID); err != nil {
		return Listing{}, err
	}
	return j.list(false)
}

func (j *job) buildExample() (*session, error) {
	im := &importer{job: new(*j), ImportRequest: ImportRequest{Recipe: UsualRecipe(), Example: true}}
	im.Recipe.Prepare = text.Preparation{Tokenize: true, Lowercase: true}
	im.newBlob = NewBytesWriter // it is small, and the browser's blobs are slower
	source, target := example.Corpus("train")
	testSource, testTarget := example.Corpus("test")
	im.blobs = []Blob{Bytes(source), Bytes(target), Bytes(testSource), Bytes(testTarget)}
	for i, f := range []File{
		{Name: "port-town.fr", Role: Source}, {Name: "port-town.en", Role: Target},
		{Name: "test.fr", Role: TestSource}, {Name: "test.en", Role: TestReference},
	} {
		f.Size, f.Preview = im.blobs[i].Size(), preview(text.Block{Data: im.blobs[i].(Bytes)})
		im.Files = append(im.Files, f)
	}
	if err := im.run(); err != nil {
		return nil, err
	}
	s := im.session
	s.dataset.stamp(ExampleID, s.parts)
	s.store = &j.memory
	return s, j.memory.Add(j.ctx, ExampleID, s.dataset.encode(), s.parts)
}
