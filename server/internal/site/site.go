// Package site puts the static site together: the page's own files, a
// lecturer's examples, and the service worker that names them as one release.
// A Site can then be served, or written into a folder for any web host.
package site

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"

	"phraselab/internal/message"
)

// A Site is everything that is served.
type Site struct {
	Files   map[string][]byte // the page's own, by path
	Notices []message.Message

	// The examples' files may be large, and stay on the disk.
	root *os.Root          // their folder, which no path can lead out of; or nil
	data map[string]string // by a file's path in the site, its path in root

	lessonFiles []string // by their paths in root
}

// New reads the page's files, and the folder of examples if one is named.
func New(ctx context.Context, page fs.FS, examples string) (*Site, error) {
	files, err := readAll(page)
	if err != nil {
		return nil, err
	}
	s := &Site{Files: files, data: map[string]string{}}
	if examples != "" {
		if err := s.addExamples(ctx, examples); err != nil {
			return nil, err
		}
	}
	s.nameRelease()
	return s, nil
}

// readAll returns the content of every file, by its path.
func readAll(folder fs.FS) (map[string][]byte, error) {
	files := map[string][]byte{}
	err := fs.WalkDir(folder, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		files[path], err = fs.ReadFile(folder, path)
		return err
	})
	return files, err
}

const (
	serviceWorker = "service-worker.js"
	// blankRelease is the place in the service worker that nameRelease fills in.
	blankRelease = "= {};"
)

// nameRelease tells the service worker which files make up this release. Any
// change to them changes its own text, which is how a browser learns of a new
// release.
func (s *Site) nameRelease() {
	hashes := map[string]string{} // in the form of Subresource Integrity, which the browser checks
	for path, content := range s.Files {
		if path == serviceWorker {
			continue
		}
		sum := sha256.Sum256(content)
		hashes[path] = "sha256-" + base64.StdEncoding.EncodeToString(sum[:])
	}
	listed, _ := json.Marshal(hashes) // it cannot fail for strings, and it sorts the paths
	script := s.Files[serviceWorker]
	name := sha256.Sum256(append(listed, script...))
	release := fmt.Sprintf(`= {name: "%.8x", hashes: %s};`, name, listed)
	s.Files[serviceWorker] = bytes.Replace(script, []byte(blankRelease), []byte(release), 1)
}

// OpenData opens an example's file by its path in the site.
func (s *Site) OpenData(path string) (*os.File, error) {
	name, listed := s.data[path]
	if !listed {
		return nil, fs.ErrNotExist
	}
	return s.root.Open(name)
}
