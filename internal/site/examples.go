package site

import (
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

	"phraselab/internal/lab"
	"phraselab/internal/message"
)

// creditFile, in an example's folder, says who made its data.
const creditFile = "credit.txt"

// addExamples makes an example of each folder in dir, and of dir's own files.
// Hidden files and symbolic links are never offered.
func (s *Site) addExamples(ctx context.Context, dir string) (err error) {
	if s.root, err = os.OpenRoot(dir); err != nil {
		return message.Message{File: dir, Problem: "this is not a folder that can be read", Remedy: "Check the path of --data"}
	}
	folders, names, err := s.list(".")
	if err != nil {
		return err
	}
	catalogue := lab.Catalogue{Format: 1}
	for _, folder := range append([]string{"."}, folders...) {
		var b lab.Bundle
		if err = nil; folder != "." {
			_, names, err = s.list(folder)
		}
		if err == nil {
			b, err = s.describe(ctx, folder, names)
		}
		if err == nil {
			catalogue.Examples = append(catalogue.Examples, b)
		} else if folder != "." {
			s.Notices = append(s.Notices, message.Message{File: filepath.Join(dir, folder), Problem: "this folder is not offered: " + err.Error()})
		}
	}
	if len(catalogue.Examples) == 0 {
		return message.Message{File: dir, Problem: "no folder here holds a corpus, or a reference with outputs", Remedy: "Put each example's files in a folder of their own"}
	}
	s.Files["examples.json"], err = json.MarshalIndent(catalogue, "", "  ")
	return err
}

// list returns the folders and the files in a folder that may be offered.
func (s *Site) list(folder string) (folders, files []string, _ error) {
	entries, err := fs.ReadDir(s.root.FS(), folder)
	for _, e := range entries {
		switch name := e.Name(); {
		case strings.HasPrefix(name, "."), name == creditFile, strings.HasPrefix(strings.ToUpper(name), "README"):
		case e.IsDir():
			folders = append(folders, name)
		case e.Type().IsRegular():
			files = append(files, path.Join(folder, name))
		default:
			s.Notices = append(s.Notices, message.Message{File: filepath.Join(s.root.Name(), folder, name), Problem: "symbolic links and special files are not offered"})
		}
	}
	return folders, files, err
}

func (s *Site) describe(ctx context.Context, folder string, names []string) (lab.Bundle, error) {
	var files []lab.File
	var blobs []lab.Blob
	for _, name := range names {
		f, start, err := s.survey(name)
		if err != nil {
			return lab.Bundle{}, err
		}
		files, blobs = append(files, f), append(blobs, start)
	}
	b, err := lab.Describe(ctx, files, blobs)
	if b.Name = folder; folder == "." {
		absolute, _ := filepath.Abs(s.root.Name()) // only a name hangs on it
		b.Name = filepath.Base(absolute)
	}
	credit, _ := s.root.ReadFile(path.Join(folder, creditFile)) // most have none
	b.Credit = strings.TrimSpace(string(credit))
	for i := range b.Files {
		name := path.Join(folder, b.Files[i].Name)
		s.data["data/"+name] = name
		b.Files[i].URL = "data/" + strings.ReplaceAll(strings.ReplaceAll(url.QueryEscape(name), "%2F", "/"), "+", "%20")
	}
	return b, err
}

// survey returns a file with its size and hash, and enough of its start to tell its role.
func (s *Site) survey(name string) (lab.File, lab.Blob, error) {
	f, err := s.root.Open(name)
	if err != nil {
		return lab.File{}, nil, err
	}
	defer func() { _ = f.Close() }() // it was only read
	hash := sha256.New()
	start, err := io.ReadAll(io.LimitReader(io.TeeReader(f, hash), 8<<20))
	if err != nil {
		return lab.File{}, nil, err
	}
	rest, err := io.Copy(hash, f)
	return lab.File{Name: path.Base(name), Size: int64(len(start)) + rest, SHA256: fmt.Sprintf("%x", hash.Sum(nil))}, lab.Bytes(start), err
}
