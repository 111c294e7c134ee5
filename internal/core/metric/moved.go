package metric

import (
	"phraselab/internal/core/scoring"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

type Options = recipe.MetricOptions

const BLEU = recipe.BLEU
const NIST = recipe.NIST

type Direction = report.Direction

const Higher = report.HigherIsBetter
const Lower = report.LowerIsBetter
const Neither = report.NeitherIsBetter

type Metric = scoring.Metric
type Table = scoring.Statistics
type Rows = scoring.Rows

var Find = scoring.Find
