package metric

import (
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
