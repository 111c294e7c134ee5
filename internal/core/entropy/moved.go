package entropy

import "phraselab/internal/recipe"

type Table = Scorer

const DefaultFloor = recipe.DefaultEntropyFloor
