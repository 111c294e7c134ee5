package chance

import (
	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/extract"
	"phraselab/core/internal/flat"
	"phraselab/core/internal/table"
	"phraselab/internal/hashing"
	"phraselab/internal/recipe"
)

// ClassOf returns the class of an entry, from 0, and its complexity: the number of
// cepts, words or gaps that decides the class. The paper goes by cepts (section 4,
// step 3). The last class also takes all that is more complex, and the first all that
// is less, such as an entry without links.
func ClassOf(by recipe.Classes, e *table.Entry, cepts *align.CeptFinder) (class, complexity int) {
	if by == recipe.Cepts {
		complexity = cepts.Count(e)
	} else {
		complexity = sizeOf(by, e)
	}
	class = complexity - by.Number(0)
	return max(0, min(class, recipe.MaxClasses-1)), complexity
}

// sizeOf returns the number of words or gaps that some classes go by.
func sizeOf(by recipe.Classes, e *table.Entry) int {
	sourceWords, sourceGaps := e.Source().Size()
	targetWords, targetGaps := e.Target().Size()
	switch by {
	case recipe.SourceLength:
		return sourceWords
	case recipe.LongerSide:
		return max(sourceWords, targetWords)
	case recipe.Gaps:
		return max(sourceGaps, targetGaps)
	default: // all entries are one class
		return 0
	}
}

// A Collector gathers the classes of a table, entry by entry.
type Collector struct {
	Classes []uint8 // by entry; 0 for an untestable one, though that is in no class

	corpus   *corpus.Corpus
	by       recipe.Classes
	entries  [recipe.MaxClasses]int // by class
	phrases  [2]phraseList          // by side
	unlinked int                    // entries that have no cepts to count
	likeness extract.Likeness       // what it would take to build such a table anew

	parsed table.Entry
	cepts  align.CeptFinder
}

// NewCollector returns a collector for a table of the corpus, which may be one of
// hierarchical rules. The classes must come from recipe.Classes.For.
func NewCollector(c *corpus.Corpus, by recipe.Classes, rules bool) *Collector {
	return &Collector{
		corpus: c,
		by:     by,
		phrases: [2]phraseList{
			corpus.Source: {vocabulary: c.Source.Vocabulary},
			corpus.Target: {vocabulary: c.Target.Vocabulary},
		},
		parsed: table.Entry{Rules: rules},
	}
}

// Add adds the next entry, whose line must be well formed.
func (c *Collector) Add(line []byte) {
	e := &c.parsed
	_, _ = e.Parse(line)
	if e.Untestable() {
		c.Classes = flat.Append(c.Classes, 0)
		return
	}
	c.likeness.Cover(e)

	class, complexity := ClassOf(c.by, e, &c.cepts)
	if c.by == recipe.Cepts && complexity == 0 {
		c.unlinked++
	}
	c.Classes = flat.Append(c.Classes, uint8(class))
	c.entries[class]++

	// Step 4: the entry is projected into its two phrases.
	c.phrases[corpus.Source].add(e.Source(), class)
	c.phrases[corpus.Target].add(e.Target(), class)
}

// A phraseList has the distinct phrases of one side of a table, numbered from 0. A
// phrase can be in several classes, by way of different entries, and is listed once.
type phraseList struct {
	vocabulary *corpus.Vocabulary
	numbers    flat.Numbers  // of the phrases, by the hashes of their keys
	words      []corpus.Word // of all phrases, one after another
	ends       []uint32      // by phrase: where its words end
	classes    []classSet    // by phrase

	key []byte // of the phrase that is being added
}

// A classSet has one bit for each class.
type classSet uint8

func (s classSet) with(class int) classSet { return s | 1<<class }

// count returns 1 if the set has a class, and else 0.
func (s classSet) count(class int) int64 { return int64(s >> class & 1) }

func (l *phraseList) len() int { return len(l.ends) }

// add notes that a class has a phrase.
func (l *phraseList) add(phrase table.Phrase, class int) {
	l.key = phrase.AppendKey(l.key[:0])
	number := l.numbers.Of(hashing.Bytes(l.key))
	if isNew := number == l.len(); isNew {
		l.words = flat.Room(l.words, phrase.Len())
		l.words = phrase.Encode(l.words, l.vocabulary)
		l.ends = flat.Append(l.ends, uint32(len(l.words)))
		l.classes = flat.Append(l.classes, 0)
	}
	l.classes[number] = l.classes[number].with(class)
}

// wordsOf returns the words of the phrase with a number.
func (l *phraseList) wordsOf(number int) []corpus.Word {
	if number == 0 {
		return l.words[:l.ends[0]]
	}
	return l.words[l.ends[number-1]:l.ends[number]]
}
