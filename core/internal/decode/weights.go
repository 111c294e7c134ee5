package decode

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

const weightsRemedy = "Write lines such as “LM0= 0.5”, as phraselab tune does"

// ReadWeights reads lines such as “LM0= 0.5”, or the [weight] section of a
// moses.ini, for a table with so many scores. Features that the file leaves out
// keep their default weights, with a notice.
func ReadWeights(r *text.Reader, scores int) (recipe.FeatureVector, []message.Message, error) {
	w := weightReader{weights: recipe.DefaultWeights(scores)}
	err := r.Each(func(block text.Block) error {
		for number, line := range block.Lines() {
			if fault := w.readLine(string(line)); fault != nil {
				fault.File = r.Name()
				fault.Line = number
				return *fault
			}
		}
		return nil
	})
	if err != nil {
		return nil, nil, err
	}
	missing := w.missing()
	if len(missing) == len(recipe.FeatureNames) {
		return nil, nil, message.Message{File: r.Name(), Problem: "there are no weights here", Remedy: weightsRemedy}
	}
	notices := r.Notices()
	if len(missing) > 0 {
		problem := "the default weights were used for " + strings.Join(missing, ", ")
		notices = append(notices, message.Message{File: r.Name(), Problem: problem})
	}
	return w.weights, notices, nil
}

// A weightReader takes a file's lines one by one.
type weightReader struct {
	weights        recipe.FeatureVector
	given          [len(recipe.FeatureNames)]bool
	inOtherSection bool // of a moses.ini
}

func (w *weightReader) readLine(line string) *message.Message {
	line, _, _ = strings.Cut(line, "#") // which starts a comment
	line = strings.TrimSpace(line)
	if strings.HasPrefix(line, "[") {
		w.inOtherSection = line != "[weight]"
		return nil
	}
	fields := strings.Fields(strings.Replace(line, "=", " ", 1))
	if w.inOtherSection || len(fields) == 0 {
		return nil
	}
	values, fault := parseWeights(fields[1:])
	if fault != nil {
		return fault
	}
	return w.set(fields[0], values)
}

func parseWeights(fields []string) ([]float64, *message.Message) {
	const largest = 1e6
	var values []float64
	for _, field := range fields {
		value, err := strconv.ParseFloat(field, 64)
		inRange := math.Abs(value) <= largest // false for NaN
		if err != nil || !inRange {
			return nil, &message.Message{
				Problem: message.Quote([]byte(field)) + " is not a weight",
				Remedy:  "Write a number within a million of 0, with a decimal point",
			}
		}
		values = append(values, value)
	}
	return values, nil
}

// set sets the weights that go by one name.
func (w *weightReader) set(name string, values []float64) *message.Message {
	// Moses has a weight for the cost of copying a word. Here that is always 1.
	if stem(name) == "unknownwordpenalty" && slices.Equal(values, []float64{1}) {
		return nil
	}
	feature, ok := findFeature(name)
	if !ok {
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
			Problem: fmt.Sprintf("%s has %s, but the table has %s",
				name, message.Count(len(values), "weight", "weights"), message.Count(len(group), "score", "scores")),
			Remedy: "Give one for each score, or tune on this table",
		}
	case len(values) != len(group):
		return &message.Message{
			Problem: fmt.Sprintf("%s has %d weights, not one", name, len(values)),
			Remedy:  weightsRemedy,
		}
	}
	w.given[feature] = true
	copy(group, values)
	return nil
}

// missing returns the names of the features that no line has set.
func (w *weightReader) missing() []string {
	var names []string
	for feature, name := range recipe.FeatureNames {
		if !w.given[feature] {
			names = append(names, name)
		}
	}
	return names
}

// findFeature returns the feature that has a name, in any case, and with or
// without its 0. “TM” is short for the table's.
func findFeature(name string) (feature int, ok bool) {
	if stem(name) == "tm" {
		return recipe.TableFeatures, true
	}
	for feature, known := range recipe.FeatureNames {
		if strings.EqualFold(stem(known), stem(name)) {
			return feature, true
		}
	}
	return 0, false
}

// stem returns “lm” for “LM0”.
func stem(name string) string { return strings.TrimSuffix(strings.ToLower(name), "0") }
