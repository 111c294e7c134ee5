package tokenize

import (
	"phraselab/internal/recipe"
)

type Scheme = recipe.Tokenizer

const V13a = recipe.Tokenizer13a
const International = recipe.TokenizerInternational
const Characters = recipe.TokenizerCharacters
const Chinese = recipe.TokenizerChinese
const None = recipe.TokenizerNone

var Schemes = recipe.Tokenizers
