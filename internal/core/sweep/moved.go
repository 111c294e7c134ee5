package sweep

import (
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

type Plan = recipe.Plan
type Step = recipe.Step
type Report = report.Sweep
type Row = report.SweepRow
type Score = report.SweepScore
type Change = report.Change

const Match = recipe.Match
const MaxSteps = recipe.MaxSteps

var DefaultPlan = recipe.DefaultPlan
var Settings = recipe.SweepComparison
