// Package share turns datasets into bundles and workspace files, and those back into
// datasets. docs/sharing.md has the formats.
package share

import (
	"bufio"
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"phraselab/core/worker/internal/call"
	"phraselab/core/worker/internal/library"
	"phraselab/core/worker/internal/session"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/storage"
)

// A Sharer shares the datasets of one library.
type Sharer struct {
	Library  *library.Library
	Sessions *session.Sessions
	Fetch    storage.Fetcher
}

// files returns a dataset's record, and the stored content of each of its files.
func (s Sharer) files(c *call.Call, id string) (protocol.Dataset, []protocol.Blob, error) {
	if id == protocol.ExampleID { // it exists once it has been opened
		if _, err := s.Sessions.Open(c, id); err != nil {
			return protocol.Dataset{}, nil, err
		}
	}
	return s.Library.Files(c.Ctx, id)
}

// Inline returns a dataset's bundle with the content of the files that it was given,
// or one with no files if they are too large.
func (s Sharer) Inline(c *call.Call, id string) (protocol.Bundle, error) {
	d, blobs, err := s.files(c, id)
	if err != nil {
		return protocol.Bundle{}, err
	}
	bundle := d.Bundle(true)
	listed := bundle.Files
	bundle.Files = nil
	bundle.Decoded = d.Kind != protocol.TestSet

	var size int64
	for i, f := range listed {
		if f.Made {
			continue
		}
		size += blobs[i].Size()
		if size > protocol.InlineLimit {
			return protocol.Bundle{}, nil
		}
		content, err := call.ReadAll(blobs[i])
		if err != nil {
			return protocol.Bundle{}, err
		}
		f.URL = ""
		f.SHA256 = ""
		f.Unpacked = nil
		if utf8.Valid(content) {
			f.Text = string(content)
		} else {
			f.Bytes = content
		}
		bundle.Files = append(bundle.Files, f)
	}
	return bundle, nil
}

// OpenBundle makes a new dataset of a bundle, fetching its hosted files.
func (s Sharer) OpenBundle(c *call.Call, bundle protocol.Bundle) (protocol.Imported, error) {
	if err := bundle.Check(); err != nil {
		return protocol.Imported{}, err
	}
	blobs := make([]protocol.Blob, len(bundle.Files))
	for i, f := range bundle.Files {
		if !f.IsHosted() {
			blobs[i] = protocol.Bytes(append(f.Bytes, f.Text...))
			continue
		}
		var err error
		if blobs[i], err = s.download(c, f.File); err != nil {
			return protocol.Imported{}, err
		}
	}
	return s.importBundle(c, bundle, blobs, session.Inherited{Origin: bundle.Fingerprint()})
}

// importBundle imports the content of a bundle's files as the bundle says.
func (s Sharer) importBundle(
	c *call.Call, bundle protocol.Bundle, blobs []protocol.Blob, inherited session.Inherited,
) (protocol.Imported, error) {
	const longestCredit = 600
	inherited.Name = message.Shorten(bundle.Name, library.LongestName)
	credit := message.Shorten(bundle.Credit, longestCredit)
	var files []protocol.File
	for _, f := range bundle.Files {
		f.Decoded = bundle.Decoded
		files = append(files, f.File)
	}

	if bundle.Kind == protocol.TestSet {
		record := protocol.Dataset{
			Kind:    protocol.TestSet,
			Name:    inherited.Name,
			Files:   files,
			Credit:  credit,
			Origin:  inherited.Origin,
			Example: bundle.Example,
		}
		record.Report.Notices = inherited.Notices
		return s.Library.AddTestSet(c, record, blobs)
	}
	c.Blobs = blobs
	request := protocol.ImportRequest{
		Files:   files,
		Recipe:  bundle.Recipe,
		Example: bundle.Example,
		Credit:  credit,
		Lenient: bundle.Lenient,
	}
	return s.Sessions.Import(c, request, inherited)
}

// download fetches a hosted file, and checks its hash. A host may declare a gzip file to be
// compressed only for the journey, and the browser then hands it over unpacked.
func (s Sharer) download(c *call.Call, f protocol.File) (protocol.Blob, error) {
	stage := "Fetching " + f.Name
	if err := c.Begin(stage); err != nil {
		return nil, err
	}
	blob := c.NewBlob()
	hash := sha256.New()
	expected := protocol.Digest{Size: f.Size, SHA256: f.SHA256}
	remedy := "It may have changed since; ask for a new link"
	body, err := s.Fetch(c.Ctx, f.URL)
	if err == nil {
		buffered := bufio.NewReader(body)
		if isUnpacked(f, buffered) {
			remedy = "Its host may have unpacked it on the way, by sending it with Content-Encoding: gzip. " +
				"Ask for the site to be written anew with this version, and for a new link"
			expected = *cmp.Or(f.Unpacked, &expected)
		}
		bounded := io.LimitReader(buffered, min(expected.Size, call.Limits.File.Bytes)+1) // one more spoils the hash
		_, err = io.Copy(io.MultiWriter(blob, hash), c.Watch(stage, bounded, expected.Size))
	}
	switch {
	case c.Ctx.Err() != nil:
		return nil, c.Ctx.Err()
	case err != nil:
		return nil, message.Message{
			File:    f.URL,
			Problem: "cannot be fetched: " + err.Error(),
			Remedy:  "Try again later, or download the file yourself and drop it here",
		}
	case hex.EncodeToString(hash.Sum(nil)) != expected.SHA256:
		return nil, message.Message{
			File:    f.URL,
			Problem: "this is not the expected file: its SHA-256 differs",
			Remedy:  remedy,
		}
	}
	return blob.Blob(), nil
}

// isUnpacked reports whether a file that should be gzip data does not start as that does.
func isUnpacked(f protocol.File, body *bufio.Reader) bool {
	head, _ := body.Peek(2) // a fault shows when the whole is read
	return (f.Unpacked != nil || strings.HasSuffix(f.URL, ".gz")) && string(head) != "\x1f\x8b"
}

// SiteExamples returns the examples that the site itself offers.
func (s Sharer) SiteExamples(c *call.Call, _ protocol.None) (protocol.Catalogue, error) {
	catalogue, err := s.readCatalogue(c)
	if err != nil {
		return protocol.Catalogue{}, fmt.Errorf("this site's own examples cannot be listed: %w", err)
	}
	return catalogue, nil
}

func (s Sharer) readCatalogue(c *call.Call) (protocol.Catalogue, error) {
	var catalogue protocol.Catalogue
	body, err := s.Fetch(c.Ctx, "examples.json")
	if err != nil {
		return catalogue, err
	}
	var data bytes.Buffer
	if _, err := data.ReadFrom(io.LimitReader(body, protocol.InlineLimit)); err != nil {
		return catalogue, err
	}
	if err := json.Unmarshal(data.Bytes(), &catalogue); err != nil {
		return catalogue, err
	}
	for _, example := range catalogue.Examples {
		if err := example.Check(); err != nil {
			return catalogue, err
		}
	}
	return catalogue, nil
}
