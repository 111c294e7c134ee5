package site

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"phraselab/internal/message"
)

// Write writes the site into a folder that is new, empty, or an earlier site.
func (s *Site) Write(folder string) error {
	if err := checkDestination(folder); err != nil {
		return err
	}
	for path := range s.data {
		if err := s.copyData(folder, path); err != nil {
			return err
		}
	}
	for path, content := range s.Files {
		if err := writeFile(folder, path, bytes.NewReader(content)); err != nil {
			return err
		}
		// Hosts such as nginx and Caddy can send this in the file's place.
		if err := writeFile(folder, path+".gz", bytes.NewReader(compress(content))); err != nil {
			return err
		}
	}
	return nil
}

// compress returns a file in gzip. The standard library's is slower than the server's, but smaller.
func compress(content []byte) []byte {
	var buf bytes.Buffer
	w, _ := gzip.NewWriterLevel(&buf, gzip.BestCompression) // the level is valid
	_, _ = w.Write(content)                                 // a buffer takes every write
	_ = w.Close()
	return buf.Bytes()
}

// checkDestination refuses a folder in which the site could overwrite the user's own files.
func checkDestination(folder string) error {
	entries, err := os.ReadDir(folder)
	if len(entries) > 0 && !holdsSite(folder) {
		return message.Message{File: folder, Problem: "this folder holds other files", Remedy: "Name a new or empty folder"}
	}
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}

func holdsSite(folder string) bool {
	_, err := os.Stat(filepath.Join(folder, "built", "phraselab.wasm"))
	return err == nil
}

func (s *Site) copyData(folder, path string) error {
	f, err := s.OpenData(path)
	if err != nil {
		return err
	}
	err = writeFile(folder, path, f)
	return errors.Join(err, f.Close())
}

// writeFile writes under another name first, and then renames. Content may be
// read from the very file that it replaces, if the examples are in the site's folder.
func writeFile(folder, path string, content io.Reader) error {
	destination := filepath.Join(folder, filepath.FromSlash(path))
	if err := os.MkdirAll(filepath.Dir(destination), 0o777); err != nil {
		return err
	}
	temporary, err := os.Create(destination + ".part")
	if err != nil {
		return err
	}
	_, err = io.Copy(temporary, content)
	err = errors.Join(err, temporary.Close())
	if err != nil {
		return errors.Join(err, os.Remove(temporary.Name()))
	}
	return os.Rename(temporary.Name(), destination)
}
