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

// ReadWeights reads lines such as “LM0= 0.5”, or the weights of a moses.ini, for a
// table with so many scores. Features that the file leaves out keep their default
// weights, with a notice.
func ReadWeights(r *text.Reader, scores int, search recipe.Search) (recipe.FeatureVector, []message.Message, error) {
	file, err := readINI(r)
	if err != nil {
		return nil, nil, err
	}
	if len(file.weights) == 0 {
		return nil, nil, message.Message{File: r.Name(), Problem: "there are no weights here", Remedy: weightsRemedy}
	}
	w := weightSetter{file: file, weights: recipe.DefaultWeights(scores)}
	for _, line := range file.weights {
		if fault := w.set(line); fault != nil {
			fault.File = r.Name()
			fault.Line = line.number
			return nil, nil, *fault
		}
	}

	notices := w.fillIn()
	isUsual := search.Distortion == recipe.DefaultSearch().Distortion // any other is the user's choice
	if limit := file.distortionLimit; limit != "" && limit != strconv.Itoa(search.Distortion) && isUsual {
		notices = append(notices, message.Message{
			Problem: fmt.Sprintf("only the weights were read: the distortion limit is %d here, and %s in the file",
				search.Distortion, message.Shorten(limit, 10)),
			Remedy: "To translate as Moses would, set the same limit (--distortion-limit)",
		})
	}
	for i := range notices {
		notices[i].File = r.Name()
	}
	return w.weights, append(r.Notices(), notices...), nil
}

// A weightSetter takes a file's weights one by one.
type weightSetter struct {
	file    *iniFile
	weights recipe.FeatureVector
	setBy   [len(recipe.FeatureNames)]string // the name that each feature has in the file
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
func (w *weightSetter) set(line weightLine) *message.Message {
	name := line.name
	values, fault := parseWeights(line.values)
	if fault != nil {
		return fault
	}
	// Moses has a weight for the cost of copying a word. Here that is always 1.
	if stem(name) == "unknownwordpenalty" && slices.Equal(values, []float64{1}) {
		return nil
	}
	feature, ok := w.file.featureOf(name)
	if !ok {
		return &message.Message{
			Problem: "the decoder has no weight " + message.Quote([]byte(name)),
			Remedy: "Its weights are " + strings.Join(recipe.FeatureNames[:], ", ") + ". If the line is one of those, " +
				"rename it. Otherwise remove it, and tune again, since the others were chosen to go with it",
		}
	}
	group := w.weights.Group(feature)
	earlier := w.setBy[feature]
	switch {
	case earlier != "" && strings.TrimSuffix(earlier, "0") == strings.TrimSuffix(name, "0"):
		return &message.Message{Problem: name + " is given twice", Remedy: "Remove one of the lines"}
	case earlier != "":
		return &message.Message{
			Problem: fmt.Sprintf("%s and %s both stand for %s, of which the decoder has only one",
				message.Quote([]byte(earlier)), message.Quote([]byte(name)), recipe.FeatureNames[feature]),
			Remedy: "Remove one of the lines, and tune again",
		}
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
	w.setBy[feature] = name
	copy(group, values)
	return nil
}

// fillIn deals with the features that no line has set. One that the file's system does not have
// must not count here either.
func (w *weightSetter) fillIn() []message.Message {
	var absent, usual []string
	for feature, name := range recipe.FeatureNames {
		switch {
		case w.setBy[feature] != "":
		case w.file.leavesOut(feature):
			clear(w.weights.Group(feature))
			absent = append(absent, name)
		default:
			usual = append(usual, name)
		}
	}
	var notices []message.Message
	if len(usual) > 0 {
		problem := "the default weights were used for " + strings.Join(usual, ", ")
		notices = append(notices, message.Message{Problem: problem})
	}
	if len(absent) > 0 {
		problem := "the weight 0 was used for " + strings.Join(absent, ", ") + ", which this system does not have"
		notices = append(notices, message.Message{Problem: problem})
	}
	return notices
}
