package evalfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// runMarks are what may set the names of a system's runs apart, the surest first.
var runMarks = []*regexp.Regexp{
	regexp.MustCompile(`(?i)[._/-]?(run|opt|seed)[._-]?\d+`),
	regexp.MustCompile(`[._-]\d+\b`),
	regexp.MustCompile(`[._-]?\d+`),
}

// NameOfRuns returns a short name for the system that has runs of these names: base.en for
// base.run1.en and base.run2.en.
func NameOfRuns(names []string) string {
	if len(names) == 1 {
		return names[0]
	}
	for _, mark := range runMarks {
		var stems []string
		for _, name := range names {
			stems = append(stems, strings.Trim(mark.ReplaceAllString(name, ""), "._-/"))
		}
		if stems = slices.Compact(stems); len(stems) == 1 && stems[0] != "" {
			return stems[0]
		}
	}
	if len(names) == 2 {
		return strings.Join(names, ",")
	}
	return fmt.Sprintf("%s and %d more", names[0], len(names)-1)
}
