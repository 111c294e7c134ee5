package decode

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// A Vector has a number for each feature: its value, or its weight.
type Vector []float64

// The features, as places in a Vector.
const (
	Distortion    = iota // minus the source words that were jumped over
	LanguageModel        // ln p of the translation
	WordPenalty          // minus its words
	PhrasePenalty        // its phrases
	TableScores          // and on: the sum of the logarithms in each score column
)

// unknownCost is added for each word that is copied for want of an entry. It is
// not tuned.
const unknownCost = -100

// featureNames are Moses' usual ones.
var featureNames = [...]string{"Distortion0", "LM0", "WordPenalty0", "PhrasePenalty0", "TranslationModel0"}

// DefaultWeights returns Moses' untuned weights, for a table with so many scores.
func DefaultWeights(scores int) Vector {
	return append(Vector{Distortion: 0.3, LanguageModel: 0.5, WordPenalty: -1, PhrasePenalty: 0.2}, slices.Repeat(Vector{0.2}, scores)...)
}

// Dot returns the weighted sum of some values.
func (v Vector) Dot(values Vector) (sum float64) {
	for i, weight := range v {
		sum += float64(weight * values[i])
	}
	return sum
}

// Format writes each feature's name and numbers, with a separator after each.
// With a line feed, that is a file of weights.
func (v Vector) Format(separator string) string {
	var b strings.Builder
	for i, name := range featureNames {
		b.WriteString(name + "=")
		for _, value := range v.group(i) {
			b.WriteString(" " + formatNumber(value))
		}
		b.WriteString(separator)
	}
	return b.String()
}

func formatNumber(v float64) string { return strconv.FormatFloat(v+0, 'g', 6, 64) } // adding 0 turns -0 into 0

// Rounded returns the vector as Format would write it.
func (v Vector) Rounded() Vector {
	rounded := make(Vector, len(v))
	for i, value := range v {
		rounded[i], _ = strconv.ParseFloat(formatNumber(value), 64)
	}
	return rounded
}

func (v Vector) group(feature int) Vector {
	if feature == TableScores {
		return v[feature:]
	}
	return v[feature : feature+1]
}

// ReadWeights reads lines such as “LM0= 0.5”, or the [weight] section of a
// moses.ini, for a table with so many scores. Features that the file leaves out
// keep their default weights, with a notice.
func ReadWeights(r *text.Reader, scores int) (Vector, []message.Message, error) {
	w := weightReader{weights: DefaultWeights(scores), reading: true}
	err := r.Each(func(block text.Block) error {
		for n, line := range block.Lines() {
			if fault := w.line(string(line)); fault != nil {
				fault.File, fault.Line = r.Name(), n
				return *fault
			}
		}
		return nil
	})
	var missing []string
	for i, name := range featureNames {
		if !w.given[i] {
			missing = append(missing, name)
		}
	}
	notices := r.Notices()
	switch {
	case err != nil:
		return nil, nil, err
	case len(missing) == len(featureNames):
		return nil, nil, message.Message{File: r.Name(), Problem: "there are no weights here", Remedy: weightsRemedy}
	case missing != nil:
		notices = append(notices, message.Message{File: r.Name(), Problem: "the default weights were used for " + strings.Join(missing, ", ")})
	}
	return w.weights, notices, nil
}

const weightsRemedy = "Write lines such as “LM0= 0.5”, as phraselab tune does"

type weightReader struct {
	weights Vector
	given   [len(featureNames)]bool
	reading bool // outside the other sections of a moses.ini
}

func (w *weightReader) line(line string) *message.Message {
	line, _, _ = strings.Cut(line, "#")
	if line = strings.TrimSpace(line); strings.HasPrefix(line, "[") {
		w.reading = line == "[weight]"
		return nil
	}
	fields := strings.Fields(strings.Replace(line, "=", " ", 1))
	if !w.reading || len(fields) == 0 {
		return nil
	}
	var values Vector
	for _, field := range fields[1:] {
		value, err := strconv.ParseFloat(field, 64)
		if err != nil || !(math.Abs(value) <= 1e6) {
			return &message.Message{Problem: message.Quote([]byte(field)) + " is not a weight", Remedy: "Write a number within a million of 0, with a decimal point"}
		}
		values = append(values, value)
	}
	return w.set(fields[0], values)
}

func (w *weightReader) set(name string, values Vector) *message.Message {
	bare := strings.TrimSuffix(strings.ToLower(name), "0")
	feature := slices.IndexFunc(featureNames[:], func(known string) bool { return strings.EqualFold(known, bare+"0") })
	switch {
	case bare == "tm":
		feature = TableScores
	case bare == "unknownwordpenalty" && slices.Equal(values, Vector{1}):
		return nil
	case feature < 0:
		return &message.Message{
			Problem: "the decoder has no weight " + message.Quote([]byte(name)),
			Remedy:  "Remove the line. The weights are " + strings.Join(featureNames[:], ", "),
		}
	}
	group := w.weights.group(feature)
	switch {
	case w.given[feature]:
		return &message.Message{Problem: name + " is given twice", Remedy: "Remove one of the lines"}
	case len(values) != len(group) && feature == TableScores:
		return &message.Message{
			Problem: fmt.Sprintf("%s has %s, but the table has %s", name, message.Count(len(values), "weight", "weights"), message.Count(len(group), "score", "scores")),
			Remedy:  "Give one for each score, or tune on this table",
		}
	case len(values) != len(group):
		return &message.Message{Problem: fmt.Sprintf("%s has %d weights, not one", name, len(values)), Remedy: weightsRemedy}
	}
	w.given[feature] = true
	copy(group, values)
	return nil
}
