package recipe

import (
	"fmt"
	"slices"

	"phraselab/internal/message"
)

// Alignment says how the words of a corpus are aligned.
type Alignment struct {
	Model      int    `json:"model"`      // UniformModel or DiagonalModel
	Iterations int    `json:"iterations"` // of expectation-maximization
	Symmetrize string `json:"symmetrize"` // GrowDiagFinalAnd, Intersection or Union
}

// The alignment models.
const (
	UniformModel  = 1 // IBM Model 1, which ignores the order of words
	DiagonalModel = 2 // IBM Model 2, with a prior that favours links near the diagonal
)

// The symmetrizations: ways to join the links of the two directions.
const (
	GrowDiagFinalAnd = "grow-diag-final-and"
	Intersection     = "intersection"
	Union            = "union"
)

const maxAlignmentIterations = 100

// DefaultAlignment returns the settings that suit most corpora.
func DefaultAlignment() Alignment {
	return Alignment{Model: DiagonalModel, Iterations: 5, Symmetrize: GrowDiagFinalAnd}
}

// Check returns an error if the settings make no sense.
func (a Alignment) Check() error {
	switch {
	case a.Model != UniformModel && a.Model != DiagonalModel:
		return message.Message{
			Problem: fmt.Sprintf("there is no alignment model %d", a.Model),
			Remedy:  "Choose 1 or 2",
		}
	case a.Iterations < 1 || a.Iterations > maxAlignmentIterations:
		return message.Message{
			Problem: "the number of iterations is out of range",
			Remedy:  fmt.Sprintf("Choose from 1 to %d", maxAlignmentIterations),
		}
	case !slices.Contains([]string{GrowDiagFinalAnd, Intersection, Union}, a.Symmetrize):
		return message.Message{
			Problem: "the symmetrization " + message.Quote([]byte(a.Symmetrize)) + " is unknown",
			Remedy:  "Choose grow-diag-final-and, intersection or union",
		}
	}
	return nil
}
