package share

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/klauspost/compress/flate"

	"phraselab/core/worker/internal/call"
	"phraselab/core/worker/internal/session"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
)

const (
	workspaceFormat = 1
	manifestName    = "manifest.json"
)

// A manifest is the table of contents of a workspace file, which is a zip archive.
type manifest struct {
	Format   int               `json:"phraselab"`
	Dataset  protocol.Bundle   `json:"dataset"`
	Notices  []message.Message `json:"notices,omitempty"` // from reading the original files
	Settings json.RawMessage   `json:"settings,omitempty"`
}

// SaveWorkspace makes a dataset the file that goes back with the reply.
func (s Sharer) SaveWorkspace(c *call.Call, r protocol.WorkspaceRequest) (protocol.None, error) {
	d, blobs, err := s.files(c, r.ID)
	if err != nil {
		return false, err
	}
	m := manifest{
		Format:   workspaceFormat,
		Dataset:  d.Bundle(true),
		Notices:  d.Report.Notices,
		Settings: json.RawMessage(r.Settings),
	}
	m.Dataset.Decoded = d.Kind != protocol.TestSet
	const earliest = 1e12 // a zip archive cannot say 1970, the date of the built-in test set
	created := time.UnixMilli(max(d.Created, earliest))
	return false, c.Save(false, func(w io.Writer) error { return pack(c, w, m, blobs, created) })
}

func pack(c *call.Call, w io.Writer, m manifest, blobs []protocol.Blob, created time.Time) error {
	archive := zip.NewWriter(w)
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) {
		return flate.NewWriter(w, flate.BestSpeed)
	})
	add := func(path string, content io.Reader) error {
		member, err := archive.CreateHeader(&zip.FileHeader{Name: path, Method: zip.Deflate, Modified: created})
		if err != nil {
			return err
		}
		_, err = io.Copy(member, content)
		return err
	}

	for i, blob := range blobs {
		f := &m.Dataset.Files[i]
		f.Path = fmt.Sprintf("files/%d-%s", i+1, protocol.SafeName(f.Name))
		if m.Dataset.Decoded { // and so no longer compressed
			f.Path = protocol.BaseName(f.Path)
		}
		if err := add(f.Path, c.Watch("Packing "+f.Name, blob.Open(), blob.Size())); err != nil {
			return err
		}
	}
	listed, err := json.MarshalIndent(m, "", "  ")
	if err != nil {
		return err
	}
	if err := add(manifestName, bytes.NewReader(listed)); err != nil {
		return err
	}
	return archive.Close()
}

// OpenWorkspace imports the call's one blob, which has the given name.
func (s Sharer) OpenWorkspace(c *call.Call, name string) (protocol.Imported, error) {
	m, blobs, err := unpack(c, c.Blobs[0])
	if err != nil && c.Ctx.Err() != nil {
		return protocol.Imported{}, err
	}
	if err != nil {
		return protocol.Imported{}, explain(name, err)
	}
	notices := append([]message.Message{}, m.Notices...) // not nil, so that they count even if there are none
	imported, err := s.importBundle(c, m.Dataset, blobs, session.Inherited{Notices: notices})
	imported.Settings = string(m.Settings)
	return imported, err
}

// explain words a failure to unpack the workspace file that has a name.
func explain(name string, err error) message.Message {
	if explained, ok := errors.AsType[message.Message](err); ok {
		explained.File = name
		return explained
	}
	return message.Message{
		File:    name,
		Problem: fmt.Sprintf("this zip archive or workspace file is cut off or damaged (%v)", err),
		Remedy:  "Copy or export it again",
	}
}
