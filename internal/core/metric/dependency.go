package metric

import (
	"strings"

	"phraselab/internal/core/metric/tokenize"
	"phraselab/internal/core/text"
)

// The F-score of Riezler and Maxwell (2005, section 3) is the harmonic mean of
// the precision and recall of dependency relations. Word order plays no part. A
// segment is scored against its best reference.
//
// A row has the relations of the output, those of the reference, and the matches.

// A Relation is one arc of a dependency parse. The root's Head is empty.
type Relation struct{ Label, Head, Dependent string }

// Relations writes a parse as the segment that DependencyF measures. No field
// may hold a tab or a line feed.
func Relations(parse []Relation) string {
	var b strings.Builder
	for _, r := range parse {
		b.WriteString(r.Label + "\t" + r.Head + "\t" + r.Dependent + "\n")
	}
	return b.String()
}

type dependencyCounter struct {
	lowercase  bool
	references []trie
	lengths    []int64
	relations  []symbol
}

func newDependencies(o Options) counter { return &dependencyCounter{lowercase: o.Lowercase} }

func (d *dependencyCounter) read(segment string) []symbol {
	if d.lowercase {
		segment = tokenize.Lower(segment)
	}
	d.relations = d.relations[:0]
	for relation := range strings.Lines(segment) {
		d.relations = append(d.relations, text.Hash([]byte(relation)))
	}
	return d.relations
}

func (d *dependencyCounter) setReferences(references []string) {
	d.references, d.lengths = resized(d.references, len(references)), d.lengths[:0]
	for k, reference := range references {
		relations := d.read(reference)
		d.references[k].reset(1, len(relations))
		d.references[k].add(relations)
		d.lengths = append(d.lengths, int64(len(relations)))
	}
}

func (d *dependencyCounter) count(output string, row []int64) {
	relations, best := d.read(output), -1.0
	for k := range d.references {
		candidate := []int64{int64(len(relations)), d.lengths[k], 0}
		d.references[k].match(relations, candidate[2:], nil)
		if score := dependencyScore(candidate); score > best {
			best = score
			copy(row, candidate)
		}
	}
}

// dependencyScore is 2PR/(P+R), with P and R written out and cancelled.
func dependencyScore(sum []int64) float64 {
	if sum[2] == 0 {
		return 0
	}
	return 200 * float64(sum[2]) / float64(sum[0]+sum[1])
}
