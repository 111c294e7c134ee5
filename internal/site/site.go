// Package site puts the static site together: the page's own files, a
// lecturer's examples, and the service worker that names them as one release.
package site

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"phraselab/internal/message"
)

const serviceWorker = "service-worker.js"

// A Site is everything that is served.
type Site struct {
	Files   map[string][]byte // by path
	Notices []message.Message

	root *os.Root          // the folder of examples, or nil
	data map[string]string // the examples' files: by path in the site, the path in root
}

// New reads the page's files, and the folder of examples if one is named.
func New(ctx context.Context, page fs.FS, examples string) (*Site, error) {
	s := &Site{Files: map[string][]byte{}, data: map[string]string{}}
	err := fs.WalkDir(page, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			s.Files[name], err = fs.ReadFile(page, name)
		}
		return err
	})
	if err == nil && examples != "" {
		err = s.addExamples(ctx, examples)
	}
	if err != nil {
		return nil, err
	}
	s.stamp()
	return s, nil
}

// stamp tells the service worker which files make up this release. Any change
// to them changes its own text, which is how a browser learns of a new release.
func (s *Site) stamp() {
	hashes := map[string]string{}
	for name, data := range s.Files {
		if sum := sha256.Sum256(data); name != serviceWorker {
			hashes[name] = "sha256-" + base64.StdEncoding.EncodeToString(sum[:])
		}
	}
	listed, _ := json.Marshal(hashes) // strings always can be
	release := fmt.Sprintf(`= {name: "%.8x", hashes: %s};`, sha256.Sum256(append(listed, s.Files[serviceWorker]...)), listed)
	s.Files[serviceWorker] = bytes.Replace(s.Files[serviceWorker], []byte("= {};"), []byte(release), 1)
}

// OpenData opens an example's file by its path in the site.
func (s *Site) OpenData(path string) (*os.File, error) {
	name, listed := s.data[path]
	if !listed {
		return nil, fs.ErrNotExist
	}
	return s.root.Open(name)
}

// Write writes the site into a folder that is new, empty, or an earlier site.
func (s *Site) Write(folder string) error {
	entries, err := os.ReadDir(folder)
	if _, earlier := os.Stat(filepath.Join(folder, "built", "phraselab.wasm")); len(entries) > 0 && earlier != nil {
		return message.Message{File: folder, Problem: "this folder holds other files", Remedy: "Name a new or empty folder"}
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for path := range s.data {
		if err := s.copyData(folder, path); err != nil {
			return err
		}
	}
	for path, data := range s.Files {
		if err := writeFile(folder, path, bytes.NewReader(data)); err != nil {
			return err
		}
	}
	return nil
}

func (s *Site) copyData(folder, path string) error {
	f, err := s.OpenData(path)
	if err != nil {
		return err
	}
	return errors.Join(writeFile(folder, path, f), f.Close())
}

// writeFile goes by way of another name, since content may be the very file.
func writeFile(folder, path string, content io.Reader) error {
	path = filepath.Join(folder, filepath.FromSlash(path))
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	f, err := os.Create(path + ".part")
	if err != nil {
		return err
	}
	_, err = io.Copy(f, content)
	if err = errors.Join(err, f.Close()); err != nil {
		return errors.Join(err, os.Remove(f.Name()))
	}
	return os.Rename(f.Name(), path)
}
