package session

import (
	"errors"
	"slices"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/decode"
	"phraselab/core/internal/job"
	"phraselab/core/worker/internal/call"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
)

// AddTestFiles gives a dataset a test set, in place of any that it has.
func (all *Sessions) AddTestFiles(c *call.Call, r protocol.TestFilesRequest) error {
	s, err := all.Open(c, r.Dataset)
	if err != nil {
		return err
	}
	own := *c // its blobs change if one file has both sides
	im := newImporter(&own, all.library, r.Files)
	if err := im.takeTestSet(s); err != nil {
		return err
	}
	return all.library.Amend(c.Ctx, r.Dataset, im.parts(), func(d *protocol.Dataset) {
		for _, f := range im.record.Files {
			if old, err := s.store.Part(c.Ctx, d.ID, string(f.Role)); err == nil {
				d.Bytes -= old.Size()
				forgetFile(d, f.Role)
			}
			d.Files = append(d.Files, f)
			d.Bytes += im.files[f.Role].Blob().Size()
		}
		d.Report.Notices = append(d.Report.Notices, im.notices...)
		d.Origin = ""
		d.Revision++
	})
}

// forgetFile takes the file that has a role, and the notices on it, out of a record.
func forgetFile(d *protocol.Dataset, role protocol.Role) {
	name := d.File(role).Name
	d.Report.Notices = slices.DeleteFunc(d.Report.Notices, func(m message.Message) bool { return m.File == name })
	d.Files = slices.DeleteFunc(d.Files, func(f protocol.File) bool { return f.Role == role })
}

// takeTestSet reads the given files as a test set for a dataset. The source is the
// one that has more of the corpus's source words.
func (im *importer) takeTestSet(s *Session) error {
	c, err := s.Dataset.Corpus(im.call.Env())
	if err != nil {
		return err
	}
	if len(im.given) == 1 {
		if err := im.splitTestFile(); err != nil {
			return err
		}
	}
	if len(im.given) != len(testRoles) {
		return message.Message{
			Problem: "A test set is two files, its source and one reference",
			Remedy:  "Choose both at once, or one file with both sides",
		}
	}
	for i, role := range testRoles {
		im.given[i].Role = role
	}
	if err := im.takeTestFiles(); err != nil {
		return err
	}

	im.env.AsText = false // nobody has been asked about these files
	source := im.files[protocol.TestSourceRole]
	reference := im.files[protocol.TestReferenceRole]
	set, err := job.ReadTestSet(im.env, source, []job.File{reference}, s.Record.Recipe.Prepare)
	if err != nil {
		return err
	}
	if looksSwapped(c, set) {
		swapRoles(im.record.Files, protocol.TestSourceRole, protocol.TestReferenceRole)
		im.files[protocol.TestSourceRole] = reference
		im.files[protocol.TestReferenceRole] = source
	}
	return nil
}

// splitTestFile turns the one given file, which has both sides, into two.
func (im *importer) splitTestFile() error {
	both := call.NewFile(im.given[0].Name, protocol.TestSourceRole, im.call.Blobs[0], "")
	sides, err := job.Split(im.env, both, recipe.CorpusChoice{})
	if fault, ok := errors.AsType[message.Message](err); ok {
		fault.Remedy = "Choose the test set's source and its reference at once, as two files"
		return fault
	}
	if err != nil {
		return err
	}
	im.given = nil
	im.call.Blobs = nil
	for _, side := range []job.File{sides.Source, sides.Target} {
		blob := side.(*call.File).Blob()
		im.given = append(im.given, protocol.File{Name: side.Name(), Size: blob.Size()})
		im.call.Blobs = append(im.call.Blobs, blob)
	}
	return nil
}

// looksSwapped reports whether a corpus knows more of a test set's words with the
// test set's sides exchanged.
func looksSwapped(c *corpus.Corpus, set *decode.TestSet) bool {
	asGiven, exchanged := 0, 0
	for i, source := range set.Source {
		reference := decode.Split([]byte(set.References[0][i]))
		asGiven += countKnown(source, c.Source) + countKnown(reference, c.Target)
		exchanged += countKnown(source, c.Target) + countKnown(reference, c.Source)
	}
	return exchanged > asGiven
}

func countKnown(sentence decode.Sentence, side *corpus.Side) int {
	return len(sentence) - job.CountUnknown(sentence, side.Vocabulary)
}
