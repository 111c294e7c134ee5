package lm

import "phraselab/internal/recipe"

const DefaultOrder = recipe.DefaultOrder

var CheckOrder = recipe.CheckOrder
