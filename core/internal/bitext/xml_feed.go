package bitext

import (
	"regexp"
	"strings"
)

// An xmlFeed hands an input to an XML decoder byte by byte. So the decoder never
// reads ahead, and the input's line is the decoder's. The feed also mends what the
// decoder would refuse, and stops it when a record grows too long.
type xmlFeed struct {
	in   *input
	rest string // of the current line
	err  error  // the first, which is then repeated

	recordLine  int // where the current record starts
	recordBytes int // handed out since then
}

// startRecord allows another maxRecord bytes.
func (f *xmlFeed) startRecord() {
	f.recordLine = max(1, f.in.line)
	f.recordBytes = 0
}

// ReadByte makes the feed an io.ByteReader, to which the decoder adds no buffer.
func (f *xmlFeed) ReadByte() (byte, error) {
	f.recordBytes++
	if f.recordBytes > maxRecord && f.err == nil {
		const problem = "an element, comment or quote that opens here is not closed within 1 MiB"
		f.err = f.in.fault(f.recordLine, problem, repairXML)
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

// forbidden matches the control characters that XML 1.0 forbids, and that
// translation tools write all the same.
var forbidden = regexp.MustCompile(
	`[\x00-\x08\x0b\x0c\x0e-\x1f\x{fffe}\x{ffff}]` + // as such
		`|&#x0*([0-8bcefBCEF]|1[[:xdigit:]]|(?i:fff[ef]));` + // by hexadecimal number
		`|&#0*([0-8]|1[124-9]|2\d|3[01]);`) // by decimal number

// mayHaveForbidden is a quick test that spares most lines the regular expression.
func mayHaveForbidden(line string) bool {
	isSuspect := func(r rune) bool { return r < ' ' && r != '\t' || r == 0xfffe || r == 0xffff }
	return strings.Contains(line, "&#") || strings.ContainsFunc(line, isSuspect)
}

var controlCharacters = remark{
	about: noun{one: "line", many: "lines"},
	what:  "with control characters that XML forbids, which became spaces",
}

func (f *xmlFeed) nextLine() {
	line, err := f.in.nextLine()
	if err != nil {
		f.err = err
		return
	}
	if mayHaveForbidden(line) && forbidden.MatchString(line) {
		line = forbidden.ReplaceAllString(line, " ")
		f.in.note(controlCharacters, f.in.line)
	}
	if strings.HasPrefix(line, "<?xml") {
		line = strings.Replace(line, "1.1", "1.0", 1) // the only version that the decoder takes
	}
	f.rest = line + "\n"
}
