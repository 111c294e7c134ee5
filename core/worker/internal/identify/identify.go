// Package identify guesses what each dropped file is: a side of the corpus, both
// sides, an alignment, a table, or a side of a test set. It looks at the start of
// each file, and at names only where content does not decide. Before that, it decides
// whether the files are a corpus at all, or a comparison (purpose.go).
package identify

import (
	"bytes"
	"path"
	"regexp"
	"slices"
	"strings"

	"phraselab/core/internal/text"
	"phraselab/core/worker/internal/call"
	"phraselab/core/worker/internal/library"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
)

// A sample is the start of a file.
type sample struct {
	file    *protocol.File
	block   text.Block
	earlier bool // it had a role before, so it came in an earlier drop
}

// Roles gives each file a role and a preview, or a note on why it cannot be used.
func Roles(c *call.Call, lib *library.Library, files []protocol.File) error {
	var tables, texts []sample
	var alignment *protocol.File
	for i := range files {
		if err := c.Progress("Looking at the files", i, len(files)); err != nil {
			return err
		}
		f := &files[i]
		s := sample{file: f, earlier: f.Role != protocol.Unused}
		f.Role = protocol.Unused
		f.Note = ""
		f.Layout = nil

		content, err := lib.Content(c, files, i)
		if err != nil {
			f.Note = err.Error()
			continue
		}
		seen := lookAt(c, *f, content)
		s.block = seen.block
		f.Preview = Preview(seen.block)
		f.Note = seen.note
		f.Layout = seen.layout
		switch seen.kind {
		case phraseTable:
			tables = append(tables, s)
		case links:
			alignment = f
		case bothSides, plainText:
			texts = append(texts, s)
		case unusable, structured:
		}
	}

	texts = chooseParallel(texts)
	if len(tables) > 0 {
		chosen := chooseTable(tables)
		chosen.file.Role = protocol.TableRole
		chooseSidesByTable(chosen.block, texts)
	} else {
		guessSides(texts)
	}
	if alignment != nil {
		alignment.Role = protocol.AlignmentRole
	}
	chooseTestFiles(files)
	return c.Ctx.Err()
}

// FirstBlock returns the start of a file, which is empty if the file is.
func FirstBlock(name string, content library.Content) (text.Block, error) {
	r, err := text.Open(name, content.Blob.Open(), content.Encoding)
	if err != nil {
		return text.Block{}, err
	}
	return r.First()
}

// Preview returns the first few lines that are not blank.
func Preview(block text.Block) []string {
	const mostLines, longestLine = 3, 200
	var lines []string
	for _, line := range block.Lines() {
		if len(lines) == mostLines {
			break
		}
		if trimmed := bytes.TrimSpace(line); len(trimmed) > 0 {
			lines = append(lines, message.Shorten(string(trimmed), longestLine))
		}
	}
	return lines
}

// linkLike also fits the possible links of gold alignments, 0?1 and 0p1.
var linkLike = regexp.MustCompile(`^\d+[-?p]\d+`)

// looksLikeLinks goes by most of the first words, so that an alignment with
// malformed lines is not taken for a side of the corpus.
func looksLikeLinks(block text.Block) bool {
	const wordsExamined = 1000
	found, others := 0, 0
	for word := range bytes.FieldsSeq(block.Data) {
		if linkLike.Match(word) {
			found++
		} else {
			others++
		}
		if found+others == wordsExamined {
			break
		}
	}
	return found > others
}

// looksLikeTable goes by the separators, so that a table with malformed lines is
// still taken for one, and gets an error that names them.
func looksLikeTable(block text.Block) bool {
	const linesExamined = 200 // and more while it is a tie
	entries, others := 0, 0
	for number, line := range block.Lines() {
		if bytes.Count(line, []byte("|||")) >= 2 {
			entries++
		} else if len(bytes.TrimSpace(line)) > 0 {
			others++
		}
		if number >= linesExamined && entries != others {
			break
		}
	}
	return entries >= others
}

// chooseTable takes the last table. A reordering table has the form of a phrase
// table, so only its name shows that it is none.
func chooseTable(tables []sample) sample {
	for _, s := range slices.Backward(tables) {
		if !strings.Contains(s.file.Name, "reordering") {
			return s
		}
	}
	return tables[len(tables)-1]
}

var testName = regexp.MustCompile(`(?i)(^|[^a-z])(news)?test([^a-z]|$)`)

// chooseTestFiles takes two unused files for a test set, if they have “test” in their
// names and end as the two sides do: test.fr and test.en beside train.fr and train.en.
func chooseTestFiles(files []protocol.File) {
	source := testFileLike(files, protocol.SourceRole)
	reference := testFileLike(files, protocol.TargetRole)
	if source >= 0 && reference >= 0 && source != reference {
		files[source].Role = protocol.TestSourceRole
		files[reference].Role = protocol.TestReferenceRole
	}
}

// testFileLike returns the index of the test file that goes with a side, or -1.
func testFileLike(files []protocol.File, role protocol.Role) int {
	side := protocol.IndexOf(files, role)
	if side < 0 || testName.MatchString(files[side].Name) {
		return -1
	}
	ending := func(f protocol.File) string { return path.Ext(protocol.BaseName(f.Name)) }
	return slices.IndexFunc(files, func(f protocol.File) bool {
		isFree := f.Role == protocol.Unused && f.Note == ""
		return isFree && testName.MatchString(f.Name) && ending(f) == ending(files[side])
	})
}
