package sigtest

import (
	"phraselab/core/sigtest"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

type Test = recipe.Test

const Randomization = recipe.Randomization
const Bootstrap = recipe.ShiftBootstrap
const Koehn = recipe.KoehnBootstrap
const SacreBLEU = recipe.SacreBLEUBootstrap

var Tests = recipe.Tests

type Correction = recipe.Correction

const Holm = recipe.HolmCorrection
const Bonferroni = recipe.BonferroniCorrection
const Sidak = recipe.SidakCorrection
const BenjaminiHochberg = recipe.BenjaminiHochbergCorrection
const Uncorrected = recipe.NoCorrection

var Corrections = recipe.Corrections

type Interval = report.Interval
type Histogram = report.NullDistribution
type Rate = report.Rate

var Experimentwise = sigtest.Experimentwise
var Rejects = sigtest.Rejects
