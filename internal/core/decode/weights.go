package decode

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"phraselab/internal/core/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// unknownCost is added for each word that is copied for want of an entry. It is
// not tuned.
const unknownCost = -100

// ReadWeights reads lines such as “LM0= 0.5”, or the [weight] section of a
// moses.ini, for a table with so many scores. Features that the file leaves out
// keep their default weights, with a notice.
func ReadWeights(r *text.Reader, scores int) (recipe.FeatureVector, []message.Message, error) {
	w := weightReader{weights: recipe.DefaultWeights(scores), reading: true}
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
	for i, name := range recipe.FeatureNames {
		if !w.given[i] {
			missing = append(missing, name)
		}
	}
	notices := r.Notices()
	switch {
	case err != nil:
		return nil, nil, err
	case len(missing) == len(recipe.FeatureNames):
		return nil, nil, message.Message{File: r.Name(), Problem: "there are no weights here", Remedy: weightsRemedy}
	case missing != nil:
		notices = append(notices, message.Message{File: r.Name(), Problem: "the default weights were used for " + strings.Join(missing, ", ")})
	}
	return w.weights, notices, nil
}

const weightsRemedy = "Write lines such as “LM0= 0.5”, as phraselab tune does"

type weightReader struct {
	weights recipe.FeatureVector
	given   [len(recipe.FeatureNames)]bool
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
	var values recipe.FeatureVector
	for _, field := range fields[1:] {
		value, err := strconv.ParseFloat(field, 64)
		if err != nil || !(math.Abs(value) <= 1e6) {
			return &message.Message{Problem: message.Quote([]byte(field)) + " is not a weight", Remedy: "Write a number within a million of 0, with a decimal point"}
		}
		values = append(values, value)
	}
	return w.set(fields[0], values)
}

func (w *weightReader) set(name string, values recipe.FeatureVector) *message.Message {
	bare := strings.TrimSuffix(strings.ToLower(name), "0")
	feature := slices.IndexFunc(recipe.FeatureNames[:], func(known string) bool { return strings.EqualFold(known, bare+"0") })
	switch {
	case bare == "tm":
		feature = recipe.TableFeatures
	case bare == "unknownwordpenalty" && slices.Equal(values, recipe.FeatureVector{1}):
		return nil
	case feature < 0:
		return &message.Message{
			Problem: "the decoder has no weight " + message.Quote([]byte(name)),
			Remedy:  "Remove the line. The weights are " + strings.Join(recipe.FeatureNames[:], ", "),
		}
	}
	group := w.weights.Group(feature)
	switch {
	case w.given[feature]:
		return &message.Message{Problem: name + " is given twice", Remedy: "Remove one of the lines"}
	case len(values) != len(group) && feature == recipe.TableFeatures:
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
