package lab

import (
	"bytes"
	"errors"
	"maps"
	"path"
	"regexp"
	"slices"

	"phraselab/internal/core/bitext"
	"phraselab/internal/core/corpus"
	"phraselab/internal/core/decode"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// The roles of the two sides of a corpus's test set.
const (
	TestSource    Role = "test-source"
	TestReference Role = "test-reference"
)

var testRoles = [2]Role{TestSource, TestReference}

// HasTestSet reports whether the dataset has files to test translations on.
func (d *Dataset) HasTestSet() bool {
	return indexOf(d.Files, TestSource) >= 0 && indexOf(d.Files, TestReference) >= 0
}

var testName = regexp.MustCompile(`(?i)(^|[^a-z])(news)?test([^a-z]|$)`)

// chooseTestFiles takes two unused files for a test set, if they have “test” in
// their names and end as the two sides do: test.fr and test.en beside train.fr
// and train.en.
func chooseTestFiles(files []File) {
	ending := func(f File) string { return path.Ext(BaseName(f.Name)) }
	var found [2]int
	for side, role := range []Role{Source, Target} {
		like := indexOf(files, role)
		found[side] = slices.IndexFunc(files, func(f File) bool {
			return like >= 0 && f.Role == Unused && f.Note == "" && testName.MatchString(f.Name) && !testName.MatchString(files[like].Name) && ending(f) == ending(files[like])
		})
	}
	if min(found[0], found[1]) >= 0 && found[0] != found[1] {
		files[found[0]].Role, files[found[1]].Role = TestSource, TestReference
	}
}

// takeTestFiles keeps the files of a test set, if both are there.
func (im *importer) takeTestFiles() error {
	if indexOf(im.Files, TestSource) < 0 || indexOf(im.Files, TestReference) < 0 {
		return nil
	}
	for _, role := range testRoles {
		err := im.read(role, "Reading", func(r *text.Reader) error {
			r.SetLimit(Limits.Test)
			err := r.Each(func(text.Block) error { return nil })
			im.notices = append(im.notices, r.Notices()...)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// readTestFiles returns a dataset's test set, prepared as its corpus is.
func (j *job) readTestFiles(s *session) (*decode.TestSet, error) {
	var files [2]decode.File
	for side, role := range testRoles {
		r, err := j.openPart(s, "Reading", role)
		if err == nil {
			files[side], err = decode.ReadFile(r, s.dataset.Recipe.Prepare)
		}
		if err != nil {
			return nil, err
		}
	}
	return decode.NewTestSet(files[0], files[1])
}

// A TestFilesRequest gives a dataset a test set, in place of any that it has:
// two files in any order, or one with both sides.
type TestFilesRequest struct {
	Dataset string
	Files   []File
}

func (j *job) addTestFiles(r TestFilesRequest) (Listing, error) {
	s, err := j.open(r.Dataset)
	if err != nil {
		return Listing{}, err
	}
	test := &session{parts: map[string]Blob{}, dataset: Dataset{Recipe: s.dataset.Recipe}}
	im := &importer{job: j, session: test, ImportRequest: ImportRequest{Files: r.Files}}
	if err := im.takeTestSides(s); err != nil {
		return Listing{}, err
	}
	err = j.amend(r.Dataset, test.parts, func(d *Dataset) {
		for _, f := range test.dataset.Files {
			if old, err := s.store.Part(j.ctx, d.ID, string(f.Role)); err == nil {
				d.Bytes -= old.Size()
				d.Report.Notices = slices.DeleteFunc(d.Report.Notices, func(m message.Message) bool { return m.File == d.File(f.Role).Name })
			}
			d.Files = append(slices.DeleteFunc(d.Files, func(old File) bool { return old.Role == f.Role }), f)
			d.Bytes += test.parts[string(f.Role)].Size()
		}
		d.Revision, d.Origin, d.Report.Notices = d.Revision+1, "", append(d.Report.Notices, im.notices...)
	})
	if err != nil {
		return Listing{}, err
	}
	return j.list(false)
}

// takeTestSides reads the importer's files as a test set for a dataset. The
// source is the side that has more of the corpus's source words.
func (im *importer) takeTestSides(s *session) error {
	ix, err := im.indexOf(s)
	if err == nil && len(im.Files) == 1 {
		err = im.splitTestFile()
	}
	if err != nil {
		return err
	} else if len(im.Files) != 2 {
		return message.Message{Problem: "A test set is two files, its source and one reference", Remedy: "Choose both at once, or one file with both sides"}
	}
	im.Files[0].Role, im.Files[1].Role = TestSource, TestReference
	if err := im.takeTestFiles(); err != nil {
		return err
	}
	set, err := im.readTestFiles(im.session)
	if err != nil {
		return err
	}
	if test := im.session; looksSwapped(ix.Corpus, set) {
		test.dataset.Files[0].Role, test.dataset.Files[1].Role = TestReference, TestSource
		parts := maps.Clone(test.parts)
		test.parts[string(TestSource)], test.parts[string(TestReference)] = parts[string(TestReference)], parts[string(TestSource)]
	}
	return nil
}

// splitTestFile turns a file with both sides into two.
func (im *importer) splitTestFile() error {
	name := im.Files[0].Name
	r, err := text.Open(name, im.blobs[0].Open(), "")
	if err != nil {
		return err
	}
	r.SetLimit(Limits.Test)
	var sides [2]bytes.Buffer
	layout, notices, err := bitext.Split(im.ctx, r, bitext.Choice{}, &sides[0], &sides[1])
	if m, ok := errors.AsType[message.Message](err); ok {
		m.Remedy = "Choose the test set's source and its reference at once, as two files"
		return m
	}
	im.Files, im.blobs, im.notices = nil, nil, notices
	for side, column := range []bitext.Column{layout.Source, layout.Target} {
		im.Files = append(im.Files, File{Name: column.Label + " of " + name, Size: int64(sides[side].Len())})
		im.blobs = append(im.blobs, Bytes(sides[side].Bytes()))
	}
	return err
}

func looksSwapped(c *corpus.Corpus, set *decode.TestSet) bool {
	evidence := 0
	for i, source := range set.Source {
		for side, sentence := range []decode.Sentence{source, decode.Split([]byte(set.References[0][i]))} {
			for _, word := range sentence {
				if c.Sides()[side].Vocabulary.Lookup([]byte(word)) != corpus.Unknown {
					evidence--
				}
				if c.Sides()[1-side].Vocabulary.Lookup([]byte(word)) != corpus.Unknown {
					evidence++
				}
			}
		}
	}
	return evidence > 0
}
