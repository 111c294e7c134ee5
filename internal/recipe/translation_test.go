package recipe_test

import (
	"fmt"
	"testing"

	"phraselab/internal/recipe"
)

// Stored sweeps are found again by keys that have this text.
func TestSearchPrintsAsInStoredKeys(t *testing.T) {
	if got, want := fmt.Sprint(recipe.DefaultSearch()), "{100 6 30}"; got != want {
		t.Errorf("the default search prints as %s, not %s", got, want)
	}
}

func ExampleDefaultWeights() {
	fmt.Print(recipe.DefaultWeights(2).Format("\n"))
	// Output:
	// Distortion0= 0.3
	// LM0= 0.5
	// WordPenalty0= -1
	// PhrasePenalty0= 0.2
	// TranslationModel0= 0.2 0.2
}
