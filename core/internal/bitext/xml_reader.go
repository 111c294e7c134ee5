package bitext

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strings"
)

// An xmlReader is what the readers of TMX and XLIFF share.
type xmlReader struct {
	in      *input
	feed    *xmlFeed
	decoder *xml.Decoder
	root    string // the name of the outermost element
	ended   bool   // its end has been read
}

func newXMLReader(in *input, root string) xmlReader {
	feed := &xmlFeed{in: in}
	decoder := xml.NewDecoder(feed)
	decoder.Strict = false // exported files are often not quite valid
	return xmlReader{in: in, feed: feed, decoder: decoder, root: root}
}

// rootElement matches the first element after any declarations and comments.
var rootElement = regexp.MustCompile(
	`(?s)^\s*(?:<\?.*?\?>\s*|<!DOCTYPE[^[>]*\[.*?\]\s*>\s*|<!.*?>\s*)*<(?:\w+:)?(\w+)[\s>]`)

// hasRoot reports whether a file is XML whose outermost element has a name.
func hasRoot(start *opening, name string) bool {
	const within = 16 << 10
	data := start.block.Data
	match := rootElement.FindSubmatch(data[:min(len(data), within)])
	return match != nil && strings.EqualFold(string(match[1]), name)
}

const repairXML = "Correct it there, or export the file again"

// token returns the next token and its name in lower case: "seg" for <seg>, "/seg"
// for </seg>, and "" for anything that is neither a start nor an end of an element.
func (x *xmlReader) token() (token xml.Token, name string, err error) {
	token, err = x.decoder.RawToken()
	if err != nil {
		return nil, "", x.explain(err)
	}
	switch element := token.(type) {
	case xml.Directive:
		x.feed.declare(element)
	case xml.StartElement:
		name = strings.ToLower(element.Name.Local)
		x.feed.inBody = true
		x.ended = false // files may have been joined
	case xml.EndElement:
		name = "/" + strings.ToLower(element.Name.Local)
		x.ended = name == "/"+x.root
		x.feed.inBody = !x.ended
	}
	return token, name, nil
}

// explain rewords an error of the decoder. At the proper end of a file it returns io.EOF.
func (x *xmlReader) explain(err error) error {
	if errors.Is(x.feed.err, io.EOF) {
		if x.ended {
			return io.EOF
		}
		return x.in.fault(x.in.line, "the file is cut off before </"+x.root+">", "Copy or export it again")
	}
	if x.feed.err != nil {
		return x.feed.err
	}
	problem := err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		problem = syntax.Msg
	}
	const remedy = "Write a < in a sentence as &lt;, or export the file again"
	return x.in.fault(x.in.line, "this is not well-formed XML: "+problem, remedy)
}

// notClosed returns the error for an element that starts on a line.
func (x *xmlReader) notClosed(name string, line int) error {
	return x.in.fault(line, "this <"+name+"> is not closed", repairXML)
}

// attribute returns the value of an attribute of a token, or "".
func attribute(token xml.Token, name string) string {
	element, _ := token.(xml.StartElement)
	for _, a := range element.Attr {
		if strings.EqualFold(a.Name.Local, name) {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

// tagAttribute returns the language tag in an attribute of a token, or "".
func tagAttribute(token xml.Token, name string) string { return withHyphens(attribute(token, name)) }

// A markedText gathers the text of a sentence from between its elements.
type markedText struct {
	strings.Builder
	coded bool // formatting codes were taken out
}

// variant returns the sentence, in the language that has a tag.
func (m *markedText) variant(tag string) variant {
	sentence := oneLine(m.String())
	if m.coded { // a code may have had a space on either side
		sentence = strings.Join(strings.FieldsFunc(sentence, func(r rune) bool { return r == ' ' }), " ")
	}
	return variant{tag: tag, text: sentence, coded: m.coded}
}
