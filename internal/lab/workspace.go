package lab

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"regexp"
	"strings"
	"time"

	"github.com/klauspost/compress/flate"

	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// WorkspaceEnding ends the name of a workspace file.
const WorkspaceEnding = ".phraselab.zip"

const (
	workspaceFormat = 1
	manifestName    = "manifest.json"
)

// A manifest is the table of contents of a workspace file.
type manifest struct {
	Format   int               `json:"phraselab"`
	Dataset  Bundle            `json:"dataset"`
	Notices  []message.Message `json:"notices,omitempty"` // from reading the original files
	Settings json.RawMessage   `json:"settings,omitempty"`
}

// A WorkspaceRequest asks for a dataset as one file, with the page's settings for it.
type WorkspaceRequest struct{ ID, Settings string }

var unsafeInName = regexp.MustCompile(`[^\pL\pN._-]+`)

// SafeName returns a name that any file system takes, and that has no folders.
func SafeName(name string) string {
	return cmp.Or(strings.Trim(unsafeInName.ReplaceAllString(message.Shorten(name, 80), "-"), ".-"), "file")
}

func (j *job) saveWorkspace(r WorkspaceRequest) (None, error) {
	d, blobs, err := j.stored(r.ID)
	if err != nil {
		return false, err
	}
	m := manifest{Format: workspaceFormat, Dataset: d.Bundle(true), Notices: d.Report.Notices, Settings: json.RawMessage(r.Settings)}
	m.Dataset.Decoded = d.Kind != TestSet
	out := j.newBlob()
	archive := zip.NewWriter(out)
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
	add := func(name string, content io.Reader) error {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.UnixMilli(max(d.Created, 1e12))})
		if err == nil {
			_, err = io.Copy(w, content)
		}
		return err
	}
	for i := range m.Dataset.Files {
		f := &m.Dataset.Files[i]
		if f.Path = fmt.Sprintf("files/%d-%s", i+1, SafeName(f.Name)); m.Dataset.Decoded {
			f.Path = BaseName(f.Path)
		}
		if err := add(f.Path, j.watch("Packing "+f.Name, blobs[i])); err != nil {
			return false, err
		}
	}
	listed, err := json.MarshalIndent(m, "", "  ")
	err = cmp.Or(err, add(manifestName, bytes.NewReader(listed)), archive.Close())
	j.saved = out.Blob()
	return false, err
}

// openWorkspace imports the call's one blob, which has the given name.
func (j *job) openWorkspace(name string) (Imported, error) {
	m, blobs, err := j.unpack(j.blobs[0])
	var explained message.Message
	switch {
	case err == nil:
	case j.ctx.Err() != nil:
		return Imported{}, err
	case errors.As(err, &explained):
		explained.File = name
		return Imported{}, explained
	default:
		return Imported{}, message.Message{File: name, Problem: fmt.Sprintf("this workspace file is cut off or damaged (%v)", err), Remedy: "Copy or export it again"}
	}
	like := Dataset{}
	like.Report.Notices = append([]message.Message{}, m.Notices...)
	imported, err := j.importBundle(m.Dataset, blobs, like)
	imported.Settings = string(m.Settings)
	return imported, err
}

func (j *job) unpack(file Blob) (m manifest, blobs []Blob, err error) {
	archive, err := zip.NewReader(&readAhead{Blob: file}, file.Size())
	if err != nil {
		return m, nil, err
	}
	folder := workspaceFolder(archive)
	if m, err = readManifest(archive, folder); err != nil {
		return m, nil, err
	}
	room := Limits.Bytes
	for _, f := range m.Dataset.Files {
		content, err := archive.Open(folder + f.Path)
		if err != nil {
			return m, nil, err
		}
		info, err := content.Stat()
		if err != nil {
			return m, nil, err
		}
		// The archive's reader holds a file to its stated size, which is negative from 2⁶³ up.
		if info.Size() > room || info.Size() < 0 {
			return m, nil, Limits.TooLarge(f.Name)
		}
		if m.Dataset.Kind == TestSet { // its files can be many, so they share the limit
			room -= info.Size()
		}
		blob := j.newBlob()
		if _, err := io.Copy(blob, &progressReader{j: j, stage: "Unpacking " + f.Name, r: content, total: info.Size()}); err != nil {
			return m, nil, err
		}
		blobs = append(blobs, blob.Blob())
	}
	return m, blobs, nil
}

// workspaceFolder returns what paths in an archive start with. A workspace that
// was unpacked and zipped again has its files inside a folder.
func workspaceFolder(archive *zip.Reader) (folder string) {
	for _, f := range archive.File {
		dir, name := path.Split(path.Clean(strings.ReplaceAll(f.Name, `\`, "/")))
		if name == manifestName && dir == "" {
			return ""
		} else if name == manifestName && folder == "" {
			folder = dir
		}
	}
	return folder
}

// readManifest reads a manifest however an editor has saved it, and checks it.
func readManifest(archive *zip.Reader, folder string) (m manifest, _ error) {
	foreign := message.Message{Problem: "this zip archive is not a PhraseLab workspace", Remedy: "Unpack it, and drop the text files inside"}
	listed, err := archive.Open(folder + manifestName)
	if errors.Is(err, fs.ErrNotExist) {
		return m, foreign
	} else if err != nil {
		return m, err
	}
	var data []byte
	r, err := text.Open(manifestName, listed, "")
	if err == nil {
		r.SetLimit(text.Limit{Bytes: InlineLimit})
		err = r.Each(func(b text.Block) error { data = append(data, b.Data...); return nil })
	}
	if err != nil {
		return m, errors.New(strings.TrimSuffix(err.Error(), ".")) // not as a Message, which would pass for one about the archive
	}
	switch err = json.Unmarshal(data, &m); {
	case m.Format > workspaceFormat:
		return m, message.Message{Problem: "this workspace was made by a newer PhraseLab", Remedy: "Open it with that version, or unpack it and drop its files"}
	case err != nil:
		return m, fmt.Errorf("%s: %w", manifestName, err)
	case m.Format == 0 && m.Dataset.Files == nil: // another program's
		return m, foreign
	}
	for _, notice := range r.Notices() {
		notice.Remedy = "If names look wrong, save it as UTF-8"
		m.Notices = append(m.Notices, notice)
	}
	return m, m.Dataset.Check()
}

// readAhead serves the zip reader's many small reads from few large ones, since
// each read of a browser's blob is slow.
type readAhead struct {
	Blob
	start int64
	data  []byte
}

func (r *readAhead) ReadAt(p []byte, offset int64) (n int, err error) {
	if offset < 0 || offset >= r.Size() {
		return 0, io.EOF
	}
	if end := offset + int64(len(p)); offset < r.start || end > r.start+int64(len(r.data)) {
		r.start = offset
		if r.data, err = readRange(r.Blob, r.data, offset, min(r.Size(), end+2<<20)); err != nil {
			return 0, err
		}
	}
	if n = copy(p, r.data[offset-r.start:]); n < len(p) {
		return n, io.EOF
	}
	return n, nil
}
