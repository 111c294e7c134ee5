package share

import (
	"archive/zip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"phraselab/core/internal/job"
	"phraselab/core/internal/text"
	"phraselab/core/worker/internal/call"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
)

// IsWorkspace reports whether a file is meant as a workspace, even if it is damaged. Other zip
// archives may hold a corpus.
func IsWorkspace(name string, file protocol.Blob) bool {
	name = strings.ToLower(name)
	if !strings.HasSuffix(name, ".zip") && !call.IsArchive(file) {
		return false
	}
	archive, err := zip.NewReader(&readAhead{Blob: file}, file.Size())
	if err != nil {
		return strings.HasSuffix(name, ".zip")
	}
	return strings.HasSuffix(name, protocol.WorkspaceEnding) || slices.ContainsFunc(archive.File, func(f *zip.File) bool {
		return path.Base(strings.ReplaceAll(f.Name, `\`, "/")) == manifestName || strings.HasPrefix(f.Name, "files/1-")
	})
}

// unpack returns the manifest of a workspace file, and the content of each file in it.
func unpack(c *call.Call, file protocol.Blob) (*manifest, []protocol.Blob, error) {
	archive, err := zip.NewReader(&readAhead{Blob: file}, file.Size())
	if err != nil {
		return nil, nil, err
	}
	folder := workspaceFolder(archive)
	m, err := readManifest(archive, folder)
	if err != nil {
		return nil, nil, err
	}

	var blobs []protocol.Blob
	room := call.Limits.File.Bytes
	for _, f := range m.Dataset.Files {
		blob, err := unpackFile(c, archive, folder+f.Path, f.Name, room)
		if err != nil {
			return nil, nil, err
		}
		if m.Dataset.Kind == protocol.TestSet { // its files can be many, so they share the limit
			room -= blob.Size()
		}
		blobs = append(blobs, blob)
	}
	return m, blobs, nil
}

func unpackFile(c *call.Call, archive *zip.Reader, path, name string, room int64) (protocol.Blob, error) {
	content, err := archive.Open(path)
	if err != nil {
		return nil, err
	}
	info, err := content.Stat()
	if err != nil {
		return nil, err
	}
	// The archive's reader holds a file to its stated size, which is negative from 2⁶³ up.
	if info.Size() > room || info.Size() < 0 {
		return nil, call.Limits.File.TooLarge(name)
	}
	blob := c.NewBlob()
	if _, err := io.Copy(blob, c.Watch("Unpacking "+name, content, info.Size())); err != nil {
		return nil, err
	}
	return blob.Blob(), nil
}

// workspaceFolder returns what paths in an archive start with. A workspace that was
// unpacked and zipped again has its files inside a folder.
func workspaceFolder(archive *zip.Reader) string {
	folder := ""
	for _, f := range archive.File {
		dir, name := path.Split(path.Clean(strings.ReplaceAll(f.Name, `\`, "/")))
		if name != manifestName {
			continue
		}
		if dir == "" {
			return ""
		}
		if folder == "" {
			folder = dir
		}
	}
	return folder
}

var errForeign = message.Message{
	Problem: "this zip archive is not a PhraseLab workspace",
	Remedy:  "Unpack it, and drop the text files inside",
}

// readManifest reads a manifest however an editor has saved it, and checks it.
func readManifest(archive *zip.Reader, folder string) (*manifest, error) {
	listed, err := archive.Open(folder + manifestName)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, errForeign
	}
	if err != nil {
		return nil, err
	}
	data, notices, err := readText(listed)
	if err != nil { // not as a Message, which would pass for one about the archive
		return nil, errors.New(strings.TrimSuffix(err.Error(), "."))
	}

	m := &manifest{}
	err = json.Unmarshal(data, m)
	switch {
	case m.Format > workspaceFormat:
		return nil, message.Message{
			Problem: "this workspace was made by a newer PhraseLab",
			Remedy:  "Open it with that version, or unpack it and drop its files",
		}
	case err != nil:
		return nil, fmt.Errorf("%s: %w", manifestName, err)
	case m.Format == 0 && m.Dataset.Files == nil: // another program's manifest
		return nil, errForeign
	}
	for _, notice := range notices {
		notice.Remedy = "If names look wrong, save it as UTF-8"
		m.Notices = append(m.Notices, notice)
	}
	return m, m.Dataset.Check()
}

// readText returns a manifest in UTF-8, with the notices of reading it.
func readText(listed io.Reader) ([]byte, []message.Message, error) {
	r, err := text.Open(manifestName, listed, "")
	if err != nil {
		return nil, nil, err
	}
	const most = 16 << 20 // which has room for the decisions about a large glossary
	r.SetLimit(text.Limit{Bytes: most})
	var data []byte
	err = r.Each(func(block text.Block) error {
		data = append(data, block.Data...)
		return nil
	})
	return data, r.Notices(), err
}

// readAhead serves the zip reader's many small reads from few large ones, since each
// read of a browser's blob is slow.
type readAhead struct {
	protocol.Blob
	start int64 // of data, in the blob
	data  []byte
}

func (r *readAhead) ReadAt(p []byte, offset int64) (int, error) {
	const ahead = 2 << 20
	if offset < 0 || offset >= r.Size() {
		return 0, io.EOF
	}
	end := offset + int64(len(p))
	if offset < r.start || end > r.start+int64(len(r.data)) {
		var err error
		r.start = offset
		if r.data, err = job.ReadRange(r.Blob, r.data, offset, min(r.Size(), end+ahead)); err != nil {
			return 0, err
		}
	}
	n := copy(p, r.data[offset-r.start:])
	if n < len(p) {
		return n, io.EOF
	}
	return n, nil
}
