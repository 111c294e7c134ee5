package noise

import (
	"phraselab/internal/core/chance"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

type Classes = recipe.Classes
type Null = recipe.Null
type Level = recipe.NoiseLevel
type Grid = report.Grid
type Curves = report.NoiseCurves
type Curve = report.ClassCurve
type Cut = report.NoiseCut
type Value = report.NoiseValue
type Mean = report.NoiseMean
type Counts = report.NoiseCounts
type Report = report.Noise
type Model = chance.Model
type Simulation = chance.Simulation

const Cepts = recipe.Cepts
const SourceLength = recipe.SourceLength
const LongerSide = recipe.LongerSide
const Gaps = recipe.Gaps
const OneClass = recipe.OneClass
const Exact = recipe.ExactNull
const Sentences = recipe.SentencesNull
const Words = recipe.WordsNull
const Rebuild = recipe.RebuildNull

var Ratio = report.NoiseRatio
var Amount = report.FormatExpected
var NewGrid = report.NewGrid
var NewCollector = chance.NewCollector
var NewModel = chance.NewModel
