package lm

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"phraselab/internal/core/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// Write writes the model in the ARPA format, with all digits that it has.
func (m *Model) Write(w io.Writer) error {
	out := bufio.NewWriterSize(w, 64<<10) // it keeps the first error for Flush
	counts, order := m.Counts(), m.byLength()
	fmt.Fprintln(out, `\data\`)
	for i, count := range counts {
		fmt.Fprintf(out, "ngram %d=%d\n", i+1, count)
	}
	for i, count := range counts {
		fmt.Fprintf(out, "\n\\%d-grams:\n", i+1)
		for _, n := range order[:count] {
			g := &m.grams[n]
			line := m.appendWords(append(appendLog(out.AvailableBuffer(), g.prob), '\t'), g)
			if i+1 < m.order {
				line = appendLog(append(line, '\t'), g.backoff)
			}
			if _, err := out.Write(append(line, '\n')); err != nil {
				return err
			}
		}
		order = order[count:]
	}
	fmt.Fprintln(out, "\n\\end\\")
	return out.Flush()
}

func appendLog(dst []byte, v float32) []byte {
	return strconv.AppendFloat(dst, float64(v), 'g', -1, 32)
}

func (t *tree) appendWords(dst []byte, g *gram) []byte {
	if g.length > 1 {
		dst = append(t.appendWords(dst, &t.grams[g.context]), ' ')
	}
	return append(dst, t.words[g.word]...)
}

const writeAgain = "Copy the model again, or make one with phraselab lm"

const longestPreamble = 1000 // lines

func notARPA() *message.Message {
	return &message.Message{Problem: `this is not an ARPA language model: it has no line “\data\” at its start`, Remedy: "Make one from text with phraselab lm"}
}

// An arpaReader goes through the parts of a file: any text, \data\, the counts,
// a section for each length, and \end\.
type arpaReader struct {
	*tree
	memory       int64
	words        text.Words
	began, ended bool
	preamble     int   // lines up to \data\
	promised     []int // the number of n-grams of each length
	length, seen int   // of the current section, and its n-grams so far
	repeated     int

	// Neighbours often start alike, so the last n-gram's start is remembered.
	lastWords [recipe.MaxOrder][]byte
	lastGrams [recipe.MaxOrder + 1]State
}

// Read reads a model in the ARPA format, unless that would take more than so
// many bytes of memory.
func Read(ctx context.Context, r *text.Reader, memory int64) (*Model, error) {
	a := &arpaReader{memory: memory}
	err := r.Each(func(block text.Block) error {
		for n, line := range block.Lines() {
			if fault := a.line(line); fault != nil {
				fault.File, fault.Line = r.Name(), n
				return *fault
			}
		}
		return ctx.Err()
	})
	switch {
	case err != nil:
		return nil, err
	case !a.began:
		fault := notARPA()
		fault.File = r.Name()
		return nil, *fault
	case !a.ended:
		return nil, message.Message{File: r.Name(), Problem: `the model is cut off: it has no line “\end\”`, Remedy: writeAgain}
	}
	notices := r.Notices()
	if a.repeated > 0 {
		problem := message.Count(a.repeated, "n-gram is", "n-grams are") + " listed again, perhaps with accents in another form. The likelier was kept"
		notices = append(notices, message.Message{File: r.Name(), Problem: problem})
	}
	for _, w := range []Word{Unknown, start, End} {
		if g := &a.grams[a.add(NoContext, w)]; math.IsNaN(float64(g.prob)) {
			g.prob = -100
			notices = append(notices, message.Message{File: r.Name(), Problem: "the model lacks " + a.tree.words[w] + ", which gets the log probability -100"})
		}
	}
	return compile(a.tree, notices), nil
}

func (a *arpaReader) line(line []byte) *message.Message {
	if a.words.Split(text.Normalize(line)); a.words.Len() == 0 {
		return nil
	}
	switch all := a.words.Span(0, a.words.Len()); {
	case !a.began:
		if a.began, a.preamble = string(all) == `\data\`, a.preamble+1; a.preamble > longestPreamble {
			return notARPA()
		}
		return nil
	case a.ended:
		return &message.Message{Problem: `there is more text after “\end\”`, Remedy: "Keep one model in a file"}
	case all[0] == '\\':
		return a.heading(string(all))
	case a.length == 0:
		return a.promise(all)
	case a.seen == a.promised[a.length-1]:
		return &message.Message{Problem: fmt.Sprintf("there are more %d-grams than the %s that the file's start says", a.length, message.Commas(a.seen)), Remedy: writeAgain}
	}
	return a.gram()
}

func (a *arpaReader) promise(line []byte) *message.Message {
	digits, ok := strings.CutPrefix(string(bytes.Join(bytes.Fields(line), nil)), fmt.Sprintf("ngram%d=", len(a.promised)+1))
	count, err := strconv.Atoi(digits)
	if !ok || err != nil || count < 0 {
		return &message.Message{Problem: fmt.Sprintf("%s is not a count such as “ngram %d=1000”", message.Quote(line), len(a.promised)+1), Remedy: writeAgain}
	}
	if a.promised = append(a.promised, count); len(a.promised) > recipe.MaxOrder {
		return &message.Message{Problem: fmt.Sprintf("the model has n-grams of more than %d words", recipe.MaxOrder), Remedy: "Use a model of a lower order"}
	}
	return nil
}

// heading ends a section, and starts the next.
func (a *arpaReader) heading(line string) *message.Message {
	want := fmt.Sprintf(`\%d-grams:`, a.length+1)
	switch {
	case len(a.promised) == 0:
		want = "ngram 1=…"
	case a.length == 0:
		a.tree = newTree(len(a.promised), a.memory)
	case a.seen != a.promised[a.length-1]:
		problem := fmt.Sprintf("the section that ends here has %s %d-grams, but the file's start says %s", message.Commas(a.seen), a.length, message.Commas(a.promised[a.length-1]))
		return &message.Message{Problem: problem, Remedy: writeAgain}
	case a.length == a.order:
		want, a.ended = `\end\`, true
	}
	if line != want {
		return &message.Message{Problem: fmt.Sprintf("“%s” should come here, not “%s”", want, message.Shorten(line, 60)), Remedy: writeAgain}
	}
	a.length, a.seen, a.lastWords = a.length+1, 0, [recipe.MaxOrder][]byte{}
	return nil
}

// gram reads a log probability, the words, and perhaps a back-off weight.
func (a *arpaReader) gram() *message.Message {
	if extra := a.words.Len() - a.length; extra != 1 && extra != 2 {
		problem := fmt.Sprintf("%s is not a number, %s and perhaps another number", message.Quote(a.words.Line()), message.Count(a.length, "word", "words"))
		return &message.Message{Problem: problem, Remedy: writeAgain}
	}
	var logs [2]float32
	for k, at := range [...]int{0, a.length + 1} {
		if at < a.words.Len() {
			v, err := strconv.ParseFloat(string(a.words.At(at)), 32)
			if math.IsInf(v, -1) {
				v = never
			}
			if err != nil || !(math.Abs(v) <= 1e4) || k == 0 && v > 1e-4 { // some tools round a certainty up
				return &message.Message{Problem: message.Quote(a.words.At(at)) + " is not the logarithm of a " + [...]string{"probability", "back-off weight"}[k], Remedy: writeAgain}
			}
			logs[k] = float32(v)
		}
	}
	n, fault := a.path()
	if fault != nil {
		return fault
	}
	g := &a.grams[n]
	if a.seen++; !math.IsNaN(float64(g.prob)) {
		if a.repeated++; g.prob >= logs[0] {
			return nil
		}
	}
	if g.prob = logs[0]; a.length < a.order {
		g.backoff = logs[1]
	}
	return nil
}

// path adds the line's n-gram, and any starts of it that the file left out.
func (a *arpaReader) path() (State, *message.Message) {
	same := true
	for i := range a.length {
		word := a.words.At(i + 1)
		if same = same && bytes.Equal(word, a.lastWords[i]); same {
			continue
		}
		a.lastWords[i] = append(a.lastWords[i][:0], word...)
		if string(word) == "<UNK>" {
			word = []byte("<unk>")
		}
		w, ok := a.numbers[string(word)]
		if !ok && a.length > 1 {
			return 0, &message.Message{Problem: "the word " + message.Quote(word) + " is not among the 1-grams", Remedy: writeAgain}
		} else if !ok {
			w = a.addWord(word)
		}
		a.lastGrams[i+1] = a.add(a.lastGrams[i], w)
	}
	return a.lastGrams[a.length], a.checkSize()
}
