package decode

// A moses.ini has sections. Two of them matter here:
//
//	[feature]
//	KENLM factor=0 path=model.arpa                a class, and its settings
//	PhraseDictionaryMemory name=TM path=table
//
//	[weight]
//	KENLM0= 0.14                                  without name=, it goes by its class and a number
//	TM= 0.2 0.2 0.2 0.2
//
// Until 2013 each feature had a section of its own, such as [weight-l], with a weight to a line.
// A plain file of weights is a [weight] section without its heading.

import (
	"slices"
	"strings"

	"phraselab/core/internal/text"
	"phraselab/internal/recipe"
)

// A weightLine gives the weights that go by one name.
type weightLine struct {
	number int
	name   string
	values []string
}

// An iniFile is what matters of a file of weights.
type iniFile struct {
	weights         []weightLine
	classes         []string          // in [feature]
	classOf         map[string]string // by the name= of a feature
	isOld           bool              // it has sections such as [weight-l]
	distortionLimit string
}

// oldSections has the name of each old section's feature.
var oldSections = map[string]string{
	"[weight-d]": "Distortion0",
	"[weight-l]": "LM0",
	"[weight-w]": "WordPenalty0",
	"[weight-t]": "TranslationModel0",
}

func readINI(r *text.Reader) (*iniFile, error) {
	f := &iniFile{classOf: map[string]string{}}
	section := "[weight]"
	err := r.Each(func(block text.Block) error {
		for number, raw := range block.Lines() {
			line, _, _ := strings.Cut(string(raw), "#") // which starts a comment
			line = strings.TrimSpace(line)
			switch {
			case line == "":
			case line[0] == '[':
				section = line
			default:
				f.take(section, line, number)
			}
		}
		return nil
	})
	return f, err
}

func (f *iniFile) take(section, line string, number int) {
	switch {
	case section == "[weight]":
		if fields := strings.Fields(strings.Replace(line, "=", " ", 1)); len(fields) > 0 {
			f.weights = append(f.weights, weightLine{number: number, name: fields[0], values: fields[1:]})
		}
	case section == "[feature]":
		f.takeFeature(strings.Fields(line))
	case section == "[distortion-limit]":
		f.distortionLimit = line
	case oldSections[section] != "":
		f.isOld = true
		name := oldSections[section]
		if last := len(f.weights) - 1; last < 0 || f.weights[last].name != name {
			f.weights = append(f.weights, weightLine{number: number, name: name})
		}
		last := &f.weights[len(f.weights)-1]
		last.values = append(last.values, strings.Fields(line)...)
	}
}

func (f *iniFile) takeFeature(fields []string) {
	class := fields[0]
	f.classes = append(f.classes, class)
	for _, setting := range fields[1:] {
		if name, ok := strings.CutPrefix(setting, "name="); ok {
			f.classOf[name] = class
		}
	}
}

// featureOf returns the feature that a weight's name stands for.
func (f *iniFile) featureOf(name string) (feature int, ok bool) {
	if feature, ok := featureOfClass(f.classOf[name]); ok {
		return feature, true
	}
	return featureOfClass(name)
}

// leavesOut reports whether the file lists a system's features, and one is not among them.
func (f *iniFile) leavesOut(feature int) bool {
	isFeature := func(class string) bool {
		other, ok := featureOfClass(class)
		return ok && other == feature
	}
	if f.isOld {
		return feature == recipe.PhrasePenaltyFeature // which was a column of the table then
	}
	return len(f.classes) > 0 && !slices.ContainsFunc(f.classes, isFeature)
}

var modelClasses = []string{"kenlm", "irstlm", "srilm", "randlm", "dalm", "reloadinglm", "maxentlm"}

// featureOfClass takes one of Moses' classes or usual names, in any case and with any number.
func featureOfClass(name string) (feature int, ok bool) {
	class := stem(name)
	switch {
	case slices.Contains(modelClasses, class):
		return recipe.LanguageModelFeature, true
	case class == "tm", class == "probingpt", strings.HasPrefix(class, "phrasedictionary"):
		return recipe.TableFeatures, true
	}
	feature = slices.IndexFunc(recipe.FeatureNames[:], func(known string) bool { return stem(known) == class })
	return feature, feature >= 0
}

// stem returns “lm” for “LM0”.
func stem(name string) string { return strings.TrimRight(strings.ToLower(name), "0123456789") }
