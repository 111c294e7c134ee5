package bitext

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
)

// A unit is a <tu> of a TMX file: one sentence in several languages.
type unit struct {
	line     int
	variants []variant
}

// A variant is a <tuv>: the sentence in one language.
type variant struct {
	tag   string // such as "en-GB"
	text  string
	coded bool // formatting codes were taken out of the text
}

// A tmxReader reads the units of a translation memory.
type tmxReader struct {
	in      *input
	feed    *xmlFeed
	decoder *xml.Decoder
	srclang string // of the header
	ended   bool   // </tmx> has been read
}

func newTMXReader(in *input) *tmxReader {
	feed := &xmlFeed{in: in}
	decoder := xml.NewDecoder(feed)
	// Exported files have bare ampersands, and HTML's entities such as &nbsp;.
	decoder.Strict = false
	decoder.Entity = xml.HTMLEntity
	// Whatever the file declares, package text has made it UTF-8.
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return &tmxReader{in: in, feed: feed, decoder: decoder}
}

const repairXML = "Correct it there, or export the file again"

// token returns the next token and its name in lower case: "seg" for <seg>, "/seg"
// for </seg>, and "" for anything that is neither a start nor an end of an element.
func (t *tmxReader) token() (token xml.Token, name string, err error) {
	token, err = t.decoder.RawToken()
	if err != nil {
		return nil, "", t.explain(err)
	}
	switch element := token.(type) {
	case xml.StartElement:
		name = strings.ToLower(element.Name.Local)
	case xml.EndElement:
		name = "/" + strings.ToLower(element.Name.Local)
	}
	return token, name, nil
}

// explain rewords an error of the decoder. At the proper end of a file it returns io.EOF.
func (t *tmxReader) explain(err error) error {
	if errors.Is(t.feed.err, io.EOF) {
		if t.ended {
			return io.EOF
		}
		return t.in.fault(t.in.line, "the file is cut off before </tmx>", "Copy or export it again")
	}
	if t.feed.err != nil {
		return t.feed.err
	}
	problem := err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		problem = syntax.Msg
	}
	const remedy = "Write a < in a sentence as &lt;, or export the file again"
	return t.in.fault(t.in.line, "this is not well-formed XML: "+problem, remedy)
}

// tagAttribute returns the language tag in an attribute of a token, or "".
func tagAttribute(token xml.Token, name string) string {
	element, _ := token.(xml.StartElement)
	for _, attribute := range element.Attr {
		if strings.EqualFold(attribute.Name.Local, name) {
			return withHyphens(strings.TrimSpace(attribute.Value))
		}
	}
	return ""
}

// next returns a unit, or io.EOF. With another error it may return the start of one.
func (t *tmxReader) next() (unit, error) {
	for {
		t.feed.startRecord()
		token, name, err := t.token()
		if err != nil {
			return unit{}, err
		}
		switch name {
		case "header":
			t.srclang = tagAttribute(token, "srclang")
		case "tmx": // files may have been joined
			t.ended = false
		case "/tmx":
			t.ended = true
		case "tu":
			t.ended = false
			return t.readUnit()
		case "tuv", "seg":
			return unit{}, t.in.fault(t.in.line, "this <"+name+"> is outside any <tu>", repairXML)
		}
	}
}

// readUnit reads from after <tu> to </tu>.
func (t *tmxReader) readUnit() (unit, error) {
	u := unit{line: t.in.line}
	tag := ""
	for {
		token, name, err := t.token()
		if err != nil {
			return u, err
		}
		switch name {
		case "tuv":
			tag = tagAttribute(token, "lang")
		case "/tuv":
			tag = ""
		case "seg":
			sentence, coded, err := t.readSegment()
			if err != nil {
				return u, err
			}
			if sentence != "" {
				u.variants = append(u.variants, variant{tag: tag, text: sentence, coded: coded})
			}
		case "/tu":
			return u, nil
		case "tu", "/body", "/tmx":
			return u, t.in.fault(u.line, "this <tu> is not closed", repairXML)
		}
	}
}

// readSegment reads from after <seg> to </seg>. Elements that hold the original
// document's formatting codes are dropped with their content. Others keep it.
func (t *tmxReader) readSegment() (sentence string, coded bool, err error) {
	var content strings.Builder
	firstLine := t.in.line
	openCodes := 0
	for {
		token, name, err := t.token()
		if err != nil {
			return "", false, err
		}
		switch name {
		case "":
			if data, ok := token.(xml.CharData); ok && openCodes == 0 {
				content.Write(data)
			}
		case "hi", "/hi":
			// Highlighting takes nothing away from the text.
		case "bpt", "ept", "it", "ph", "ut", "sub":
			if name == "ph" && openCodes == 0 {
				content.WriteByte(' ') // a placeholder stands for a line break, a picture or a variable
			}
			openCodes++
			coded = true
		case "/bpt", "/ept", "/it", "/ph", "/ut", "/sub":
			openCodes = max(0, openCodes-1)
		case "/seg":
			if openCodes > 0 {
				return "", false, t.in.fault(firstLine, "an element inside this <seg> is not closed", repairXML)
			}
			sentence = oneLine(content.String())
			if coded {
				sentence = withSingleSpaces(sentence) // a code may have had a space on either side
			}
			return sentence, coded, nil
		case "seg", "tuv", "/tuv", "tu", "/tu", "/tmx":
			return "", false, t.in.fault(firstLine, "this <seg> is not closed", repairXML)
		default:
			coded = true
		}
	}
}

func withSingleSpaces(s string) string {
	words := strings.FieldsFunc(s, func(r rune) bool { return r == ' ' })
	return strings.Join(words, " ")
}
