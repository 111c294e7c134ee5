package lab

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"phraselab/internal/core/cooc"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/text"
)

// An ImportRequest makes a dataset of files that have their roles.
type ImportRequest struct {
	Files        []File
	Guessed      bool   // the roles are Identify's, so sides that prove swapped may be put right
	Replaces     string // a dataset that this one corrects, and takes its name from
	SkipBad      bool
	AllowMissing bool
}

// Imported is the result of an import.
type Imported struct {
	ID      string
	Files   []File // as in the request, with the roles that they ended up with
	Listing Listing
}

// Lacking says what must still be given or chosen before files can be
// imported. It is empty when they are ready.
func Lacking(files []File) string {
	var needs []string
	for _, want := range []struct {
		role Role
		what string
	}{{Source, "the corpus's source side"}, {Target, "the corpus's target side"}, {Table, "a phrase table"}} {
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
}

func (j *job) importFiles(r ImportRequest) (Imported, error) {
	if lacking := Lacking(r.Files); lacking != "" {
		return Imported{}, text.Message{Problem: "This needs " + lacking, Remedy: "Add the file"}
	}
	im := &importer{job: j, ImportRequest: r}
	err := im.run()
	if mismatch := (prune.MismatchError{}); r.Guessed && errors.As(err, &mismatch) && mismatch.Swapped {
		source, target := indexOf(r.Files, Source), indexOf(r.Files, Target)
		r.Files[source].Role, r.Files[target].Role = Target, Source
		err = im.run()
	}
	if err == nil {
		err = im.save()
	}
	if err != nil {
		return Imported{}, err
	}
	listing, err := j.list(false)
	return Imported{im.session.dataset.ID, r.Files, listing}, err
}

func (im *importer) run() error {
	im.session = &session{parts: map[string]Blob{}}
	ix, err := im.readCorpus(func(role Role, use func(*text.Reader) error) error { return im.read(role, "Reading", use) })
	if err != nil {
		return err
	}
	im.session.index.put(false, ix)
	return im.read(Table, "Scoring", func(r *text.Reader) error { return im.score(r, ix) })
}

// read calls use with a reader of the file that has a role, and keeps the text
// that passes through it as the dataset's part.
func (im *importer) read(role Role, verb string, use func(*text.Reader) error) error {
	i := indexOf(im.Files, role)
	blob, err := im.content(im.Files, i)
	if err != nil {
		return err
	}
	im.input = im.watch(verb+" "+im.Files[i].Name, blob)
	r, err := text.Open(im.Files[i].Name, im.input, im.Files[i].Encoding)
	if err != nil {
		return err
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
	im.session.parts[string(role)] = blob
	return nil
}

// watch returns a reader that reports its progress and heeds Cancel.
func (j *job) watch(stage string, blob Blob) *progressReader {
	return &progressReader{j: j, stage: stage, r: blob.Open(), total: blob.Size()}
}

type progressReader struct {
	j           *job
	stage       string
	r           io.Reader
	done, total int64
}

func (p *progressReader) Read(buf []byte) (int, error) {
	if err := p.j.step(p.stage, p.done, p.total); err != nil {
		return 0, err
	}
	n, err := p.r.Read(buf)
	p.done += int64(n)
	return n, err
}

// forecast guesses, on the high side, how many things the whole file has if the
// part read so far has n.
func (p *progressReader) forecast(n int) int {
	return int(float64(n) * min(1000, 1.3*float64(p.total)/float64(p.done)))
}

func (im *importer) score(r *text.Reader, ix *cooc.Index) error {
	s, collector := im.session, prune.NewCollector()
	opts := prune.Options{SkipBad: im.SkipBad, AllowMissing: im.AllowMissing}
	report, err := prune.Scan(im.ctx, r, ix, opts, prune.Needs{Sources: true}, func(b *prune.Batch) error {
		if n := len(s.lines) + len(b.Entries); n > cap(s.lines) {
			n = im.input.forecast(n)
			collector.Expect(n)
			s.offsets, s.lines = prune.WithRoom(s.offsets, n), prune.WithRoom(s.lines, n)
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
	report.Notices = slices.Concat(ix.Corpus.Notices, report.Notices)
	s.columns = collector.Columns(ix.Corpus.Len())
	s.dataset = Dataset{Sentences: s.columns.N, Sources: s.columns.Sources, Report: report}
	return nil
}

// save stores the dataset, and only then removes the one that it replaces.
func (im *importer) save() error {
	s, d := im.session, &im.session.dataset
	for _, role := range []Role{Source, Target, Table} {
		d.Files = append(d.Files, im.Files[indexOf(im.Files, role)])
	}
	for _, f := range im.Files {
		if f.Role == Unused {
			d.Report.Notices = append(d.Report.Notices, text.Message{Problem: "The file " + f.Name + " was not used"})
		}
	}
	d.Name = nameFor(d)
	var old Dataset
	var oldStore Store
	if im.Replaces != "" {
		old, oldStore, _ = im.find(im.Replaces) // if it is gone, there is nothing to replace
	}
	if oldStore != nil && old.Name != nameFor(&old) {
		d.Name = old.Name
	}
	scores := im.newBlob()
	if err := s.writeScores(scores); err != nil {
		return err
	}
	s.parts[scoresPart] = scores.Blob()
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
	return BaseName(d.File(Source).Name) + " → " + BaseName(d.File(Target).Name)
}

// BaseName returns a file's name without the ending of its compression.
func BaseName(name string) string {
	for _, ending := range []string{".gz", ".bz2", ".xz", ".zst"} {
		name = strings.TrimSuffix(name, ending)
	}
	return name
}
