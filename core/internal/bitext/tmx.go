package bitext

import (
	"encoding/xml"

	"phraselab/internal/recipe"
)

// tmxFormat is the XML in which translation memories are exchanged. A unit holds
// one sentence, as a variant for each language:
//
//	<tu>
//	  <tuv xml:lang="fr"><seg>le chat</seg></tuv>
//	  <tuv xml:lang="en-GB"><seg>the cat</seg></tuv>
//	</tu>
var tmxFormat = format{
	name:       recipe.TMX,
	label:      "TMX",
	columnWord: "language",
	recognise:  func(start *opening) bool { return hasRoot(start, "tmx") },
	plan:       func(start *opening) *plan { return planUnits(start, newTMXReader) },
}

// A tmxReader reads the units of a translation memory.
type tmxReader struct {
	xmlReader
	srclang string // of the header
}

func newTMXReader(in *input) unitReader { return &tmxReader{xmlReader: newXMLReader(in, "tmx")} }

func (t *tmxReader) declared() (source, target string) { return t.srclang, "" }

func (t *tmxReader) next() (unit, error) {
	for {
		t.feed.startRecord(maxRecord)
		token, name, err := t.token()
		if err != nil {
			return unit{}, err
		}
		switch name {
		case "header":
			t.srclang = tagAttribute(token, "srclang")
		case "tu":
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
			sentence, err := t.readSegment()
			if err != nil {
				return u, err
			}
			u.add(sentence.variant(tag))
		case "/tu":
			return u, nil
		case "tu", "/body", "/tmx":
			return u, t.notClosed("tu", u.line)
		}
	}
}

// readSegment reads from after <seg> to </seg>. Elements that hold the original
// document's formatting codes are dropped with their content. Others keep it.
func (t *tmxReader) readSegment() (*markedText, error) {
	sentence := &markedText{}
	firstLine := t.in.line
	openCodes := 0
	for {
		token, name, err := t.token()
		if err != nil {
			return nil, err
		}
		switch name {
		case "":
			if data, ok := token.(xml.CharData); ok && openCodes == 0 {
				sentence.Write(data)
			}
		case "hi", "/hi":
			// Highlighting takes nothing away from the text.
		case "bpt", "ept", "it", "ph", "ut", "sub":
			if name == "ph" && openCodes == 0 {
				sentence.WriteByte(' ') // a placeholder stands for a line break, a picture or a variable
			}
			openCodes++
			sentence.coded = true
		case "/bpt", "/ept", "/it", "/ph", "/ut", "/sub":
			openCodes = max(0, openCodes-1)
		case "/seg":
			if openCodes > 0 {
				return nil, t.in.fault(firstLine, "an element inside this <seg> is not closed", repairXML)
			}
			return sentence, nil
		case "seg", "tuv", "/tuv", "tu", "/tu", "/tmx":
			return nil, t.notClosed("seg", firstLine)
		default:
			sentence.coded = true
		}
	}
}
