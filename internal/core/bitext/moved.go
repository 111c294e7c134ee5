package bitext

import (
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

type Choice = recipe.CorpusChoice
type Format = recipe.CorpusFormat
type Answer = recipe.Answer
type Layout = report.CorpusLayout
type Column = report.CorpusColumn

const Yes = recipe.Yes
const No = recipe.No
const TSV = recipe.TSV
const CSV = recipe.CSV

