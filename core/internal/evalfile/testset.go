package evalfile

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// testSetFormat is a test set in SGML or XML, which may hold several references and
// systems. Each of them is called a translation here. mteval's files have documents
// inside sets, and WMT's have sets inside documents:
//
//	<tstset sysid="A"> <doc docid="d"> <seg id="1">…</seg> </doc> </tstset>
//	<doc id="d"> <hyp system="A"> <seg id="1">…</seg> </hyp> </doc>
var testSetFormat = format{
	kinds:  []recipe.InputKind{recipe.TextInput},
	detect: looksLikeTestSet,
	read:   readTestSet,
}

// setRoles has the elements that are sets, with the role of their segments.
var setRoles = map[string]Role{
	"refset":       Reference,
	"tstset":       Output,
	"srcset":       sourceText,
	"ref":          Reference,
	"hyp":          Output,
	"src":          sourceText,
	"supplemental": sourceText,
}

// mostTranslations bounds the references and systems of one test set.
const mostTranslations = 200

// testSetStart matches one of the usual first elements, after any declarations and comments, or a bare segment.
var testSetStart = regexp.MustCompile(
	`(?is)^\s*(<\?.*?\?>\s*|<!.*?>\s*)*<(mteval|refset|tstset|srcset|dataset|doc)[\s>]|^\s*<seg\s+id\s*=`)

func looksLikeTestSet(in input) bool {
	var start strings.Builder
	for _, line := range in.sample {
		start.WriteString(line.Text[:min(len(line.Text), longestTag)] + "\n")
		if start.Len() > 4*longestTag {
			break
		}
	}
	return testSetStart.MatchString(start.String())
}

// A testSetReader sorts the segments of a test set into translations.
type testSetReader struct {
	scanner      tagScanner
	whole        *File // has the name and the notices of the test set
	translations []*translation
	byKey        map[translationKey]*translation
	about        map[SegmentID]*About // which all translations share
	asSource     bool                 // the source is what is wanted, and no translation

	set, doc tag            // the open ones
	document string         // the id of doc
	domain   string         // of doc
	key      translationKey // of the translation that segments now go to
	language string         // of the first translation that states one

	strays    int // pieces of text outside any segment
	strayLine int // where the first of them ends
}

type translationKey struct {
	role  Role
	label string
}

type translation struct {
	file   *File
	lineOf map[SegmentID]int
}

// readTestSet returns a file for each reference and system, in order of appearance.
func readTestSet(ctx context.Context, in input) ([]*File, error) {
	r := &testSetReader{
		scanner:  tagScanner{rest: in.content(), line: 1},
		asSource: in.listed.AsSource,
		about:    map[SegmentID]*About{},
		whole:    in.newFile(recipe.TextInput),
		byKey:    map[translationKey]*translation{},
	}
	err := r.readTags(ctx)
	if ctx.Err() != nil { // the scanner has stopped early, so any fault is a false one
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, err
	}
	return r.finish()
}

func (r *testSetReader) readTags(ctx context.Context) error {
	for {
		before, t := r.scanner.next(ctx)
		if r.doc.name != noTag && r.set.name != "supplemental" && strings.TrimSpace(before) != "" {
			r.strays++
			r.strayLine = cmp.Or(r.strayLine, t.line)
		}
		if t.name == noTag {
			return nil
		}
		r.scanner.pass(t)
		if err := r.handleTag(ctx, t); err != nil {
			return err
		}
	}
}

// handleTag acts on a tag outside any segment.
func (r *testSetReader) handleTag(ctx context.Context, t tag) error {
	_, isSet := setRoles[t.name]
	switch {
	case t.name == commentTag:
		r.scanner.skipComment()
	case t.name == "seg":
		sentence, err := r.readSegment(ctx, t)
		if err != nil {
			return err
		}
		return r.addSegment(t, sentence)
	case t.closesItself(): // an empty set or document
	case isSet:
		r.enter(t, r.doc)
		return r.checkLanguage(t)
	case t.name == "/"+r.set.name:
		r.enter(tag{}, r.doc)
	case t.name == "doc":
		r.enter(r.set, t)
		r.document = cmp.Or(t.attribute("docid"), t.attribute("id"))
		r.domain = cmp.Or(t.attribute("domain"), t.attribute("genre"))
	case t.name == "/doc":
		r.enter(r.set, tag{})
		r.document = ""
		r.domain = ""
	}
	return nil
}

// enter notes which set and document are open, and so where segments go.
func (r *testSetReader) enter(set, doc tag) {
	r.set = set
	r.doc = doc
	r.key.role = setRoles[set.name]
	r.key.label = cmp.Or(
		set.attribute("refid"), doc.attribute("sysid"), set.attribute("sysid"), // mteval's names
		set.attribute("system"), set.attribute("translator"), // WMT's
	)
}

// checkLanguage refuses a set that is in another language than the translations before it.
func (r *testSetReader) checkLanguage(set tag) error {
	language := set.attribute("lang")
	if language == "" || setRoles[set.name] == sourceText {
		return nil
	}
	r.language = cmp.Or(r.language, language)
	if strings.EqualFold(r.language, language) {
		return nil
	}
	return message.Message{
		File:    r.whole.Name,
		Line:    set.line,
		Problem: fmt.Sprintf("the file has translations into both %s and %s", quote(r.language), quote(language)),
		Remedy:  "Save those of one language as a file of their own",
	}
}

