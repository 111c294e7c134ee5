package lab

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"phraselab/internal/core/bitext"
	"phraselab/internal/core/cooc"
	"phraselab/internal/core/flat"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// An ImportRequest makes a dataset of files that have their roles.
type ImportRequest struct {
	Files    []File
	Guessed  bool   // the roles are Identify's, so sides that prove swapped may be put right
	Replaces string // a dataset that this one corrects, and takes its name from
	Recipe   Recipe
	Example  bool // the files are the built-in example's
	Credit   string
	Lenient
}

// Lenient says which faults in the files are passed over.
type Lenient struct {
	SkipBad      bool `json:"skipBad,omitempty"`
	AllowMissing bool `json:"allowMissing,omitempty"`
}

// Imported is the result of an import.
type Imported struct {
	ID       string
	Files    []File // as in the request, with the roles that they ended up with
	Listing  Listing
	Settings string // those that came in a workspace file
}

// Lacking says what must still be given or chosen before files can be
// imported. It is empty when they are ready.
func Lacking(files []File) string {
	if indexOf(files, Parallel) >= 0 {
		return ""
	}
	var needs []string
	for _, want := range []struct {
		role Role
		what string
	}{{Source, "the corpus's source side"}, {Target, "the corpus's target side"}} {
		if indexOf(files, want.role) < 0 {
			needs = append(needs, want.what)
		}
	}
	return strings.Join(needs, " and ")
}

func indexOf(files []File, role Role) int {
	return slices.IndexFunc(files, func(f File) bool { return f.Role == role })
}

// An importer turns files into a dataset's parts.
type importer struct {
	*job
	ImportRequest
	session *session
	input   *progressReader // of the file being read
	notices []message.Message
}

func (j *job) importFiles(r ImportRequest) (Imported, error) { return j.importAs(r, Dataset{}) }

// importAs takes the name, the origin and the notices of like, where it has them.
func (j *job) importAs(r ImportRequest, like Dataset) (Imported, error) {
	if lacking := Lacking(r.Files); lacking != "" {
		return Imported{}, message.Message{Problem: "This needs " + lacking, Remedy: "Add the file"}
	}
	im := &importer{job: j, ImportRequest: r}
	err := im.run()
	if mismatch := (prune.MismatchError{}); r.Guessed && errors.As(err, &mismatch) && mismatch.Swapped {
		swapSides(r.Files)
		err = im.run()
	}
	if err == nil {
		d := &im.session.dataset
		if d.Name, d.Origin = cmp.Or(like.Name, d.Name), like.Origin; like.Report.Notices != nil {
			d.Report.Notices = like.Report.Notices
		}
		err = im.save()
	}
	if err != nil {
		return Imported{}, err
	}
	listing, err := j.list(false)
	return Imported{ID: im.session.dataset.ID, Files: r.Files, Listing: listing}, err
}

func (im *importer) run() error {
	s := &session{parts: map[string]Blob{}, dataset: Dataset{Recipe: im.Recipe, Example: im.Example, Credit: im.Credit, Lenient: im.Lenient}}
	im.session, im.notices = s, nil
	read := func(role Role, use func(*text.Reader) error) error { return im.read(role, "Reading", use) }
	if indexOf(im.Files, Parallel) >= 0 {
		if err := im.splitParallel(); err != nil {
			return err
		}
		read = func(role Role, use func(*text.Reader) error) error { return im.readMade(role, "Reading", use) }
	}
	ix, err := im.readCorpus(im.Recipe.Prepare, read)
	if err != nil {
		return err
	}
	s.index.put(false, ix)
	s.dataset.Raw = !im.Recipe.Prepare.Tokenize && (ix.Corpus.Source.LooksRaw() || ix.Corpus.Target.LooksRaw())
	layout := cmp.Or(s.dataset.File(Parallel).Layout, &bitext.Layout{})
	im.notices = append(im.notices, layout.Sift(ix.Corpus.Notices, ix.Corpus.Rows-ix.Corpus.Len())...)
	if err := im.takeTestFiles(); err != nil {
		return err
	}
	if err := im.takeAlignment(ix.Corpus); err != nil {
		return err
	}
	score := func(r *text.Reader) error { return im.score(r, ix) }
	if indexOf(im.Files, Table) >= 0 {
		err = im.read(Table, "Scoring", score)
	} else if err = im.buildTable(ix.Corpus); err == nil {
		err = im.readMade(Table, "Scoring", score)
	}
	if err != nil {
		return err
	}
	for _, f := range im.Files {
		if f.Role == Unused || !f.Made && s.dataset.File(f.Role).Name != f.Name {
			why := strings.TrimSuffix(strings.TrimPrefix(f.Note, f.Name+": "), ".")
			if why != "" {
				why = ": " + why
			}
			s.dataset.Report.Notices = append(s.dataset.Report.Notices, message.Message{Problem: "The file " + f.Name + " was not used" + why})
		}
	}
	s.dataset.Name = nameFor(&s.dataset)
	scores := im.newBlob()
	err = s.writeScores(scores)
	s.parts[scoresPart] = scores.Blob()
	return err
}

