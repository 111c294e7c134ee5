package sheet

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"phraselab/core/internal/text"
	"phraselab/internal/message"
)

// A workbook is an XLSX file: a zip archive of XML files.
//
//	xl/workbook.xml              the names of the worksheets, each with the id of a relation
//	xl/_rels/workbook.xml.rels   the file of each relation
//	xl/sharedStrings.xml         the texts, which cells refer to by number
//	xl/worksheets/sheet1.xml     the rows (worksheet.go)
//
// It is read here, and not by a library, so that no size that a file states is trusted.
type workbook struct {
	ctx     context.Context
	name    string
	archive *zip.Reader
	limit   text.Limit
	left    int64 // of the limit
}

// Workbook reads the worksheet that is wanted, or if that is "", the first visible one with content.
// The limit holds for the file, and for all that is unpacked from it.
func Workbook(ctx context.Context, name string, r io.Reader, wanted string, limit text.Limit) (*Sheet, error) {
	archive, err := OpenArchive(ctx, name, r, limit)
	if err != nil {
		return nil, err
	}
	return archive.Worksheet(wanted)
}

// An Archive is a zip archive in memory, which may be a workbook.
type Archive struct{ book *workbook }

// OpenArchive reads an archive that is within a limit.
func OpenArchive(ctx context.Context, name string, r io.Reader, limit text.Limit) (Archive, error) {
	data, err := io.ReadAll(io.LimitReader(r, limit.Bytes))
	if err != nil {
		return Archive{}, err
	}
	if int64(len(data)) == limit.Bytes {
		return Archive{}, limit.TooLarge(name)
	}
	w := &workbook{ctx: ctx, name: name, limit: limit, left: limit.Bytes}
	w.archive, err = zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return Archive{}, w.explain(err)
	}
	return Archive{book: w}, nil
}

// Files returns all that the archive holds.
func (a Archive) Files() []*zip.File { return a.book.archive.File }

// IsDocument reports whether the archive is a workbook, or another file of an office program.
func (a Archive) IsDocument() bool {
	return a.book.find("xl/workbook.xml") != nil || a.book.find("[Content_Types].xml") != nil ||
		a.book.find("word/document.xml") != nil || a.book.find("content.xml") != nil
}

// Worksheet is Workbook for an archive that is open.
func (a Archive) Worksheet(wanted string) (*Sheet, error) {
	w := a.book
	if err := w.checkKind(); err != nil {
		return nil, err
	}
	sheet, err := w.read(wanted)
	if err != nil {
		return nil, w.explain(err)
	}
	return sheet, nil
}

func (w *workbook) explain(err error) error {
	if errors.As(err, new(message.Message)) || w.ctx.Err() != nil {
		return err
	}
	return message.Message{
		File:    w.name,
		Problem: fmt.Sprintf("this zip archive, or Word or Excel file, is damaged or cut off (%v)", err),
		Remedy:  "Copy the file again, or save it as plain text",
	}
}

func (w *workbook) find(part string) *zip.File {
	i := slices.IndexFunc(w.archive.File, func(f *zip.File) bool { return strings.EqualFold(f.Name, part) })
	if i < 0 {
		return nil
	}
	return w.archive.File[i]
}

// checkKind refuses the other things that are zip archives.
func (w *workbook) checkKind() error {
	what, remedy := "a zip archive", "Unpack it, and use the files inside"
	switch {
	case w.find("xl/workbook.xml") != nil:
		return nil
	case w.find("word/document.xml") != nil:
		what, remedy = "a Word document", "Save it as plain text, with one segment to a line"
	case w.find("content.xml") != nil:
		what, remedy = "an OpenDocument file", "Save it as XLSX, as CSV, or as plain text"
	case w.find("xl/workbook.bin") != nil:
		what, remedy = "a binary Excel workbook", "Save it as XLSX or CSV"
	}
	return message.Message{File: w.name, Problem: "this appears to be " + what + ", not plain text", Remedy: remedy}
}

