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

// Read reads a model in the ARPA format, unless that would take more than so
// many bytes of memory.
func Read(ctx context.Context, r *text.Reader, memory int64) (*Model, error) {
	a := &arpaReader{memory: memory}
	err := r.Each(func(block text.Block) error {
		for number, line := range block.Lines() {
			if fault := a.readLine(line); fault != nil {
				fault.File = r.Name()
				fault.Line = number
				return *fault
			}
		}
		return ctx.Err()
	})
	if err != nil {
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
		unigram := &a.tree.grams[a.tree.add(NoContext, w)]
		if !unigram.hasProb() {
			unigram.prob = -100
			problem := "the model lacks " + a.tree.words[w] + ", which gets the log probability -100"
			notices = append(notices, message.Message{File: r.Name(), Problem: problem})
		}
	}
	return compile(a.tree, notices), nil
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
	memory int64
	tree   *tree // nil until the counts have given the order

	stage         arpaStage
	fields        text.Words // of the current line
	preambleLines int
	counts        []int // that the file's start gives, for each length from 1
	length        int   // of the current section's n-grams
	seen          int   // n-grams so far in that section
	repeated      int   // n-grams that were listed before

	// Neighbouring n-grams often start alike. So the last one's words are
	// remembered, with the number of its start of each length.
	lastWords  [recipe.MaxOrder][]byte
	lastStarts [recipe.MaxOrder + 1]State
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
		a.tree = newTree(len(a.counts), a.memory)
	} else if count := a.counts[a.length-1]; a.seen != count {
		return damaged("the section that ends here has %s %d-grams, but the file's start says %s",
			message.Commas(a.seen), a.length, message.Commas(count))
	}

	if a.length == a.tree.order {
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
	clear(a.lastWords[:])
	return nil
}

// readGram reads a line of a section. Of an n-gram that is listed twice, it
// keeps the likelier.
func (a *arpaReader) readGram() *message.Message {
	if a.seen == a.counts[a.length-1] {
		return damaged("there are more %d-grams than the %s that the file's start says",
			a.length, message.Commas(a.seen))
	}
	prob, backoff, fault := a.readNumbers()
	if fault != nil {
		return fault
	}
	n, fault := a.addWords()
	if fault != nil {
		return fault
	}
	a.seen++

	g := &a.tree.grams[n]
	if g.hasProb() {
		a.repeated++
		if g.prob >= prob {
			return nil
		}
	}
	g.prob = prob
	if a.length < a.tree.order {
		g.backoff = backoff
	}
	return nil
}

// readNumbers reads the logarithms before and after an n-gram's words.
func (a *arpaReader) readNumbers() (prob, backoff float32, fault *message.Message) {
	const (
		highestProb    = 1e-4 // some tools round a certainty up
		highestBackoff = largestLog
	)
	numbers := a.fields.Len() - a.length
	if numbers != 1 && numbers != 2 {
		return 0, 0, damaged("%s is not a number, %s and perhaps another number",
			message.Quote(a.fields.Line()), message.Count(a.length, "word", "words"))
	}
	prob, fault = parseLog(a.fields.At(0), highestProb, "probability")
	if fault != nil || numbers == 1 {
		return prob, 0, fault
	}
	backoff, fault = parseLog(a.fields.At(1+a.length), highestBackoff, "back-off weight")
	return prob, backoff, fault
}

// largestLog bounds the size of the numbers in a file, so that sums of them stay finite.
const largestLog = 1e4

// parseLog reads the logarithm of a probability or of a back-off weight.
func parseLog(field []byte, highest float64, of string) (float32, *message.Message) {
	log, err := strconv.ParseFloat(string(field), 32)
	if math.IsInf(log, -1) {
		log = never
	}
	inRange := -largestLog <= log && log <= highest // false for NaN
	if err != nil || !inRange {
		return 0, damaged("%s is not the logarithm of a %s", message.Quote(field), of)
	}
	return float32(log), nil
}

// addWords adds the line's n-gram to the tree, with any starts of it that the
// file left out, and returns its number.
func (a *arpaReader) addWords() (State, *message.Message) {
	shared := 0 // first words that are those of the last n-gram
	for shared < a.length && bytes.Equal(a.fields.At(1+shared), a.lastWords[shared]) {
		shared++
	}
	for i := shared; i < a.length; i++ {
		word := a.fields.At(1 + i)
		a.lastWords[i] = append(a.lastWords[i][:0], word...)
		if string(word) == "<UNK>" {
			word = []byte("<unk>")
		}
		w, known := a.tree.wordNumbers[string(word)]
		if !known {
			if a.length > 1 {
				return 0, damaged("the word %s is not among the 1-grams", message.Quote(word))
			}
			w = a.tree.addWord(word)
		}
		a.lastStarts[i+1] = a.tree.add(a.lastStarts[i], w)
	}
	return a.lastStarts[a.length], a.tree.checkSize()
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
