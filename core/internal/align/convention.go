package align

import (
	"fmt"
	"math"
	"slices"

	"phraselab/core/internal/corpus"
	"phraselab/internal/message"
)

// A convention is the way in which a file's links count. The zero value is the usual one: they
// count the corpus's tokens from 0, the source first.
//
// Under a wrong convention, many links point outside their sentences, and the others join the
// wrong words. So the right one is that under which the file fits its corpus.
type convention struct {
	fromOne     bool // the first word is number 1, as in many gold alignments
	targetFirst bool
	wholeWords  bool // they count the words between spaces, which tokenizing has split since
}

// standard returns a link that counts from 0, the source first.
func (c convention) standard(l Link) Link {
	if c.fromOne {
		l.Source--
		l.Target--
	}
	if c.targetFirst {
		l.Source, l.Target = l.Target, l.Source
	}
	return l
}

// firstOutside returns the index of the first link that is outside a sentence pair, or -1.
func (c convention) firstOutside(links []Link, lengths [2]int) int {
	return slices.IndexFunc(links, func(given Link) bool {
		l := c.standard(given)
		return int(l.Source) >= lengths[corpus.Source] || int(l.Target) >= lengths[corpus.Target]
	})
}

// lengths returns, for each side of a sentence pair, the number of what the links count.
func (f *linkFile) lengths(sentence int, counting convention) (lengths [2]int) {
	for side, text := range f.corpus.Sides() {
		if counting.wholeWords {
			lengths[side] = len(text.Pieces.Of(int(f.corpus.Lines[sentence])))
		} else {
			lengths[side] = len(text.Sentence(sentence))
		}
	}
	return lengths
}

// misfits returns how many lines point outside their sentences under a convention.
func (f *linkFile) misfits(counting convention) int {
	count := 0
	for sentence := range f.corpus.Len() {
		if counting.firstOutside(f.given.Of(sentence), f.lengths(sentence, counting)) >= 0 {
			count++
		}
	}
	return count
}

// misfitsEitherWay adds the misfits on tokens and on whole words, for as long as it is open which
// of them the links count.
func (f *linkFile) misfitsEitherWay(counting convention) int {
	count := f.misfits(counting)
	if f.corpus.Source.Pieces == nil {
		return 2 * count
	}
	counting.wholeWords = true
	return count + f.misfits(counting)
}

// findConvention departs from the usual convention only on clear evidence.
func (f *linkFile) findConvention() convention {
	const fewestTurned = 3 // lines; fewer may just be mistakes
	best := convention{}
	least := f.misfitsEitherWay(best)
	// A rival must cut the misfits by a factor.
	try := func(rival convention, factor int) {
		if misfits := f.misfitsEitherWay(rival); factor*misfits < least {
			best = rival
			least = misfits
		}
	}
	startsAtOne := f.startsAtOne()
	if least > 0 && startsAtOne {
		try(convention{fromOne: true}, 2)
	}
	if least >= 2*fewestTurned {
		try(convention{targetFirst: true}, 10)
	}
	if least >= 2*fewestTurned && startsAtOne {
		try(convention{targetFirst: true, fromOne: true}, 10)
	}
	best.wholeWords = f.countsWholeWords(best)
	return best
}

// startsAtOne reports whether there are several links, and the lowest number on each side is 1.
func (f *linkFile) startsAtOne() bool {
	lowest := Link{Source: math.MaxInt32, Target: math.MaxInt32}
	for _, l := range f.given.links {
		lowest.Source = min(lowest.Source, l.Source)
		lowest.Target = min(lowest.Target, l.Target)
	}
	return f.given.Len() > 1 && lowest == Link{Source: 1, Target: 1}
}

// countsWholeWords looks at the lines that tokenizing has made longer. Links that count tokens
// reach past the number of words in most of them, since the last token is seldom left out.
func (f *linkFile) countsWholeWords(onTokens convention) bool {
	split := f.splitLines()
	if split == 0 {
		return false
	}
	onWords := onTokens
	onWords.wholeWords = true
	pastTheWords := f.misfits(onWords) - f.misfits(onTokens)
	return 10*pastTheWords <= split
}

// splitLines returns the number of lines with links whose words are not their tokens.
func (f *linkFile) splitLines() int {
	if f.corpus.Source.Pieces == nil {
		return 0
	}
	isSplit := func(side *corpus.Side, line uint32) bool {
		return slices.ContainsFunc(side.Pieces.Of(int(line)), func(tokens uint32) bool { return tokens != 1 })
	}
	count := 0
	for sentence, line := range f.corpus.Lines {
		if len(f.given.Of(sentence)) > 0 && (isSplit(f.corpus.Source, line) || isSplit(f.corpus.Target, line)) {
			count++
		}
	}
	return count
}

// fewLines is the least number of lines in which a pattern is more than chance.
const fewLines = 10

// describe returns a notice for each way in which the file departs from the usual convention.
func (f *linkFile) describe(counting convention) []message.Message {
	var notices []message.Message
	if counting.fromOne {
		notices = append(notices, f.about(
			"no link has a 0, and some reach one past the end of a sentence, so the file seems to count from 1, "+
				"and was read so", ""))
	} else if f.filled >= fewLines && f.startsAtOne() {
		notices = append(notices, f.about("no link has a 0, but the links were read as counting from 0",
			"If they count from 1, subtract 1 from each number"))
	}
	if counting.targetFirst {
		notices = append(notices, f.about(
			"the links fit the sentences only with the target word first, and were read so",
			"If you meant the other direction of translation, swap the sides of the corpus"))
	}
	if counting.wholeWords {
		problem := fmt.Sprintf("the links seem to count the words between spaces, which tokenizing has split in %s. "+
			"They were carried over to the new tokens", message.Count(f.splitLines(), "line", "lines"))
		notices = append(notices, f.about(problem, "For finer links, align the tokenized corpus"))
	}
	return notices
}

// checkEnds warns of links that were made before the corpus was tokenized by some other tool. They
// all lie inside the sentences, but fall short of their ends. Where both sentences end in the
// same mark, any aligner would link those two.
func (f *linkFile) checkEnds(a *Alignment) []message.Message {
	c := f.corpus
	ending, linked := 0, 0
	for sentence := range c.Len() {
		links := a.Of(sentence)
		if len(links) == 0 {
			continue
		}
		source, target := c.Source.Sentence(sentence), c.Target.Sentence(sentence)
		last := Link{Source: int32(len(source) - 1), Target: int32(len(target) - 1)}
		mark := c.Source.Vocabulary.Spelling(source[last.Source])
		if isWord(mark) || mark != c.Target.Vocabulary.Spelling(target[last.Target]) {
			continue
		}
		ending++
		if links[len(links)-1] == last { // they are sorted
			linked++
		}
	}
	if ending < fewLines || 10*linked > ending {
		return nil
	}
	problem := fmt.Sprintf("%s sentence pairs end in the same punctuation mark, but the two marks are linked in only %s. "+
		"The links may have been made before the corpus was tokenized, and would then join the wrong words",
		message.Commas(ending), message.Commas(linked))
	return []message.Message{f.about(problem, useOwn)}
}
