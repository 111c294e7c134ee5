package compare

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/version"
)

// A Signature is what it takes to get a result again. As text, it is fields such
// as "seed:12345", joined by "|"; settings have the names of the command's flags.
type Signature struct {
	Settings   recipe.Comparison
	References int
	Segments   int
	// These are fingerprints of the division into documents, and of METEOR's list. Each may be "".
	Documents, FunctionWords string
	Data                     string // a fingerprint of the files' content and order
	Version                  string // of the program
}

// A field is the key of one value of a signature, and a pointer to that value.
type field struct {
	key   string
	value any
}

// An ordinal is an index that is written as a number from 1.
type ordinal int

// fields lists what a signature holds, in order. Writing and reading both go by this list.
func (g *Signature) fields() []field {
	settings := &g.Settings
	return []field{
		{key: "metrics", value: &settings.Metrics},
		{key: "tokenize", value: (*string)(&settings.Tokenizer)},
		{key: "lowercase", value: &settings.Lowercase},
		{key: "ter-case", value: &settings.TERCase},
		{key: "normalize", value: &settings.Normalize},
		{key: "lower-is-better", value: &settings.LowerIsBetter},
		{key: "test", value: (*string)(&settings.Test)},
		{key: "unit", value: (*string)(&settings.Unit)},
		{key: "trials", value: &settings.Trials},
		{key: "resamples", value: &settings.Resamples},
		{key: "seed", value: &settings.Seed},
		{key: "alpha", value: &settings.Alpha},
		{key: "confidence", value: &settings.Confidence},
		{key: "baseline", value: (*ordinal)(&settings.Baseline)},
		{key: "all-pairs", value: &settings.AllPairs},
		{key: "correction", value: (*string)(&settings.Correction)},
		{key: "by-domain", value: &settings.ByDomain},
		{key: "experiments", value: &settings.Study.Experiments},
		{key: "experiment-trials", value: &settings.Study.Trials},
		{key: "sizes", value: &settings.Study.Sizes},
		{key: "refs", value: &g.References},
		{key: "segments", value: &g.Segments},
		{key: "documents", value: &g.Documents},
		{key: "function-words", value: &g.FunctionWords},
		{key: "data", value: &g.Data},
		{key: "version", value: &g.Version},
	}
}

// sign writes the signature of a result.
func (s *Set) sign(settings recipe.Comparison) string {
	signature := Signature{
		Settings:      settings,
		References:    len(s.lineup.References),
		Segments:      s.Len(),
		Documents:     s.documentsFingerprint(),
		FunctionWords: fingerprintOf(strings.Fields(settings.FunctionWords)),
		Data:          s.fingerprint,
		Version:       version.String,
	}
	var written []string
	for _, f := range signature.fields() {
		if value := f.format(); value != "" {
			written = append(written, f.key+":"+value)
		}
	}
	return strings.Join(written, "|")
}

// withoutStudy clears the settings of a study, to keep them out of the signature of another result.
func withoutStudy(settings recipe.Comparison) recipe.Comparison {
	settings.Study = recipe.Study{}
	return settings
}

// format writes the field's value. It returns "" for what a signature leaves out:
// an empty text or list, a count of 0, and a switch that is off.
func (f field) format() string {
	switch value := f.value.(type) {
	case *string:
		return *value
	case *[]string:
		return strings.Join(*value, ",")
	case *[]int:
		var items []string
		for _, n := range *value {
			items = append(items, strconv.Itoa(n))
		}
		return strings.Join(items, ",")
	case *uint64:
		return strconv.FormatUint(*value, 10)
	case *float64:
		return strconv.FormatFloat(*value, 'g', -1, 64)
	case *ordinal:
		return strconv.Itoa(int(*value) + 1)
	case *int:
		if *value != 0 {
			return strconv.Itoa(*value)
		}
	case *bool:
		if *value {
			return "yes"
		}
	}
	return ""
}

// parse sets the field's value, and reports whether the text is of the field's type.
func (f field) parse(text string) bool {
	var err error
	switch value := f.value.(type) {
	case *string:
		*value = text
	case *[]string:
		*value = strings.Split(text, ",")
	case *[]int:
		for item := range strings.SplitSeq(text, ",") {
			n, err := strconv.Atoi(item)
			if err != nil {
				return false
			}
			*value = append(*value, n)
		}
	case *uint64:
		*value, err = strconv.ParseUint(text, 10, 64)
	case *float64:
		*value, err = strconv.ParseFloat(text, 64)
	case *ordinal:
		var number int
		number, err = strconv.Atoi(text)
		*value = ordinal(number - 1)
	case *int:
		*value, err = strconv.Atoi(text)
	case *bool:
		*value = text == "yes"
		return text == "yes" || text == "no"
	}
	return err == nil
}

// ParseSignature reads the signature of a result. Settings that it does not name have their defaults.
func ParseSignature(text string) (Signature, error) {
	signature := Signature{Settings: recipe.DefaultComparison()}
	fields := signature.fields()
	for written := range strings.SplitSeq(strings.TrimSpace(text), "|") {
		key, value, _ := strings.Cut(written, ":")
		i := slices.IndexFunc(fields, func(f field) bool { return f.key == key })
		if i < 0 || !fields[i].parse(value) {
			return signature, message.Message{
				Problem: "the signature’s part " + message.Quote([]byte(written)) + " cannot be read",
				Remedy:  "Copy the whole signature from a result of this program",
			}
		}
	}
	return signature, Check(signature.Settings)
}

// Departures returns the reasons why the set may not give the signed result again.
// The settings are those that will be used.
func (s *Set) Departures(signature Signature, settings recipe.Comparison) []message.Message {
	if signature.Data == "" {
		return signature.departingVersion()
	}
	var notices []message.Message
	if signature.FunctionWords != fingerprintOf(strings.Fields(settings.FunctionWords)) {
		notices = append(notices, message.Message{Problem: "the signature was made with other function words"})
	}
	otherDocuments := signature.Documents != "" && signature.Documents != s.documentsFingerprint()
	if signature.Data != s.fingerprint || otherDocuments {
		notices = append(notices, message.Message{
			Problem: "these are not the files that the signature was made from",
			Remedy:  "To get the same result, give the same references and systems in the same order",
		})
	}
	return append(notices, signature.departingVersion()...)
}

func (g *Signature) departingVersion() []message.Message {
	if g.Version == "" || g.Version == version.String {
		return nil
	}
	return []message.Message{{
		Problem: fmt.Sprintf("the signature is from version %s, and this is %s",
			message.Quote([]byte(g.Version)), message.Quote([]byte(version.String))),
	}}
}
