package align

// Reading the user's alignment has three steps:
//
//  1. Its lines are parsed into links, with the numbers as they stand.
//  2. The way in which they count is worked out from the whole file (convention.go).
//  3. They are turned into links between the corpus's tokens (carry.go).

import (
	"fmt"
	"regexp"
	"slices"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/flat"
	"phraselab/core/internal/foreign"
	"phraselab/core/internal/table"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
)

// A BadLineError is one of a few lines of links that do not fit their sentence pairs.
type BadLineError struct{ message.Message }

// Read reads the links of a corpus, in lines that pair up with its files' lines.
// With skipBad, a sentence pair whose line is malformed is left without links.
func Read(r *text.Reader, c *corpus.Corpus, skipBad bool) (*Alignment, error) {
	f, err := parseFile(r, c)
	if err != nil {
		return nil, err
	}
	counting := f.findConvention()
	notices := f.describe(counting)
	a := f.convert(counting)

	if f.bad > 0 && !skipBad {
		return nil, f.refusal()
	}
	if f.bad > 0 {
		problem := message.Count(f.bad, "malformed line was", "malformed lines were") + " read as having no links"
		notices = append(notices, message.Message{File: f.name, Problem: problem}, f.firstFault)
	}
	if f.isMostlyBad() {
		notices = append(notices, f.about("most lines are malformed, so the others are probably wrong too", useOwn))
	}
	a.Notices = slices.Concat(notices, f.checkEnds(a), r.Notices())
	return a, nil
}

// ReadOwn reads what Write has written for the same corpus. Nothing about it is guessed.
func ReadOwn(r *text.Reader, c *corpus.Corpus) (*Alignment, error) {
	f, err := parseFile(r, c)
	if err != nil {
		return nil, err
	}
	a := f.convert(convention{})
	if f.bad > 0 {
		return nil, f.firstFault
	}
	return a, nil
}

const useOwn = "Use the alignment of this very corpus, or leave it out to have one made"

// A linkFile is the links of a file as they stand, and its faults so far.
type linkFile struct {
	name   string
	corpus *corpus.Corpus
	given  *Alignment // unsorted, and not yet known to lie inside the sentences

	lines         int
	filled        int // the lines that are not blank
	lastWithWords int // the number of the last of those
	bad           int // the lines that have a fault
	firstFault    message.Message
}

func parseFile(r *text.Reader, c *corpus.Corpus) (*linkFile, error) {
	first, err := r.First()
	if err != nil {
		return nil, err
	}
	f := &linkFile{name: r.Name(), corpus: c, given: newAlignment()}
	if format := foreign.Find(foreign.FirstLines(first)); format != nil {
		remedy := useOwn
		if format.IsLinks {
			remedy = format.Convert + ", or leave it out to have one made"
		}
		return nil, f.about("this is "+format.Name+", which cannot be read as links", remedy)
	}

	var words text.Words
	err = r.Each(func(block text.Block) error {
		for number, line := range block.Lines() {
			words.Split(line)
			f.parseLine(number, &words)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	// A file of the wrong length is reported first, since it explains any bad lines.
	if f.given.sentences() < c.Len() || f.lastWithWords > c.Rows {
		return nil, message.Message{
			Problem: fmt.Sprintf("%s has %s but %s has %s",
				f.name, message.Count(f.lines, "line", "lines"),
				c.Source.Name, message.Count(c.Rows, "line", "lines")),
			Remedy: useOwn,
		}
	}
	return f, nil
}

// parseLine adds the links of a line, or none if it has a fault.
func (f *linkFile) parseLine(number int, words *text.Words) {
	f.lines = number
	if words.Len() > 0 {
		f.filled++
		f.lastWithWords = number
	}
	given := f.given
	isPair := standsOn(f.corpus, given.sentences(), number)
	before := len(given.links)
	for k := range words.Len() {
		source, target, ok := table.ParseLink(words.At(k))
		if ok && isPair {
			given.links = flat.Append(given.links, Link{Source: int32(source), Target: int32(target)})
			continue
		}
		if ok {
			f.noteFault(number, pointsOutside(words.At(k), [2]int{}))
		} else {
			f.noteFault(number, notALink(words.At(k)))
		}
		given.links = given.links[:before]
		break
	}
	if isPair {
		given.starts = append(given.starts, len(given.links))
	}
}

// convert returns the links between the corpus's tokens, and notes the lines that point outside
// their sentences. It uses up the given links.
func (f *linkFile) convert(counting convention) *Alignment {
	a := newAlignment()
	if !counting.wholeWords {
		a.links = f.given.links[:0] // no line grows, so each can be written over those that have been read
	}
	var links []Link
	for sentence := range f.corpus.Len() {
		given := f.given.Of(sentence)
		lengths := f.lengths(sentence, counting)
		links = links[:0]
		if outside := counting.firstOutside(given, lengths); outside >= 0 {
			written := AppendLinks(nil, given[outside:outside+1])
			f.noteFault(int(f.corpus.Lines[sentence]), pointsOutside(written, lengths))
			given = nil
		}
		for _, l := range given {
			links = append(links, counting.standard(l))
		}
		if counting.wholeWords {
			links = carryOver(f.corpus, sentence, links)
		}
		a.add(links)
	}
	return a
}

func (f *linkFile) noteFault(number int, fault message.Message) {
	if f.bad == 0 || number < f.firstFault.Line {
		fault.File = f.name
		fault.Line = number
		f.firstFault = fault
	}
	f.bad++
}

func (f *linkFile) isMostlyBad() bool { return 2*f.bad > f.filled }

// refusal returns the error for a file with bad lines. If most are bad, they have one cause, which
// spoils the others too. Skipping them is then no remedy.
func (f *linkFile) refusal() error {
	fault := f.firstFault
	if !f.isMostlyBad() {
		return BadLineError{Message: fault}
	}
	fault.Problem += fmt.Sprintf(". In all, %s of %s cannot be used",
		message.Commas(f.bad), message.Count(f.filled, "line", "lines"))
	if f.corpus.Source.LooksRaw() || f.corpus.Target.LooksRaw() {
		fault.Remedy += ". The corpus looks untokenized, so the links may count the tokens of another copy of it"
	}
	return fault
}

// possibleLink matches how gold alignments mark a link that is not sure: 0?1 or 0p1.
var possibleLink = regexp.MustCompile(`^\d+[?p]\d+$`)

func notALink(word []byte) message.Message {
	remedy := "Write links as in “0-0 1-2”"
	if possibleLink.Match(word) {
		remedy += ". This is how a gold alignment marks a possible link: write those with a dash, or remove them"
	}
	return message.Message{Problem: message.Quote(word) + " is not an alignment link", Remedy: remedy}
}

func pointsOutside(link []byte, lengths [2]int) message.Message {
	return message.Message{
		Problem: fmt.Sprintf("the link %s points outside the sentence pair, which has %s and %s",
			message.Quote(link),
			message.Count(lengths[corpus.Source], "source word", "source words"),
			message.Count(lengths[corpus.Target], "target word", "target words")),
		Remedy: "Links count words from 0, source first: check that the sides are not swapped, " +
			"and that the corpus is tokenized as it was for aligning",
	}
}

// about returns a message about the whole file.
func (f *linkFile) about(problem, remedy string) message.Message {
	return message.Message{File: f.name, Problem: problem, Remedy: remedy}
}
