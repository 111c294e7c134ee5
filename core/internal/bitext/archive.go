package bitext

import (
	"archive/zip"
	"context"
	"io"
	"path"
	"regexp"
	"strings"

	"phraselab/core/internal/sheet"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// An Archive is a zip archive that may hold a corpus: as an Excel workbook, as a text file for
// each language, or as one file in any other format.
type Archive struct {
	Name     string
	Content  io.Reader
	Encoding string     // of the files in it, as for text.Open
	Limit    text.Limit // on the archive, and on each file in it
}

// InspectArchive is Inspect for an archive. It returns an error for one that cannot be a corpus.
func InspectArchive(ctx context.Context, a Archive, choice recipe.CorpusChoice) (report.CorpusLayout, error) {
	start, err := openArchive(ctx, a, choice)
	if err != nil {
		return report.CorpusLayout{}, err
	}
	layout, ok := start.inspect()
	if !ok {
		return layout, noFormatFits(start)
	}
	return layout, nil
}

// SplitArchive is Split for an archive.
func SplitArchive(
	ctx context.Context, a Archive, choice recipe.CorpusChoice, source, target io.Writer,
) (report.CorpusLayout, []message.Message, error) {
	start, err := openArchive(ctx, a, choice)
	if err != nil {
		return report.CorpusLayout{}, nil, err
	}
	return start.split(ctx, source, target)
}

func openArchive(ctx context.Context, a Archive, choice recipe.CorpusChoice) (*opening, error) {
	if err := Check(choice); err != nil {
		return nil, err
	}
	archive, err := sheet.OpenArchive(ctx, a.Name, a.Content, a.Limit)
	if err != nil {
		return nil, err
	}
	start := &opening{name: a.Name, choice: choice}
	if archive.IsDocument() {
		start.choice.Format = recipe.XLSX
		start.worksheet, err = archive.Worksheet(choice.Sheet)
		return start, err
	}

	for _, f := range archive.Files() {
		if !isAside(f.Name) {
			start.members = append(start.members, member{file: f, archive: &a, ctx: ctx})
		}
	}
	switch len(start.members) {
	case 0:
		return nil, message.Message{
			File:    a.Name,
			Problem: "this zip archive has no text files that could be a corpus",
			Remedy:  "From OPUS, download the Moses or the TMX format",
		}
	case 1:
		r, err := start.members[0].open()
		if err != nil {
			return nil, err
		}
		return readOpening(ctx, r, choice)
	}
	start.choice.Format = membersFormat.name
	return start, nil
}

// asideName matches what stands beside a corpus in an archive. In those of OPUS, .xml and .ids
// say where each pair is in the original documents.
var asideName = regexp.MustCompile(`(?i)^(\.|_about|readme|licen[cs]e|copying|citation)|\.(xml|ids|scores|md|pdf|bib)$`)

func isAside(name string) bool {
	return strings.HasSuffix(name, "/") || strings.HasPrefix(name, "__MACOSX/") || asideName.MatchString(path.Base(name))
}

// A member is a file in an archive.
type member struct {
	file    *zip.File
	archive *Archive
	ctx     context.Context
}

// name returns what messages call the member.
func (m member) name() string { return m.archive.Name + "/" + m.file.Name }

func (m member) open() (*text.Reader, error) {
	content, err := m.file.Open() // it reads from memory, and needs no closing
	if err != nil {
		return nil, m.damaged(err)
	}
	r, err := text.Open(m.name(), memberReader{member: m, content: content}, m.archive.Encoding)
	if err != nil {
		return nil, err
	}
	r.SetLimit(m.archive.Limit)
	return r, nil
}

func (m member) damaged(err error) error {
	const encrypted = 1 // the first of a member's flags
	fault := message.Message{
		File:    m.name(),
		Problem: "it cannot be unpacked (" + err.Error() + ")",
		Remedy:  "Download the archive again, or unpack it yourself",
	}
	if m.file.Flags&encrypted != 0 {
		fault.Problem = "it is locked by a password"
		fault.Remedy = "Unpack the archive yourself"
	}
	return fault
}

// A memberReader words the errors of unpacking.
type memberReader struct {
	member
	content io.Reader
}

func (r memberReader) Read(p []byte) (int, error) {
	n, err := r.content.Read(p)
	if err != nil && err != io.EOF { //nolint:errorlint // readers return io.EOF itself
		err = r.damaged(err)
	}
	return n, err
}
