package compare

import (
	"phraselab/internal/core/batch"
	"phraselab/internal/core/evalfile"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

type Settings = recipe.Comparison

var Defaults = recipe.DefaultComparison

type Study = recipe.Study
type Pair = recipe.SystemPair

const MostTrials = recipe.MostTrials
const LargestStudy = recipe.LargestStudy

type ReadOptions = recipe.InputOptions
type Kind = recipe.InputKind

const Sentences = recipe.TextInput
const Parses = recipe.ParseInput
const Scores = recipe.ScoreInput

var Kinds = recipe.InputKinds

type Format = recipe.Format

const Text = recipe.FormatText
const TSV = recipe.FormatTSV
const JSON = recipe.FormatJSON
const LaTeX = recipe.FormatLaTeX
const Markdown = recipe.FormatMarkdown

var Formats = recipe.Formats

type Result = report.Comparison
type MetricResult = report.MetricResult
type Measure = report.MetricInfo
type Score = report.SystemScore
type Comparison = report.PairTest

var FormatP = report.FormatP

type Finding = report.Finding
type Findings = report.Findings
type Subject = report.Subject
type Calibration = report.Calibration
type FalseAlarms = report.FalseAlarms
type Power = report.Power
type PowerPoint = report.PowerPoint
type Differences = report.Differences
type SegmentDifference = report.SegmentDifference
type Piece = report.DiffPiece
type Runner = batch.Runner
type File = evalfile.File
type Segment = evalfile.Segment
type SegmentID = evalfile.SegmentID
type System = evalfile.System
type Word = evalfile.Word
type Role = evalfile.Role

const Reference = evalfile.Reference
const Output = evalfile.Output

var ReadAll = evalfile.ReadAll
var WithRole = evalfile.WithRole
