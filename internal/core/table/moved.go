package table

import "phraselab/internal/recipe"

var ForwardColumn = recipe.ForwardColumn
