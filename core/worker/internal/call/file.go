package call

import (
	"io"

	"phraselab/core/internal/job"
	"phraselab/core/internal/text"
	"phraselab/internal/protocol"
)

// A File is a job.StoredFile in a blob.
//
// The page stores each file as the reader hands it out: decompressed, in UTF-8, and
// with line feeds. A File that is to be stored makes that form on its first reading.
type File struct {
	name     string
	role     protocol.Role
	blob     protocol.Blob
	encoding string
	// newBlob is nil unless the file is to be stored and has not been read yet.
	newBlob func() protocol.BlobWriter
	reading *Watched
	source  io.Reader // of a table that is being built, which has no blob until it has been read
	// device is the zero value unless the file is new. So a dataset that was once stored opens under the usual limits.
	device protocol.Device
}

// NewFile returns a file that stays as it is. Its role sets its limit.
func NewFile(name string, role protocol.Role, blob protocol.Blob, encoding string) *File {
	return &File{name: name, role: role, blob: blob, encoding: encoding}
}

// NewFileToStore returns a file whose Blob, once it has been read, is in the stored form.
func (c *Call) NewFileToStore(name string, role protocol.Role, blob protocol.Blob, encoding string) *File {
	f := NewFile(name, role, blob, encoding)
	f.newBlob = c.NewBlob
	f.device = c.Device
	return f
}

// Blob returns the file's content.
func (f *File) Blob() protocol.Blob { return f.blob }

// Replace gives the file another blob with the same content.
func (f *File) Replace(blob protocol.Blob) { f.blob = blob }

// Name implements job.File.
func (f *File) Name() string { return f.name }

// CanReread implements job.File.
func (f *File) CanReread() bool { return true }

// Keep implements job.File.
func (f *File) Keep() error { return nil }

// Text implements job.StoredFile.
func (f *File) Text() job.Text { return f.blob }

// ShareRead implements job.StoredFile, for the first reading.
func (f *File) ShareRead() float64 { return float64(f.reading.done) / float64(f.reading.total) }

// Read implements job.File.
func (f *File) Read(env *job.Env, how job.Reading, use func(*text.Reader) error) error {
	if f.source != nil {
		return how.Open(f.name, f.source, "", Limits.File, func(r *text.Reader) error { return f.readAndConvert(r, use) })
	}
	open := func() io.Reader {
		watched := &Watched{progress: env.Progress, stage: how.Verb + " " + f.name, r: f.blob.Open(), total: f.blob.Size()}
		if f.newBlob != nil {
			f.reading = watched
		}
		return watched
	}
	if f.device.Inflate != nil {
		how.Inflater = &text.Inflater{Inflate: f.device.Inflate, Reopen: open}
	}
	allowed := limitsOn(f.device)
	if readArchive := how.Archive; readArchive != nil {
		how.Archive = func(content io.Reader, encoding string, limit text.Limit) error {
			limit.Bytes = min(limit.Bytes, allowed.Archive)
			if f.newBlob == nil || !f.blob.IsOnDisk() {
				return readArchive(content, encoding, limit)
			}
			copied := f.newBlob() // an archive is read whole, and stored as it is
			if err := readArchive(io.TeeReader(content, copied), encoding, limit); err != nil {
				return err
			}
			f.blob = copied.Blob()
			return nil
		}
	}
	return how.Open(f.name, open(), f.encoding, allowed.on(f.role), func(r *text.Reader) error {
		if f.newBlob == nil {
			return use(r)
		}
		return f.readAndConvert(r, use)
	})
}

// readAndConvert copies the text that passes through a reader. So what is stored is
// what was scored, whatever becomes of a file on disk. Any other blob stays as it is, and its
// copy starts only at the first block that is not in the stored form already.
func (f *File) readAndConvert(r *text.Reader, use func(*text.Reader) error) error {
	var converted protocol.BlobWriter
	if f.source != nil || f.blob.IsOnDisk() {
		converted = f.newBlob()
	}
	r.Observe(func(block text.Block) error {
		if converted == nil && r.Verbatim() {
			return nil
		}
		if converted == nil {
			converted = f.newBlob()
			converted.Append(f.blob.Head(block.Offset))
		}
		_, err := converted.Write(block.Data)
		return err
	})
	if err := use(r); err != nil {
		return err
	}
	if err := r.Each(func(text.Block) error { return nil }); err != nil { // whatever use has left
		return err
	}
	if converted != nil {
		f.blob = converted.Blob()
	}
	f.encoding = ""
	f.newBlob = nil
	f.source = nil
	return nil
}

// MadeTableName is the name of a table that the page has built.
const MadeTableName = "phrase-table"

// storeTable is job.Env.StoreTable.
func (c *Call) storeTable(content io.Reader) job.StoredFile {
	f := c.NewFileToStore(MadeTableName, protocol.TableRole, nil, "")
	f.source = content
	return f
}

// A scratch is a job.Scratch in a blob.
type scratch struct {
	protocol.BlobWriter
	kind job.ScratchKind
	call *Call
}

func (c *Call) newScratch(kind job.ScratchKind) *scratch {
	return &scratch{BlobWriter: c.NewBlob(), kind: kind, call: c}
}

func (s *scratch) Finish(name string) job.File {
	f := s.call.NewFileToStore(name, protocol.SourceRole, s.Blob(), "")
	if s.kind == job.ScratchTable { // the user can download it, so it needs a file's name
		f.name = MadeTableName
		f.role = protocol.TableRole
	}
	return f
}
