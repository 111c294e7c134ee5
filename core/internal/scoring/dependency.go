package scoring

import (
	"strings"

	"phraselab/core/internal/scoring/tokenize"
	"phraselab/internal/hashing"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// dependencyF is the F-score of Riezler and Maxwell (2005, section 3), on a scale from 0 to 100:
//
//	F = 2 · precision · recall / (precision + recall)
//
// Precision is the share of the output's dependency relations that match, and recall
// the share of the reference's. Word order plays no part. A segment is scored
// against the reference that gives it the best score.
var dependencyF = Metric{
	Name:     "depf",
	Label:    "Dependency F",
	Better:   report.HigherIsBetter,
	Decimals: 2,
	Input:    recipe.ParseInput,
	Default:  true,
	width:    relationsWidth,
	start:    eachSegmentAlone(newDependencyCounter),
	score:    dependencyScore,
}

// The columns of a row, which are the paper's variable tuple (section 4.1).
const (
	relationsInOutput = iota
	relationsInReference
	relationsMatching
	relationsWidth
)

// dependencyScore is F with the two shares written out and cancelled:
// 2 · matches / (relations in the output + relations in the reference).
func dependencyScore(sum []int64) float64 {
	if sum[relationsMatching] == 0 {
		return 0
	}
	return 200 * float64(sum[relationsMatching]) / float64(sum[relationsInOutput]+sum[relationsInReference])
}

// A Relation is one arc of a dependency parse. The root's Head is empty.
type Relation struct{ Label, Head, Dependent string }

// Relations writes a parse as the segment that Measure takes: one relation to a
// line. No field may hold a tab or a line feed.
func Relations(parse []Relation) string {
	var b strings.Builder
	for _, relation := range parse {
		b.WriteString(relation.Label + "\t" + relation.Head + "\t" + relation.Dependent + "\n")
	}
	return b.String()
}

// A dependencyCounter takes each relation for one symbol, and matches them as 1-grams.
type dependencyCounter struct {
	lowercase  bool
	references []trie
	lengths    []int64 // by reference
	relations  []symbol
}

func newDependencyCounter(options recipe.MetricOptions) counter {
	return &dependencyCounter{lowercase: options.Lowercase}
}

// read returns the relations of a segment. The next call overwrites them.
func (c *dependencyCounter) read(segment string) []symbol {
	if c.lowercase {
		segment = tokenize.Lower(segment)
	}
	c.relations = c.relations[:0]
	for relation := range strings.Lines(segment) {
		c.relations = append(c.relations, hashing.Bytes([]byte(relation)))
	}
	return c.relations
}

func (c *dependencyCounter) setReferences(references []string) {
	c.references = resized(c.references, len(references))
	c.lengths = resized(c.lengths, len(references))
	for k, reference := range references {
		relations := c.read(reference)
		c.references[k].reset(1, len(relations))
		c.references[k].add(relations)
		c.lengths[k] = int64(len(relations))
	}
}

func (c *dependencyCounter) count(output string, row []int64) {
	relations := c.read(output)
	best := -1.0
	for k := range c.references {
		var candidate [relationsWidth]int64
		candidate[relationsInOutput] = int64(len(relations))
		candidate[relationsInReference] = c.lengths[k]
		c.references[k].match(relations, candidate[relationsMatching:], nil)
		if score := dependencyScore(candidate[:]); score > best {
			best = score
			copy(row, candidate[:])
		}
	}
}
