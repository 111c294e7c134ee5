package bitext

import (
	"regexp"
	"strings"
)

// An xmlFeed hands an input to an XML decoder byte by byte. So the decoder never
// reads ahead, and the input's line is the decoder's. The feed also mends what the
// decoder would refuse or misread, and stops it when a record grows too long.
type xmlFeed struct {
	in    *input
	rest  string   // of the current line, or of the entity that is being handed out
	outer []string // what follows each entity that is being handed out, the innermost last
	ready string   // goes to the decoder as it is, before the rest
	err   error    // the first, which is then repeated

	inBody     bool   // the root element has begun; references before it are left alone
	literalEnd string // what ends the comment or the CDATA section that is open, or ""
	references

	recordLine  int // where the current record starts
	recordBytes int // that it may still have
}

// startRecord allows so many more bytes.
func (f *xmlFeed) startRecord(bytes int) {
	f.recordLine = max(1, f.in.line)
	f.recordBytes = bytes
}

// ReadByte makes the feed an io.ByteReader, to which the decoder adds no buffer.
func (f *xmlFeed) ReadByte() (byte, error) {
	for f.ready == "" && f.err == nil {
		f.advance()
	}
	f.recordBytes--
	if f.recordBytes < 0 && f.err == nil {
		const problem = "an element, comment or quote that opens here is not closed within 1 MiB"
		f.err = f.in.fault(f.recordLine, problem, repairXML)
	}
	if f.err != nil {
		return 0, f.err
	}
	c := f.ready[0]
	f.ready = f.ready[1:]
	return c, nil
}

// Read makes the feed an io.Reader, as the decoder demands. It only calls ReadByte.
func (f *xmlFeed) Read(p []byte) (int, error) {
	for n := range p {
		c, err := f.ReadByte()
		if err != nil {
			return n, err
		}
		p[n] = c
	}
	return len(p), nil
}

// advance takes the next piece of the rest.
func (f *xmlFeed) advance() {
	starts := func(prefix string) bool { return strings.HasPrefix(f.rest, prefix) }
	switch {
	case f.rest == "" && len(f.outer) > 0:
		f.rest = f.outer[len(f.outer)-1]
		f.outer = f.outer[:len(f.outer)-1]
	case f.rest == "":
		f.nextLine()
	case f.literalEnd != "":
		end := strings.Index(f.rest, f.literalEnd)
		if end < 0 {
			f.pass(len(f.rest))
			return
		}
		f.pass(end + len(f.literalEnd))
		f.literalEnd = ""
	case starts("<![CDATA["):
		f.literalEnd = "]]>"
	case starts("<!--"):
		f.literalEnd = "-->"
	case starts("<?xml"):
		// The decoder refuses all versions but 1.0 and all encodings but UTF-8, which package text has
		// made of the file. Under another name, it passes over the declaration.
		f.rest = f.rest[len("<?xml"):]
		f.ready = "<?declaration"
	case starts("&") && f.inBody:
		f.takeReference()
	default:
		plain := strings.IndexAny(f.rest[1:], "<&")
		if plain < 0 {
			plain = len(f.rest) - 1
		}
		f.pass(1 + plain)
	}
}

// pass hands out so many bytes of the rest as they are.
func (f *xmlFeed) pass(bytes int) { f.ready, f.rest = f.rest[:bytes], f.rest[bytes:] }

// forbidden matches the control characters that XML 1.0 forbids, and that
// translation tools write all the same.
var forbidden = regexp.MustCompile(`[\x00-\x08\x0b\x0c\x0e-\x1f\x{fffe}\x{ffff}]`)

func isForbidden(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xfffe || r == 0xffff
}

var controlCharacters = remark{
	about: noun{one: "place", many: "places"},
	what:  "with control characters that XML forbids, which became spaces",
}

func (f *xmlFeed) nextLine() {
	line, err := f.in.nextLine()
	if err != nil {
		f.err = err
		return
	}
	if strings.ContainsFunc(line, isForbidden) {
		line = forbidden.ReplaceAllString(line, " ")
		f.in.note(controlCharacters, f.in.line)
	}
	f.fileBytes += len(line)
	f.rest = line + "\n"
}
