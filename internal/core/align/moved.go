package align

import "phraselab/internal/recipe"

type Settings = recipe.Alignment

const GrowDiagFinalAnd = recipe.GrowDiagFinalAnd
const Intersection = recipe.Intersection
const Union = recipe.Union

var DefaultSettings = recipe.DefaultAlignment
