package report

import (
	"fmt"

	"phraselab/internal/recipe"
)

// This file serves callers that print a layout with %v. Delete it once they use
// bitext.Describe, which takes the format's label from the engine's list.

// String says what was chosen: "TMX, with en as source and fr as target".
func (l CorpusLayout) String() string {
	format := l.Format.Label()
	if l.Format == recipe.CSV && l.Separator == ";" {
		format += " parted by semicolons"
	} else if l.Format == recipe.CSV && l.Separator != "," {
		format += " parted by “" + l.Separator + "”"
	}
	return fmt.Sprintf("%s, with %s as source and %s as target", format, l.Source.Label, l.Target.Label)
}
