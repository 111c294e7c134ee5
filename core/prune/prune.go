// Package prune is significance pruning of phrase tables (Johnson et al. 2007).
package prune

import "math"

// Epsilon is ε: how far the thresholds α + ε and α − ε lie from α.
const Epsilon = 0.001

// tolerance lets a score reach a threshold that it misses only by rounding.
const tolerance = 1e-9

// Alpha returns α = ln n for a corpus of n sentence pairs. It is the score of a
// 1-1-1 pair, whose two phrases occur once each, and together.
func Alpha(n int) float64 { return math.Log(float64(n)) }

// Reaches reports whether a score is kept at a threshold.
func Reaches(score, threshold float64) bool { return score >= threshold-tolerance }
