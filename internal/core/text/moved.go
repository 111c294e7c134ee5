package text

import "phraselab/internal/recipe"

type Preparation = recipe.Preparation
