package compare

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"phraselab/internal/message"
	"phraselab/internal/version"
)

// A Signature is what it takes to get a result again. As text, it is fields such
// as "seed:12345", joined by "|"; settings have the names of the command's flags.
type Signature struct {
	Settings   Settings
	References int
	Segments   int
	Data       string // a fingerprint of the files' content and order
	Version    string // of the program
}

// A field points to one value of a signature.
type field struct {
	key   string
	value any
}

// fields lists what a signature holds. The baseline is counted from 1, so it is kept apart.
func (g *Signature) fields(baseline *int) []field {
	s := &g.Settings
	return []field{
		{"metrics", &s.Metrics}, {"tokenize", (*string)(&s.Tokenizer)}, {"lowercase", &s.Lowercase},
		{"ter-case", &s.TERCase}, {"normalize", &s.Normalize}, {"lower-is-better", &s.LowerIsBetter},
		{"test", (*string)(&s.Test)}, {"trials", &s.Trials}, {"resamples", &s.Resamples}, {"seed", &s.Seed},
		{"alpha", &s.Alpha}, {"confidence", &s.Confidence},
		{"baseline", baseline}, {"all-pairs", &s.AllPairs}, {"correction", (*string)(&s.Correction)},
		{"experiments", &s.Study.Experiments}, {"experiment-trials", &s.Study.Trials}, {"sizes", &s.Study.Sizes},
		{"refs", &g.References}, {"segments", &g.Segments}, {"data", &g.Data}, {"version", &g.Version},
	}
}

// sign writes the signature of a result. It leaves out switches that are off,
// and a study's settings from the results that do not depend on them.
func (s *Set) sign(settings Settings, isStudy bool) string {
	if !isStudy {
		settings.Study = Study{}
	}
	g, baseline := Signature{settings, len(s.references), s.Len(), s.fingerprint, version.String}, settings.Baseline+1
	var parts []string
	for _, f := range g.fields(&baseline) {
		if value := f.String(); value != "" {
			parts = append(parts, f.key+":"+value)
		}
	}
	return strings.Join(parts, "|")
}

func (f field) String() string {
	switch v := f.value.(type) {
	case *string:
		return *v
	case *[]string:
		return strings.Join(*v, ",")
	case *[]int:
		return strings.ReplaceAll(strings.Trim(fmt.Sprint(*v), "[]"), " ", ",")
	case *uint64:
		return strconv.FormatUint(*v, 10)
	case *float64:
		return strconv.FormatFloat(*v, 'g', -1, 64)
	case *int:
		if *v != 0 {
			return strconv.Itoa(*v)
		}
	case *bool:
		if *v {
			return "yes"
		}
	}
	return ""
}

// set reads a value, and reports whether it is of the field's type.
func (f field) set(value string) bool {
	var err error
	switch v := f.value.(type) {
	case *string:
		*v = value
	case *[]string:
		*v = strings.Split(value, ",")
	case *[]int:
		for item := range strings.SplitSeq(value, ",") {
			if *v = append(*v, 0); !(field{value: &(*v)[len(*v)-1]}).set(item) {
				return false
			}
		}
	case *uint64:
		*v, err = strconv.ParseUint(value, 10, 64)
	case *float64:
		*v, err = strconv.ParseFloat(value, 64)
	case *int:
		*v, err = strconv.Atoi(value)
	case *bool:
		*v = value == "yes"
		return *v || value == "no"
	}
	return err == nil
}

// ParseSignature reads the signature of a result. Settings that it does not name have their defaults.
func ParseSignature(signature string) (Signature, error) {
	g, baseline := Signature{Settings: Defaults()}, 1
	fields := g.fields(&baseline)
	for part := range strings.SplitSeq(strings.TrimSpace(signature), "|") {
		key, value, _ := strings.Cut(part, ":")
		i := slices.IndexFunc(fields, func(f field) bool { return f.key == key })
		if i < 0 || !fields[i].set(value) {
			return g, message.Message{Problem: "the signature’s part " + quote(part) + " cannot be read", Remedy: "Copy the whole signature from a result of this program"}
		}
	}
	g.Settings.Baseline = baseline - 1
	return g, g.Settings.Check()
}

// Departures returns the reasons why the set may not give the signed result again.
func (s *Set) Departures(g Signature) (notices []message.Message) {
	if g.Data != "" && g.Data != s.fingerprint {
		notices = append(notices, message.Message{
			Problem: "these are not the files that the signature was made from",
			Remedy:  "To get the same result, give the same references and systems in the same order",
		})
	}
	if g.Version != "" && g.Version != version.String {
		notices = append(notices, message.Message{Problem: fmt.Sprintf("the signature is from version %s, and this is %s", quote(g.Version), quote(version.String))})
	}
	return notices
}
