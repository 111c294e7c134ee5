package chance

import (
	"phraselab/core/internal/align"
	"phraselab/core/internal/cooc"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/extract"
	"phraselab/core/internal/flat"
	"phraselab/core/internal/table"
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

// NewCollector returns a collector for a table of the indexed corpus, which may be one of
// hierarchical rules. The classes must come from recipe.Classes.For.
func NewCollector(ix *cooc.Index, by recipe.Classes, rules bool) *Collector {
	return &Collector{
		corpus: ix.Corpus,
		by:     by,
		phrases: [2]phraseList{
			corpus.Source: newPhraseList(ix, corpus.Source, rules),
			corpus.Target: newPhraseList(ix, corpus.Target, rules),
		},
		parsed: table.Entry{Rules: rules},
	}
}

// Add adds the next entry, whose line must be well formed. Giving the places that scoring has found
// for its phrases only saves time.
func (c *Collector) Add(line []byte, places cooc.Places) {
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
	c.phrases[corpus.Source].add(e.Source(), places[corpus.Source], class)
	c.phrases[corpus.Target].add(e.Target(), places[corpus.Target], class)
}
