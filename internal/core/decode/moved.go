package decode

import "phraselab/internal/recipe"

type Settings = recipe.Search
type Vector = recipe.FeatureVector
type Table = Entries

var DefaultSettings = recipe.DefaultSearch
var DefaultWeights = recipe.DefaultWeights
var NewTable = NewEntries
