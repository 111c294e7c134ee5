package lab

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"phraselab/internal/core/table"
	"phraselab/internal/core/text"
)

// A Role is what a file is used as. It also names the file's stored part.
type Role string

// The roles.
const (
	Unused Role = ""
	Table  Role = "table"
	Source Role = "source"
	Target Role = "target"
)

// A File is one of the user's files. In a call, its content is the blob with
// the same index, or if that is nil, a part of a stored dataset.
type File struct {
	Name     string   `json:"name"`
	Role     Role     `json:"role"`
	Size     int64    `json:"size"`               // as the user gave it
	Encoding string   `json:"encoding,omitempty"` // the user's setting
	Preview  []string `json:"preview"`            // its first lines

	Note       string `json:"-"` // why it cannot be used, or is not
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

// A sample is the start of a file.
type sample struct {
	file  *File
	block text.Block
	tried bool // it had a role before
}

// identify looks at the start of each file, and gives it a role and a preview.
func (j *job) identify(files []File) ([]File, error) {
	var tables, texts []sample
	for i := range files {
		if err := j.step("Looking at the files", int64(i), int64(len(files))); err != nil {
			return nil, err
		}
		f := &files[i]
		tried := f.Role != Unused
		f.Role, f.Note = Unused, ""
		block, err := j.firstBlock(files, i)
		f.Preview = preview(block)
		switch {
		case err != nil:
			f.Note = err.Error()
		case len(f.Preview) == 0:
			f.Note = "The file is empty."
		case looksLikeTable(block):
			tables = append(tables, sample{f, block, tried})
		case linksOnly.MatchString(strings.Join(f.Preview, " ")):
			f.Note = "Word alignments, which pruning does not need."
		default:
			texts = append(texts, sample{f, block, tried})
		}
	}
	if len(tables) > 0 {
		// A reordering table has the form of a phrase table; its name tells.
		slices.Reverse(tables)
		best := max(0, slices.IndexFunc(tables, func(s sample) bool { return !strings.Contains(s.file.Name, "reordering") }))
		tables[best].file.Role = Table
		assignSides(tableWords(tables[best].block), texts)
	}
	return files, nil
}

func (j *job) firstBlock(files []File, i int) (text.Block, error) {
	blob, err := j.content(files, i)
	if err != nil {
		return text.Block{}, err
	}
	r, err := text.Open(files[i].Name, blob.Open(), files[i].Encoding)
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
			if lines = append(lines, text.Shorten(string(line), 200)); len(lines) == 3 {
				break
			}
		}
	}
	return lines
}

var linksOnly = regexp.MustCompile(`^(\d+-\d+\s+|\S*…\s*)*\d+-\d+(\s+\S*…|\s*…)?$`)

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

// tableWords returns the words of the source and of the target phrases in a
// block, in lower case.
func tableWords(block text.Block) [2]map[string]bool {
	words := [2]map[string]bool{{}, {}}
	var e table.Entry
	for _, line := range block.Lines() {
		if ok, fault := e.Parse(line); ok && fault == nil {
			for side, phrase := range []table.Phrase{e.Source(), e.Target()} {
				for word := range phrase.Words() {
					words[side][string(fold(word))] = true
				}
			}
		}
	}
	return words
}

// fold gives words the form in which they are compared loosely.
func fold(s []byte) []byte {
	for _, c := range s {
		if c >= 0x80 || 'A' <= c && c <= 'Z' {
			return bytes.ToLower(text.Normalize(s))
		}
	}
	return s
}

// assignSides picks the two texts that have most of the table's words. A file
// that was dropped later may correct an earlier one, so it wins a close call.
func assignSides(wanted [2]map[string]bool, texts []sample) {
	found := make([][2]int, len(texts))
	for i, s := range texts {
		if found[i] = countWords(wanted, s.block); !s.tried {
			found[i] = [2]int{found[i][0] * 3 / 2, found[i][1] * 3 / 2}
		}
	}
	if len(texts) == 1 {
		if texts[0].file.Role = Source; found[0][1] > found[0][0] {
			texts[0].file.Role = Target
		}
		return
	}
	best, source, target := -1, -1, -1
	for t := range texts {
		for s := range texts {
			if sum := found[s][0] + found[t][1]; s != t && sum >= best {
				best, source, target = sum, s, t
			}
		}
	}
	if best >= 0 {
		texts[source].file.Role, texts[target].file.Role = Source, Target
	}
}

// countWords returns how many of each side's words a block has.
func countWords(wanted [2]map[string]bool, block text.Block) (found [2]int) {
	seen := map[string]bool{}
	var words text.Words
	for _, line := range block.Lines() {
		words.Split(line)
		for i := range words.Len() {
			if !seen[string(words.At(i))] {
				seen[string(words.At(i))] = true
			}
		}
	}
	folded := make(map[string]bool, len(seen))
	for word := range seen {
		folded[string(fold([]byte(word)))] = true
	}
	for side := range wanted {
		for word := range wanted[side] {
			if folded[word] {
				found[side]++
			}
		}
	}
	return found
}