// read calls use with a reader of the file that has a role, and keeps the text
// that passes through it as the dataset's part.
func (im *importer) read(role Role, verb string, use func(*text.Reader) error) error {
	i := indexOf(im.Files, role)
	blob, err := im.content(im.Files, i)
	if err != nil {
		return err
	}
	f := im.Files[i]
	if f.Preview == nil {
		block, _ := im.firstBlock(im.Files, i) // a fault shows when the whole is read
		f.Preview = preview(block)
	}
	im.session.dataset.Files = append(im.session.dataset.Files, f)
	f.Encoding = im.encodingOf(im.Files, i)
	return im.readBlob(f, blob, verb, use)
}

func (im *importer) readMade(role Role, verb string, use func(*text.Reader) error) error {
	return im.readBlob(im.session.dataset.File(role), im.session.parts[string(role)], verb, use)
}

func (im *importer) readBlob(f File, blob Blob, verb string, use func(*text.Reader) error) error {
	im.input = im.watch(verb+" "+f.Name, blob)
	r, err := text.Open(f.Name, im.input, f.Encoding)
	if err != nil {
		return err
	}
	if r.SetLimit(Limits.Corpus); f.Role != Source && f.Role != Target {
		r.SetLimit(Limits.Limit)
	}
	var copied BlobWriter // nil while the file itself can serve as the part
	r.Observe(func(b text.Block) error {
		if r.Verbatim() {
			return nil
		}
		if copied == nil {
			copied = im.newBlob()
			copied.Append(blob.Head(b.Offset))
		}
		_, err := copied.Write(b.Data)
		return err
	})
	if err := use(r); err != nil {
		return err
	}
	if copied != nil {
		blob = copied.Blob()
	}
	im.session.parts[string(f.Role)] = blob
	return nil
}

func (im *importer) score(r *text.Reader, ix *cooc.Index) error {
	s, collector := im.session, prune.NewCollector()
	opts := prune.Options{SkipBad: im.SkipBad, AllowMissing: im.AllowMissing}
	report, err := prune.Scan(im.ctx, r, ix, opts, prune.Needs{Sources: true}, func(b *prune.Batch) error {
		if n := len(s.lines) + len(b.Entries); n > Limits.Entries {
			return message.Message{File: r.Name(), Problem: "the table has more than " + message.Commas(Limits.Entries) + " entries", Remedy: Limits.Remedy}
		} else if n > cap(s.lines) {
			n = min(Limits.Entries, max(n*5/4, im.input.forecast(n)))
			collector.Expect(n)
			s.offsets, s.lines = flat.WithRoom(s.offsets, n), flat.WithRoom(s.lines, n)
		}
		collector.Add(b)
		for i := range b.Entries {
			s.offsets = append(s.offsets, b.Offset+int64(b.Entries[i].Start))
			s.lines = append(s.lines, uint32(b.Entries[i].Number))
		}
		return nil
	})
	if err != nil {
		return err
	}
	report.Notices = slices.Concat(im.notices, report.Notices)
	s.columns = collector.Columns(ix.Corpus.Len())
	s.dataset.Sentences, s.dataset.Sources, s.dataset.Report = s.columns.N, s.columns.Sources, report
	return nil
}

// save stores the dataset, and only then removes the one that it replaces.
func (im *importer) save() error {
	s, d := im.session, &im.session.dataset
	var old Dataset
	var oldStore Store
	if im.Replaces != "" {
		old, oldStore, _ = im.find(im.Replaces) // if it is gone, there is nothing to replace
	}
	if oldStore != nil && old.Name != nameFor(&old) {
		d.Name = old.Name
	}
	store, err := im.add(d, s.parts)
	if err != nil {
		return err
	}
	// From here on, use the store's copies: the user may move the files.
	if err := s.attach(context.WithoutCancel(im.ctx), store); err != nil {
		return err
	}
	im.current.put(d.ID, s)
	if oldStore != nil && (d.Unsaved == "" || old.Unsaved != "") {
		return oldStore.Delete(im.ctx, old.ID)
	}
	return nil
}

func nameFor(d *Dataset) string {
	if d.Example {
		return "Life in a port town (model-written)"
	}
	if f := d.File(Parallel); f.Role == Parallel {
		return BaseName(f.Name)
	}
	return BaseName(d.File(Source).Name) + " → " + BaseName(d.File(Target).Name)
}

// BaseName returns a file's name without the ending of its compression.
func BaseName(name string) string {
	for _, ending := range []string{".gz", ".bz2", ".xz", ".zst"} {
		name = strings.TrimSuffix(name, ending)
	}
	return name
}
