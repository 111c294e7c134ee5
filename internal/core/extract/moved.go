package extract

import (
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

type Settings = recipe.Extraction
type Kind = recipe.TableKind
type Usage = report.Usage
type Context = report.Context
type Table = Built

const Phrases = recipe.Phrases
const Rules = recipe.Rules
const Gappy = recipe.Gappy
const GoodTuring = recipe.GoodTuring
const KneserNey = recipe.KneserNey
const ZensNey = recipe.ZensNey

var Fragments = report.Fragments
