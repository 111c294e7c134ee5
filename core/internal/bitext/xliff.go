package bitext

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"phraselab/internal/recipe"
)

// xliffFormat is the XML in which a translator gets a job, and hands it back. Its two versions
// name their parts differently:
//
//	<file source-language="en" target-language="fr">     <xliff srcLang="en" trgLang="fr">
//	  <trans-unit>                                         <unit><segment>
//	    <source>the cat</source>                             <source>the cat</source>
//	    <target>le chat</target>                             <target>le chat</target>
//	  </trans-unit>                                        </segment></unit>
var xliffFormat = format{
	name:       recipe.XLIFF,
	label:      "XLIFF",
	columnWord: "language",
	recognise:  func(start *opening) bool { return hasRoot(start, "xliff") },
	plan:       func(start *opening) *plan { return planUnits(start, newXLIFFReader) },
}

// An xliffReader reads the units of both versions.
type xliffReader struct {
	xmlReader
	sourceTag, targetTag string // of the current <file>
	locked               bool   // the current <unit> is not to be translated
	waiting              []unit // the further sentences of the last <trans-unit>
}

func newXLIFFReader(in *input) unitReader { return &xliffReader{xmlReader: newXMLReader(in, "xliff")} }

// declared calls the sides by their elements if the file does not give them two languages.
func (x *xliffReader) declared() (source, target string) {
	if x.sourceTag == "" || strings.EqualFold(x.sourceTag, x.targetTag) {
		return "source", "target"
	}
	return x.sourceTag, cmp.Or(x.targetTag, "target")
}

// maxEmbedded bounds the copy of the original document that some tools put in the header.
const maxEmbedded = 100 << 20

func (x *xliffReader) next() (unit, error) {
	room := maxRecord
	for len(x.waiting) == 0 {
		x.feed.startRecord(room)
		token, name, err := x.token()
		if err != nil {
			return unit{}, err
		}
		room = maxRecord
		switch name {
		case "xliff", "file":
			x.sourceTag = cmp.Or(tagAttribute(token, "srcLang"), tagAttribute(token, "source-language"), x.sourceTag)
			x.targetTag = cmp.Or(tagAttribute(token, "trgLang"), tagAttribute(token, "target-language"), x.targetTag)
		case "internal-file", "skeleton":
			room = maxEmbedded
		case "unit":
			x.locked = attribute(token, "translate") == "no"
		case "trans-unit", "segment":
			if x.waiting, err = x.readUnit(name, token); err != nil {
				return unit{}, err
			}
		}
	}
	first := x.waiting[0]
	x.waiting = x.waiting[1:]
	return first, nil
}

// readUnit reads a <trans-unit> or a <segment>, from after its start. It returns a unit for each
// sentence. Only its own children count: <alt-trans>, for one, holds suggestions that were not taken.
func (x *xliffReader) readUnit(element string, start xml.Token) ([]unit, error) {
	whole := unit{line: x.in.line, unfinished: x.locked || attribute(start, "translate") == "no"}
	texts := map[string]*xliffText{"source": {}, "seg-source": {}, "target": {}}
	depth := 0
	for {
		token, name, err := x.token()
		switch {
		case err != nil:
			return nil, err
		case name == "/"+element:
			return x.sentencesOf(whole, texts["source"], texts["seg-source"], texts["target"]), nil
		case name == element, name == "/file", name == "/xliff":
			return nil, x.notClosed(element, whole.line)
		case depth == 0 && texts[name] != nil:
			if state := attribute(token, "state"); state == "new" || state == "needs-translation" {
				whole.unfinished = true
			}
			if texts[name], err = x.readText(name); err != nil {
				return nil, err
			}
		case strings.HasPrefix(name, "/"):
			depth--
		case name != "":
			depth++
		}
	}
}

// sentencesOf returns a unit for each sentence that is marked in both languages, or else one for all.
func (x *xliffReader) sentencesOf(whole unit, source, segmented, target *xliffText) []unit {
	sourceTag, targetTag := x.declared()
	unitOf := func(original, translation *markedText) unit {
		u := whole
		u.add(original.variant(sourceTag))
		u.add(translation.variant(targetTag))
		return u
	}
	if len(target.ids) == 0 || !slices.Equal(segmented.ids, target.ids) {
		return []unit{unitOf(&source.all, &target.all)}
	}
	var units []unit
	for i := range target.ids {
		units = append(units, unitOf(segmented.sentences[i], target.sentences[i]))
	}
	return units
}

// An xliffText is a <source>, a <seg-source> or a <target>. In version 1 it may be a paragraph,
// with each sentence in a <mrk mtype="seg" mid="1">.
type xliffText struct {
	all       markedText
	sentences []*markedText
	ids       []string // of those
}

// readText reads from after the start of an element to its end.
func (x *xliffReader) readText(element string) (*xliffText, error) {
	text := &xliffText{}
	firstLine := x.in.line
	// For each element that is open, these are the texts that its content goes to.
	open := [][]*markedText{{&text.all}}
	for {
		token, name, err := x.token()
		if err != nil {
			return nil, err
		}
		into := open[len(open)-1]
		switch {
		case name == "/"+element && len(open) == 1:
			return text, nil
		case slices.Contains(outerElements, strings.TrimPrefix(name, "/")), strings.HasPrefix(name, "/") && len(open) == 1:
			return nil, x.notClosed(element, firstLine)
		case strings.HasPrefix(name, "/"):
			open = open[:len(open)-1]
		case name != "":
			open = append(open, text.enter(name, token, into))
		default:
			data, _ := token.(xml.CharData)
			writeAll(into, string(data))
		}
	}
}

// outerElements cannot be inside a text.
var outerElements = []string{"source", "seg-source", "target", "trans-unit", "segment", "file"}

// enter deals with the start of an element inside a text, and returns where its content goes.
func (t *xliffText) enter(name string, start xml.Token, into []*markedText) []*markedText {
	switch kind := attribute(start, "mtype"); {
	case name == "mrk" && kind == "seg":
		t.sentences = append(t.sentences, &markedText{})
		t.ids = append(t.ids, attribute(start, "mid"))
		return []*markedText{&t.all, t.sentences[len(t.sentences)-1]}
	case name == "mrk" && kind == "x-sdl-deleted": // a tracked change
		return nil
	case name == "mrk", name == "sm", name == "em": // notes on the text
		return into
	case name == "cp", name == "ph", name == "x": // a control character, a line break, a picture or a variable
		writeAll(into, " ")
	}
	for _, text := range into {
		text.coded = true
	}
	if name == "g" || name == "pc" { // formatting around some words
		return into
	}
	return nil // the others hold the original document's codes
}

func writeAll(texts []*markedText, s string) {
	for _, text := range texts {
		text.WriteString(s)
	}
}