// walk calls visit with each token of one of the XML files, and the names of the open elements.
// For a start or an end, the last of those is its own.
func (w *workbook) walk(part string, visit func(token xml.Token, open []string) error) error {
	f := w.find(part)
	if f == nil {
		return fmt.Errorf("it lacks %s", message.Quote([]byte(part)))
	}
	// Package zip fails on a file that is longer than it says.
	if f.UncompressedSize64 > uint64(w.left) {
		return w.limit.TooLarge(w.name)
	}
	w.left -= int64(f.UncompressedSize64)
	content, err := f.Open()
	if err != nil {
		return err
	}
	defer func() { _ = content.Close() }() // it was only read

	const deepest = 64
	var open []string
	decoder := xml.NewDecoder(content)
	for w.ctx.Err() == nil {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		if start, ok := token.(xml.StartElement); ok {
			open = append(open, start.Name.Local)
		}
		if len(open) > deepest {
			return errors.New("its XML is nested too deeply")
		}
		if err := visit(token, open); err != nil {
			return err
		}
		if _, ok := token.(xml.EndElement); ok {
			open = open[:len(open)-1]
		}
	}
	return w.ctx.Err()
}

// eachElement calls visit with the start of each element of a name.
func (w *workbook) eachElement(part, name string, visit func(xml.StartElement)) error {
	return w.walk(part, func(token xml.Token, _ []string) error {
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == name {
			visit(start)
		}
		return nil
	})
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// A tab is one worksheet, as the workbook lists it.
type tab struct {
	name, part string
	hidden     bool
}

// contents returns the worksheets in order, and the file of shared texts, or "".
func (w *workbook) contents() (tabs []tab, textsPart string, _ error) {
	partOf := map[string]string{} // by the id of its relation
	err := w.eachElement("xl/_rels/workbook.xml.rels", "Relationship", func(e xml.StartElement) {
		part, isAbsolute := strings.CutPrefix(attribute(e, "Target"), "/")
		if !isAbsolute {
			part = path.Join("xl", part)
		}
		partOf[attribute(e, "Id")] = part
		if strings.HasSuffix(attribute(e, "Type"), "/sharedStrings") {
			textsPart = part
		}
	})
	if err != nil {
		return nil, "", err
	}
	err = w.eachElement("xl/workbook.xml", "sheet", func(e xml.StartElement) {
		state := attribute(e, "state")
		hidden := state != "" && state != "visible"
		tabs = append(tabs, tab{name: attribute(e, "name"), part: partOf[attribute(e, "id")], hidden: hidden})
	})
	return tabs, textsPart, err
}

func (w *workbook) read(wanted string) (*Sheet, error) {
	tabs, textsPart, err := w.contents()
	if err != nil {
		return nil, err
	}
	texts, err := w.sharedTexts(textsPart)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, t := range tabs {
		names = append(names, message.Quote([]byte(t.name)))
	}
	choices := message.JoinSome(names, "or")

	for _, t := range tabs {
		isWanted := strings.EqualFold(t.name, wanted) || wanted == "" && !t.hidden
		if !isWanted {
			continue
		}
		sheet, err := w.worksheet(t.part, texts)
		if err != nil {
			return nil, err
		}
		if len(sheet.Rows) == 0 {
			continue
		}
		sheet.Name = t.name
		for _, other := range tabs {
			sheet.Names = append(sheet.Names, other.name)
		}
		if wanted == "" && len(tabs) > 1 {
			sheet.Notices = append(sheet.Notices, message.Message{
				File:    w.name,
				Problem: fmt.Sprintf("of %d worksheets, only %s was read", len(tabs), message.Quote([]byte(t.name))),
				Remedy:  "To read another, choose the sheet (--sheet): " + choices,
			})
		}
		return sheet, nil
	}
	if wanted == "" {
		return nil, message.Message{File: w.name, Problem: "the workbook is empty", Remedy: "Choose one with content"}
	}
	return nil, message.Message{
		File:    w.name,
		Problem: "there is no worksheet " + message.Quote([]byte(wanted)) + " with content",
		Remedy:  "Choose " + choices,
	}
}
