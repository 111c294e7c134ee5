package bitext

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strings"
)

// A unit is a <tu> of a TMX file: one sentence in several languages.
type unit struct {
	line     int
	variants []variant
}

// A variant is a <tuv>.
type variant struct {
	language, text string
	coded          bool // formatting codes were taken out of it
}

// A tmxReader reads the units of a translation memory.
type tmxReader struct {
	feed    *xmlFeed
	decoder *xml.Decoder
	srclang string // of the header
	ended   bool   // </tmx> has been read
}

func newTMXReader(in *input) *tmxReader {
	feed := &xmlFeed{in: in}
	d := xml.NewDecoder(feed)
	d.Strict, d.Entity = false, xml.HTMLEntity // exports have bare & and &nbsp;
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return &tmxReader{feed: feed, decoder: d}
}

const repairXML = "Correct it there, or export the file again"

// token returns a token and, of a tag, its name in lower case.
func (t *tmxReader) token() (xml.Token, string, error) {
	in := t.feed.in
	token, err := t.decoder.RawToken()
	switch {
	case err == nil:
	case t.feed.err != nil && !errors.Is(t.feed.err, io.EOF):
		return nil, "", t.feed.err
	case t.feed.err != nil && t.ended:
		return nil, "", io.EOF
	case t.feed.err != nil:
		return nil, "", in.fault(in.line, "the file is cut off before </tmx>", "Copy or export it again")
	default:
		problem := err.Error()
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			problem = syntax.Msg
		}
		return nil, "", in.fault(in.line, "this is not well-formed XML: "+problem, "Write a < in a sentence as &lt;, or export the file again")
	}
	switch tag := token.(type) {
	case xml.StartElement:
		return token, strings.ToLower(tag.Name.Local), nil
	case xml.EndElement:
		return token, "/" + strings.ToLower(tag.Name.Local), nil
	}
	return token, "", nil
}

func attribute(token xml.Token, name string) string {
	tag, _ := token.(xml.StartElement)
	for _, a := range tag.Attr {
		if strings.EqualFold(a.Name.Local, name) {
			return strings.ReplaceAll(strings.TrimSpace(a.Value), "_", "-")
		}
	}
	return ""
}

// next returns a unit, or io.EOF.
func (t *tmxReader) next() (unit, error) {
	for {
		t.feed.restart()
		token, name, err := t.token()
		if err != nil {
			return unit{}, err
		}
		switch name {
		case "header":
			t.srclang = attribute(token, "srclang")
		case "tmx", "/tmx":
			t.ended = name == "/tmx"
		case "tu":
			t.ended = false
			return t.unit()
		case "tuv", "seg":
			return unit{}, t.feed.in.fault(t.feed.in.line, "this <"+name+"> is outside any <tu>", repairXML)
		}
	}
}

func (t *tmxReader) unit() (unit, error) {
	u, language := unit{line: t.feed.in.line}, ""
	for {
		token, name, err := t.token()
		if err != nil {
			return u, err
		}
		switch name {
		case "tuv", "/tuv":
			language = attribute(token, "lang")
		case "seg":
			v, err := t.segment()
			if err != nil {
				return u, err
			}
			if v.language = language; v.text != "" {
				u.variants = append(u.variants, v)
			}
		case "/tu":
			return u, nil
		case "tu", "/body", "/tmx":
			return u, t.feed.in.fault(u.line, "this <tu> is not closed", repairXML)
		}
	}
}

// segment reads the text of a <seg>. Elements that hold the original
// document's codes are dropped with their content; others, like <hi>, keep it.
func (t *tmxReader) segment() (v variant, err error) {
	var sentence strings.Builder
	line, depth := t.feed.in.line, 0 // of codes
	for {
		token, name, err := t.token()
		if err != nil {
			return v, err
		}
		switch name {
		case "":
			if data, ok := token.(xml.CharData); ok && depth == 0 {
				sentence.Write(data)
			}
		case "bpt", "ept", "it", "ph", "ut", "sub":
			if name == "ph" && depth == 0 {
				sentence.WriteByte(' ') // it stands for a line break, a picture or a variable
			}
			depth, v.coded = depth+1, true
		case "/bpt", "/ept", "/it", "/ph", "/ut", "/sub":
			depth = max(0, depth-1)
		case "/seg":
			if depth > 0 {
				return v, t.feed.in.fault(line, "an element inside this <seg> is not closed", repairXML)
			}
			if v.text = oneLine(sentence.String()); v.coded {
				v.text = strings.Join(strings.FieldsFunc(v.text, func(r rune) bool { return r == ' ' }), " ")
			}
			return v, nil
		case "seg", "tuv", "/tuv", "tu", "/tu", "/tmx":
			return v, t.feed.in.fault(line, "this <seg> is not closed", repairXML)
		default:
			v.coded = v.coded || name != "hi" && name != "/hi"
		}
	}
}

// An xmlFeed hands an input to a decoder byte by byte, so that the input's line
// is the decoder's, and stops it when a unit grows too long.
type xmlFeed struct {
	in          *input
	rest        string // of the line
	start, used int    // the line of the last restart, and the bytes since
	err         error
}

func (f *xmlFeed) restart() { f.start, f.used = max(1, f.in.line), 0 }

// forbidden matches the control characters that XML 1.0 forbids and translation
// tools write all the same, as such or by number.
var forbidden = regexp.MustCompile(`[\x00-\x08\x0b\x0c\x0e-\x1f\x{fffe}\x{ffff}]|&#x0*([0-8bcefBCEF]|1[[:xdigit:]]|(?i:fff[ef]));|&#0*([0-8]|1[124-9]|2\d|3[01]);`)

var controlCharacter = remark{"line", "lines", "with control characters that XML forbids, which became spaces", ""}

func (f *xmlFeed) ReadByte() (byte, error) {
	if f.used++; f.used > maxUnit && f.err == nil {
		f.err = f.in.fault(f.start, "an element, comment or quote that opens here is not closed within 1 MiB", repairXML)
	}
	if f.rest == "" && f.err == nil {
		f.nextLine()
	}
	if f.err != nil {
		return 0, f.err
	}
	c := f.rest[0]
	f.rest = f.rest[1:]
	return c, nil
}

func (f *xmlFeed) nextLine() {
	var line string
	line, f.err = f.in.nextLine()
	suspect := func(r rune) bool { return r < ' ' && r != '\t' || r == 0xfffe || r == 0xffff }
	if (strings.Contains(line, "&#") || strings.ContainsFunc(line, suspect)) && forbidden.MatchString(line) {
		line = forbidden.ReplaceAllString(line, " ")
		f.in.note(controlCharacter, f.in.line)
	}
	if strings.HasPrefix(line, "<?xml") {
		line = strings.Replace(line, "1.1", "1.0", 1) // the only version that the decoder takes
	}
	f.rest = line + "\n"
}

// Read makes the feed an io.Reader. The decoder only calls ReadByte.
func (f *xmlFeed) Read(p []byte) (n int, err error) {
	for ; n < len(p); n++ {
		if p[n], err = f.ReadByte(); err != nil {
			break
		}
	}
	return n, err
}