// readSegment reads up to </seg>, and returns the text as it is written. Other tags on the way are text.
func (r *testSetReader) readSegment(ctx context.Context, open tag) (string, error) {
	if open.closesItself() {
		return "", nil
	}
	var content strings.Builder
	for {
		before, t := r.scanner.next(ctx)
		content.WriteString(before)
		if t.name == noTag || t.name == "seg" {
			return "", message.Message{
				File:    r.whole.Name,
				Line:    open.line,
				Problem: "this <seg> is not closed",
				Remedy:  "Add </seg>, or copy the file again if it is cut off",
			}
		}
		written := r.scanner.pass(t)
		if t.name == "/seg" {
			return content.String(), nil
		}
		content.WriteString(written)
	}
}

// addSegment adds a segment to the current translation.
func (r *testSetReader) addSegment(open tag, written string) error {
	id := SegmentID{Document: r.document, Segment: open.attribute("id")}
	sentence := strings.TrimSpace(strings.ReplaceAll(unescape(written), "\n", " "))
	if r.about[id] == nil {
		r.about[id] = &About{Document: r.document, Domain: r.domain}
	}
	isSource := r.key.role == sourceText && r.set.name != "supplemental"
	if isSource && id.Segment != "" {
		r.about[id].Source = sentence
	}
	isWanted := r.key.role != sourceText
	if r.asSource {
		isWanted = isSource || r.set.name == noTag
	}
	if !isWanted {
		return nil
	}

	current, err := r.currentTranslation(open.line)
	if err != nil {
		return err
	}
	f := current.file

	if id.Document != "" && id.Segment != "" {
		if earlier, seen := current.lineOf[id]; seen {
			return message.Message{
				File:    r.whole.Name,
				Line:    open.line,
				Problem: fmt.Sprintf("%v was on line %d already", id, earlier),
				Remedy:  "Give each segment its own id, and each reference or system its own refid or sysid",
			}
		}
		current.lineOf[id] = open.line
		f.IDs = append(f.IDs, id)
	}

	f.Segments = append(f.Segments, Segment{Line: open.line, Text: sentence, About: r.about[id]})
	return nil
}

// currentTranslation returns the translation that segments now go to, and starts it if it is new.
func (r *testSetReader) currentTranslation(line int) (*translation, error) {
	if known, ok := r.byKey[r.key]; ok {
		return known, nil
	}
	if len(r.translations) == mostTranslations {
		return nil, message.Message{
			File:    r.whole.Name,
			Line:    line,
			Problem: fmt.Sprintf("the file has more than %d references and systems", mostTranslations),
			Remedy:  "Give all documents of a system the same sysid",
		}
	}
	started := &translation{
		file:   &File{Name: r.whole.Name, Kind: recipe.TextInput, InTestSet: true, Role: r.key.role, Label: r.key.label},
		lineOf: map[SegmentID]int{},
	}
	r.byKey[r.key] = started
	r.translations = append(r.translations, started)
	return started, nil
}

// finish checks that the test set is whole, and gives each translation its name and notices.
func (r *testSetReader) finish() ([]*File, error) {
	if err := r.checkWhole(); err != nil {
		return nil, err
	}
	if r.strays > 0 {
		r.whole.note(message.Message{
			Line: r.strayLine,
			Problem: fmt.Sprintf("text outside any <seg> was left out in %s, of which the first ends here",
				message.Count(r.strays, "place", "places")),
			Remedy: "Put it between <seg> and </seg> if it is to be scored",
		})
	}

	var files []*File
	hasNotices := map[Role]bool{}
	for i, translation := range r.translations {
		f := translation.file
		// The test set's notices go to the first file of each role, since a caller may take just one role.
		if !hasNotices[f.Role] {
			f.Notices = slices.Clone(r.whole.Notices)
			hasNotices[f.Role] = true
		}
		if len(r.translations) > 1 {
			f.Label = cmp.Or(f.Label, string(f.Role), strconv.Itoa(i+1))
			f.Name += " (" + f.Label + ")"
		}
		if len(f.IDs) < len(f.Segments) {
			f.IDs = nil
			f.note(message.Message{
				Problem: "not every segment has an id and a document, so they are matched by their order",
			})
		}
		files = append(files, f)
	}
	return files, nil
}

func (r *testSetReader) checkWhole() error {
	if open := cmp.Or(r.doc, r.set); open.name != noTag {
		return message.Message{
			File:    r.whole.Name,
			Line:    open.line,
			Problem: fmt.Sprintf("this <%s> is not closed", open.name),
			Remedy:  "Copy the file again if it is cut off",
		}
	}
	if len(r.translations) == 0 && r.asSource {
		return message.Message{File: r.whole.Name, Problem: "this test set has no source", Remedy: "Choose its srcset"}
	}
	if len(r.translations) == 0 {
		return message.Message{
			File:    r.whole.Name,
			Problem: "this test set has no <seg> of a reference or a system",
			Remedy:  "Choose a file with a refset or a tstset; the source is not needed",
		}
	}
	return nil
}
