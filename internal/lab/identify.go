package lab

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"phraselab/internal/core/bitext"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// A Role is what a file is used as. It also names the file's stored part.
type Role string

// The roles.
const (
	Unused    Role = ""
	Table     Role = "table"
	Source    Role = "source"
	Target    Role = "target"
	Alignment Role = "alignment"
	Parallel  Role = "parallel" // both sides of the corpus in one file
)

// A File is one of the user's files. In a call, its content is the blob with
// the same index, or if that is nil, a part of a stored dataset.
type File struct {
	Name     string         `json:"name"`
	Role     Role           `json:"role"`
	Size     int64          `json:"size"`               // as the user gave it
	Encoding string         `json:"encoding,omitempty"` // the user's setting
	Preview  []string       `json:"preview,omitempty"`  // its first lines
	Made     bool           `json:"made,omitempty"`     // by PhraseLab, not given by the user
	System   string         `json:"system,omitempty"`   // of an output, if not its own name
	URL      string         `json:"url,omitempty"`      // where it was fetched from
	SHA256   string         `json:"sha256,omitempty"`   // of what is there
	Choice   bitext.Choice  `json:"choice,omitzero"`    // the user's, for a Parallel file
	Layout   *bitext.Layout `json:"layout,omitempty"`   // if it holds both sides

	Note       string `json:"-"` // why it cannot be used, or is not
	Decoded    bool   `json:"-"` // its content is UTF-8 by now
	StoredIn   string `json:"-"` // a dataset's id
	StoredPart Role   `json:"-"`
}

// content returns the content of file i of a call.
func (j *job) content(files []File, i int) (Blob, error) {
	if i < len(j.blobs) && j.blobs[i] != nil {
		return j.blobs[i], nil
	}
	_, store, err := j.find(files[i].StoredIn)
	if err != nil {
		return nil, err
	}
	return store.Part(j.ctx, files[i].StoredIn, string(files[i].StoredPart))
}

// encodingOf returns the encoding to read file i of a call in. What comes from
// storage has been decoded before.
func (j *job) encodingOf(files []File, i int) string {
	if files[i].Decoded || i >= len(j.blobs) || j.blobs[i] == nil {
		return ""
	}
	return files[i].Encoding
}

// A sample is the start of a file.
type sample struct {
	file  *File
	block text.Block
	tried bool // it had a role before
}

// identify looks at the start of each file, and gives it a role and a preview.
func (j *job) identify(files []File) ([]File, error) {
	var tables, texts []sample
	var links *File
	for i := range files {
		if err := j.step("Looking at the files", int64(i), int64(len(files))); err != nil {
			return nil, err
		}
		f := &files[i]
		tried := f.Role != Unused
		f.Role, f.Note, f.Layout = Unused, "", nil
		block, err := j.firstBlock(files, i)
		f.Preview = preview(block)
		switch {
		case err != nil:
			f.Note = err.Error()
		case len(f.Preview) == 0:
			f.Note = message.Message{File: f.Name, Problem: "the file is empty"}.Error()
		case looksLikeTable(block):
			tables = append(tables, sample{f, block, tried})
		case looksLikeLinks(block):
			links = f
		default:
			if layout, ok := bitext.Inspect(f.Name, block, f.Choice); ok {
				f.Layout = &layout
			}
			texts = append(texts, sample{f, block, tried})
		}
	}
	if texts = chooseParallel(texts); len(tables) > 0 {
		// A reordering table has the form of a phrase table; its name tells.
		slices.Reverse(tables)
		best := max(0, slices.IndexFunc(tables, func(s sample) bool { return !strings.Contains(s.file.Name, "reordering") }))
		tables[best].file.Role = Table
		assignSides(tableWords(tables[best].block), texts)
	} else {
		guessSides(texts)
	}
	if links != nil {
		links.Role = Alignment
	}
	chooseTestFiles(files)
	return files, nil
}

func (j *job) firstBlock(files []File, i int) (text.Block, error) {
	blob, err := j.content(files, i)
	if err != nil {
		return text.Block{}, err
	}
	r, err := text.Open(files[i].Name, blob.Open(), j.encodingOf(files, i))
	if err != nil {
		return text.Block{}, err
	}
	block, err := r.Next(nil)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return block, err
}

func preview(block text.Block) []string {
	var lines []string
	for _, line := range block.Lines() {
		if line = bytes.TrimSpace(line); len(line) > 0 {
			if lines = append(lines, message.Shorten(string(line), 200)); len(lines) == 3 {
				break
			}
		}
	}
	return lines
}

// linkLike also fits the possible links of gold alignments, 0?1 and 0p1.
var linkLike = regexp.MustCompile(`^\d+[-?p]\d+`)

// looksLikeLinks goes by most of the first words, so that an alignment with
// malformed lines is not taken for a side of the corpus.
func looksLikeLinks(block text.Block) bool {
	balance, words := 0, 0
	for word := range bytes.FieldsSeq(block.Data) {
		if balance--; linkLike.Match(word) {
			balance += 2
		}
		if words++; words == 1000 {
			break
		}
	}
	return balance > 0
}

// looksLikeTable goes by the separators, so that a table with malformed lines
// is still taken for one, and gets an error that names them.
func looksLikeTable(block text.Block) bool {
	balance := 0
	for n, line := range block.Lines() {
		if bytes.Count(line, []byte("|||")) >= 2 {
			balance++
		} else if len(bytes.TrimSpace(line)) > 0 {
			balance--
		}
		if n >= 200 && balance != 0 {
			break
		}
	}
	return balance >= 0
}
