package prune

import (
	"phraselab/core/prune"
	"phraselab/internal/core/scan"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

type Criterion = recipe.Criterion
type Threshold = recipe.Threshold
type Rule = recipe.Rule
type Filters = recipe.Filters
type Cutoff = recipe.Cutoff
type Measure = recipe.Measure
type Level = recipe.Level
type Extras = recipe.Extras
type Result = report.EntryScore
type Standing = report.Standing
type Verdict = report.Verdict
type Judge = report.Judge
type Tally = report.Tally
type Report = report.TableSummary
type Curve = report.SizeCurve
type Size = report.Size
type Filtered = report.Filtered
type Options = scan.Options
type Needs = scan.Needs
type Batch = scan.Batch
type Entry = scan.Entry
type Job = scan.Stream
type Columns = scan.Columns
type Collector = scan.Collector
type Pairs = scan.Pairs
type Ranks = scan.Ranks
type Standings = scan.Standings
type BadLineError = scan.BadLineError
type MismatchError = scan.MismatchError

const PValue = recipe.PValue
const Noise = recipe.Noise
const Entropy = recipe.Entropy
const Count = recipe.Count
const Probability = recipe.Probability
const AboveAlpha = recipe.AboveAlpha
const BelowAlpha = recipe.BelowAlpha
const Never = recipe.Never
const MaxClasses = recipe.MaxClasses
const Kept = report.Kept
const KeptUntested = report.KeptUntested
const BeyondTop = report.BeyondTop
const BelowThreshold = report.BelowThreshold
const Single = report.Single
const BelowCutoff = report.BelowCutoff

var Criteria = recipe.Criteria
var CheckFloor = recipe.CheckFloor
var ParseLevel = recipe.ParseLevel
var ParseThreshold = recipe.ParseThreshold
var StandardThresholds = recipe.StandardThresholds
var ThresholdAt = recipe.ThresholdAt
var Alpha = prune.Alpha
var Reaches = prune.Reaches
var Scan = scan.Read
var NewCollector = scan.NewCollector
var ReadRanks = scan.ReadRanks
var IsSorted = scan.IsSorted
