package lm

// An ARPA file looks like this, perhaps after some lines of any text:
//
//	\data\
//	ngram 1=3              how many n-grams each section has
//	ngram 2=1
//
//	\1-grams:
//	-99   <s>   -0.3       log10 p, the words, and perhaps log10 of the back-off weight
//	-0.3  </s>
//	-0.3  yes
//
//	\2-grams:
//	-0.1  <s> yes
//
//	\end\

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"

	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

const (
	dataHeading = `\data\`
	endHeading  = `\end\`
)

func sectionHeading(length int) string { return fmt.Sprintf(`\%d-grams:`, length) }

// Read reads a model in the ARPA format.
func Read(ctx context.Context, r *text.Reader, may Resources) (*Model, error) {
	a := &arpaReader{may: may}
	if err := a.readBlocks(ctx, r); err != nil {
		return nil, err
	}
	if fault := a.checkEnd(); fault != nil {
		fault.File = r.Name()
		return nil, *fault
	}

	notices := r.Notices()
	if a.repeated > 0 {
		problem := message.Count(a.repeated, "n-gram is", "n-grams are") +
			" listed again, perhaps with accents in another form. The likelier was kept"
		notices = append(notices, message.Message{File: r.Name(), Problem: problem})
	}
	for _, w := range []Word{Unknown, start, End} {
		unigram := a.model.add(NoContext, w, 1)
		if !unigram.hasProb() {
			unigram.prob = -100
			problem := "the model lacks " + a.model.words.written[w] + ", which gets the log probability -100"
			notices = append(notices, message.Message{File: r.Name(), Problem: problem})
		}
	}
	return a.model.compile(notices), nil
}

// An arpaStage is how far a reader has got in its file.
type arpaStage int

const (
	inPreamble arpaStage = iota // before \data\
	inCounts
	inSection
	afterEnd
)

// An arpaReader takes a file's lines one by one.
type arpaReader struct {
	may   Resources
	model *builder // nil until the counts have given the order

	stage         arpaStage
	fields        text.Words // of the current line
	preambleLines int
	counts        []int  // that the file's start gives, for each length from 1
	length        int    // of the current section's n-grams
	seen          int    // n-grams so far in that section
	repeated      int    // n-grams that were listed before
	words         []Word // of the current line
}

// readLines reads some lines of the file that has a name.
func (a *arpaReader) readLines(block text.Block, file string) error {
	for number, line := range block.Lines() {
		if fault := a.readLine(line); fault != nil {
			fault.File = file
			fault.Line = number
			return *fault
		}
	}
	return nil
}

func (a *arpaReader) readLine(line []byte) *message.Message {
	a.fields.Split(text.Normalize(line))
	if a.fields.Len() == 0 {
		return nil
	}
	trimmed := a.fields.Span(0, a.fields.Len())
	switch {
	case a.stage == inPreamble:
		return a.readPreamble(trimmed)
	case a.stage == afterEnd:
		return &message.Message{Problem: `there is more text after “\end\”`, Remedy: "Keep one model in a file"}
	case trimmed[0] == '\\':
		return a.readHeading(string(trimmed))
	case a.stage == inCounts:
		return a.readCount(trimmed)
	}
	return a.readGram()
}

// readPreamble looks for \data\, but not through all of some other kind of file.
func (a *arpaReader) readPreamble(line []byte) *message.Message {
	const mostLines = 1000
	a.preambleLines++
	if a.preambleLines > mostLines {
		return notARPA()
	}
	switch first := string(a.fields.At(0)); {
	case string(line) == dataHeading:
		a.stage = inCounts
	case a.fields.Len() == 1 && first == "iARPA", first == "qARPA":
		// These look like ARPA, but hold discounted frequencies, or codes for numbers.
		return &message.Message{
			Problem: "this model is in IRSTLM’s own format " + first + ", whose numbers are not those of ARPA",
			Remedy:  "Convert it with compile-lm --text yes, or make one with phraselab lm",
		}
	}
	return nil
}

// readCount reads a line such as “ngram 2=1000”, with spaces anywhere.
func (a *arpaReader) readCount(line []byte) *message.Message {
	length := len(a.counts) + 1
	unspaced := string(bytes.Join(bytes.Fields(line), nil))
	digits, ok := strings.CutPrefix(unspaced, fmt.Sprintf("ngram%d=", length))
	count, err := strconv.Atoi(digits)
	if !ok || err != nil || count < 0 {
		return damaged("%s is not a count such as “ngram %d=1000”", message.Quote(line), length)
	}
	if length > recipe.MaxOrder {
		return &message.Message{
			Problem: fmt.Sprintf("the model has n-grams of more than %d words", recipe.MaxOrder),
			Remedy:  "Use a model of a lower order",
		}
	}
	a.counts = append(a.counts, count)
	return nil
}

// readHeading ends the counts or a section, and starts what follows.
func (a *arpaReader) readHeading(line string) *message.Message {
	if len(a.counts) == 0 {
		return misplaced(line, "ngram 1=…")
	}
	if a.stage == inCounts {
		a.model = newBuilder(newVocabulary(), a.counts, a.may)
	} else if count := a.counts[a.length-1]; a.seen != count {
		return damaged("the section that ends here has %s %d-grams, but the file's start says %s",
			message.Commas(a.seen), a.length, message.Commas(count))
	}

	if a.length == a.model.order {
		if line != endHeading {
			return misplaced(line, endHeading)
		}
		a.stage = afterEnd
		return nil
	}
	if want := sectionHeading(a.length + 1); line != want {
		return misplaced(line, want)
	}
	a.stage = inSection
	a.length++
	a.seen = 0
	return nil
}

// readGram reads a line of a section.
func (a *arpaReader) readGram() *message.Message {
	if a.seen == a.counts[a.length-1] {
		return damaged("there are more %d-grams than the %s that the file's start says",
			a.length, message.Commas(a.seen))
	}
	numbers, fault := readNumbers(&a.fields, a.length)
	if fault != nil {
		return fault
	}
	if fault := a.readWords(); fault != nil {
		return fault
	}
	a.keep(a.model.addWithStarts(a.words), numbers)
	return a.model.checkSize(0)
}

// keep gives an n-gram the numbers of its line. Of an n-gram that is listed twice,
// it keeps the likelier.
func (a *arpaReader) keep(gram *transition, numbers gramNumbers) {
	a.seen++
	if gram.hasProb() {
		a.repeated++
		if gram.prob >= numbers.prob {
			return
		}
	}
	a.model.set(gram, numbers)
}

// readNumbers reads the logarithms before and after the words of an n-gram of some length.
func readNumbers(fields *text.Words, length int) (numbers gramNumbers, fault *message.Message) {
	const (
		highestProb    = 1e-4 // some tools round a certainty up
		highestBackoff = largestLog
	)
	count := fields.Len() - length
	if count != 1 && count != 2 {
		return numbers, damaged("%s is not a number, %s and perhaps another number",
			message.Quote(fields.Line()), message.Count(length, "word", "words"))
	}
	numbers.prob, fault = parseLog(fields.At(0), highestProb, "probability")
	if fault != nil || count == 1 {
		return numbers, fault
	}
	numbers.backoff, fault = parseLog(fields.At(1+length), highestBackoff, "back-off weight")
	return numbers, fault
}

// largestLog bounds the size of the numbers in a file, so that sums of them stay finite.
const largestLog = 1e4

// parseLog reads the logarithm of a probability or of a back-off weight.
func parseLog(field []byte, highest float64, of string) (float32, *message.Message) {
	log, err := parseFloat32(field)
	if math.IsInf(log, -1) {
		log = never
	}
	inRange := -largestLog <= log && log <= highest // false for NaN
	if err != nil || !inRange {
		return 0, damaged("%s is not the logarithm of a %s", message.Quote(field), of)
	}
	return float32(log), nil
}

// readWords finds the numbers of the line's words. Only a unigram brings a new one.
func (a *arpaReader) readWords() *message.Message {
	a.words = a.words[:0]
	for i := range a.length {
		word := a.fields.At(1 + i)
		if string(word) == "<UNK>" {
			word = []byte("<unk>")
		}
		w, known := a.model.words.find(word)
		if !known {
			if a.length > 1 {
				return damaged("the word %s is not among the 1-grams", message.Quote(word))
			}
			w = a.model.words.add(string(word))
		}
		a.words = append(a.words, w)
	}
	return nil
}

// checkEnd returns a fault unless the lines so far are a whole model.
func (a *arpaReader) checkEnd() *message.Message {
	switch a.stage {
	case inPreamble:
		return notARPA()
	case afterEnd:
		return nil
	}
	return damaged(`the model is cut off: it has no line “\end\”`)
}

func notARPA() *message.Message {
	return &message.Message{
		Problem: `this is not an ARPA language model: it has no line “\data\” at its start`,
		Remedy:  "Make one from text with phraselab lm",
	}
}

// damaged words a fault in a file that began as an ARPA model.
func damaged(format string, args ...any) *message.Message {
	return &message.Message{
		Problem: fmt.Sprintf(format, args...),
		Remedy:  "Copy the model again, or make one with phraselab lm",
	}
}

func misplaced(line, want string) *message.Message {
	return damaged("“%s” should come here, not “%s”", want, message.Shorten(line, 60))
}
