package site

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
)

const (
	// creditFile, in an example's folder, says who made its data.
	creditFile = "credit.txt"
	// catalogueFile lists the examples for the page; docs/sharing.md has its format.
	catalogueFile   = "examples.json"
	catalogueFormat = 1
	// dataFolder is where the examples' files are in the site.
	dataFolder = "data/"
	// sampleSize is how many bytes of a file its role is detected from.
	sampleSize = 8 << 20
	// archiveSize is the most that the page takes of a zip archive.
	archiveSize = 250e6
)

// addExamples makes an example of dir's own files, and of each folder in dir.
// Hidden files and symbolic links are never offered.
func (s *Site) addExamples(ctx context.Context, dir string) error {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return message.Message{
			File:    dir,
			Problem: "this is not a folder that can be read",
			Remedy:  "Check the path of --data",
		}
	}
	s.root = root
	examples, err := s.findExamples(ctx)
	if err != nil {
		return err
	}
	lessons, err := s.findLessons()
	if err != nil {
		return err
	}
	if len(examples) == 0 && len(lessons) == 0 {
		return message.Message{
			File:    dir,
			Problem: "no folder here holds a corpus, or a reference with outputs",
			Remedy:  "Put each example's files in a folder of their own",
		}
	}
	catalogue := protocol.Catalogue{Format: catalogueFormat, Examples: examples, Lessons: lessons}
	s.Files[catalogueFile], err = json.MarshalIndent(catalogue, "", "  ")
	return err
}

// findExamples skips a folder that makes no example, with a notice. The root
// gets none, since it need hold only folders.
func (s *Site) findExamples(ctx context.Context) ([]protocol.Bundle, error) {
	folders, files, err := s.list(".")
	if err != nil {
		return nil, err
	}
	var examples []protocol.Bundle
	if example, err := s.offer(ctx, ".", files); err == nil {
		examples = append(examples, example)
	}
	for _, folder := range folders {
		lessons := len(s.lessonFiles)
		_, files, err := s.list(folder)
		if err == nil && len(files) == 0 && len(s.lessonFiles) > lessons {
			continue // it holds only lessons
		}
		var example protocol.Bundle
		if err == nil {
			example, err = s.offer(ctx, folder, files)
		}
		if err != nil {
			s.notice(folder, "this folder is not offered: "+err.Error())
			continue
		}
		examples = append(examples, example)
	}
	return examples, nil
}

// notice tells of a problem with a path in the root.
func (s *Site) notice(name, problem string) {
	s.Notices = append(s.Notices, message.Message{File: filepath.Join(s.root.Name(), name), Problem: problem})
}

// list returns the paths of the folders and of the files in a folder that may be offered.
// It sets lessons aside.
func (s *Site) list(folder string) (folders, files []string, _ error) {
	entries, err := fs.ReadDir(s.root.FS(), folder)
	for _, entry := range entries {
		name := path.Join(folder, entry.Name())
		switch {
		case isIgnored(entry.Name()):
		case entry.IsDir():
			folders = append(folders, name)
		case entry.Type().IsRegular() && isLesson(name):
			s.lessonFiles = append(s.lessonFiles, name)
		case entry.Type().IsRegular():
			files = append(files, name)
		default:
			s.notice(name, "symbolic links and special files are not offered")
		}
	}
	return folders, files, err
}

func isIgnored(name string) bool {
	return strings.HasPrefix(name, ".") || name == creditFile || strings.HasPrefix(strings.ToUpper(name), "README")
}

// offer makes an example of a folder's files, and adds those that it uses to the site.
func (s *Site) offer(ctx context.Context, folder string, paths []string) (protocol.Bundle, error) {
	var files []protocol.File
	var samples []protocol.Blob
	for _, name := range paths {
		file, sample, err := s.examine(name)
		if err != nil {
			return protocol.Bundle{}, err
		}
		files = append(files, file)
		samples = append(samples, sample)
	}
	example, err := bundleOf(ctx, files, samples)
	if err != nil {
		return protocol.Bundle{}, err
	}
	example.Name = s.exampleName(folder)
	credit, _ := s.root.ReadFile(path.Join(folder, creditFile)) // most have none
	example.Credit = strings.TrimSpace(string(credit))
	for i := range example.Files {
		name := path.Join(folder, example.Files[i].Name)
		s.data[dataFolder+name] = name
		example.Files[i].URL = dataFolder + escapePath(name)
	}
	return example, nil
}

func (s *Site) exampleName(folder string) string {
	if folder != "." {
		return folder
	}
	absolute, _ := filepath.Abs(s.root.Name()) // only a name hangs on it
	return filepath.Base(absolute)
}

// escapePath writes a path for a relative URL. It escapes more than url.PathEscape
// does: a colon, for one, which a bundle's relative address may not have.
func escapePath(name string) string {
	return strings.NewReplacer("%2F", "/", "+", "%20").Replace(url.QueryEscape(name))
}

// examine reads a file for its size, its hashes, and a sample from its start.
func (s *Site) examine(name string) (protocol.File, protocol.Blob, error) {
	f, err := s.root.Open(name)
	if err != nil {
		return protocol.File{}, nil, err
	}
	defer func() { _ = f.Close() }() // it was only read

	hash := sha256.New()
	sample, err := io.ReadAll(io.LimitReader(io.TeeReader(f, hash), sampleSize))
	if err != nil {
		return protocol.File{}, nil, err
	}
	restSize, err := io.Copy(hash, f)
	if err != nil {
		return protocol.File{}, nil, err
	}
	file := protocol.File{
		Name:   path.Base(name),
		Size:   int64(len(sample)) + restSize,
		SHA256: fmt.Sprintf("%x", hash.Sum(nil)),
	}
	if _, err := f.Seek(0, io.SeekStart); err != nil {
		return protocol.File{}, nil, err
	}
	if bytes.HasPrefix(sample, []byte("PK")) { // a zip archive lists its content at its end
		sample, err = io.ReadAll(io.LimitReader(f, archiveSize))
	} else {
		file.Unpacked = digestUnpacked(f)
	}
	return file, protocol.Bytes(sample), err
}

// digestUnpacked returns what a browser gets of a gzip file if the host sends it with
// Content-Encoding. It returns nil for any other file.
func digestUnpacked(r io.Reader) *protocol.Digest {
	unpacked, err := gzip.NewReader(r)
	if err != nil {
		return nil
	}
	hash := sha256.New()
	size, err := io.Copy(hash, unpacked)
	if err != nil {
		return nil
	}
	return &protocol.Digest{Size: size, SHA256: fmt.Sprintf("%x", hash.Sum(nil))}
}
