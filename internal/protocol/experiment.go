package protocol

import (
	"fmt"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// The methods for sweeps.
var (
	RunSweep      = Method[SweepRequest, Sweep]{"sweep"}
	Changes       = Method[PointRequest, ChangePage]{"changes"}
	SendToCompare = Method[PointRequest, Imported]{"send-to-compare"}
	Translate     = Method[TranslateRequest, Translated]{"translate"}
)

// A Setup says what is trained and tested on a dataset.
type Setup struct {
	HoldOut int           `json:"holdOut"` // sentence pairs to test on; 0 for the dataset's own test set
	Seed    int           `json:"seed"`
	Order   int           `json:"order"`
	Search  recipe.Search `json:"search"`
	Weights string        `json:"weights"` // as in a file; "" for the default ones
}

// The page's limits on a setup, and what to do beyond them.
const (
	mostHeldOut     = 20_000
	largestStack    = 2000
	UseSweepCommand = "The command line takes more: phraselab sweep"
)

// UsualSetup returns the command line's defaults.
func UsualSetup() Setup {
	return Setup{Seed: 1, Order: recipe.DefaultOrder, Search: recipe.DefaultSearch()}
}

// Check returns an error for a setup that would suit no dataset.
func (s Setup) Check() error {
	if s.HoldOut < 0 || s.HoldOut > mostHeldOut || s.Seed < 0 || s.Search.Stack > largestStack {
		problem := fmt.Sprintf("The page holds out at most %s sentence pairs, and has stacks of at most %s",
			message.Commas(mostHeldOut), message.Commas(largestStack))
		return message.Message{Problem: problem, Remedy: UseSweepCommand}
	}
	if err := recipe.CheckOrder(s.Order); err != nil {
		return err
	}
	return s.Search.Check()
}

// An Experiment is a setup on a dataset as it is at one revision.
type Experiment struct {
	Dataset  string
	Revision int
	Setup
}

// A SweepRequest asks for the points of a plan that are known.
type SweepRequest struct {
	Experiment
	Plan recipe.Plan
	// Round above 0 has one more point worked out first. Otherwise it only tells
	// one request from the next.
	Round int
}

// A Sweep is a plan as far as it has come.
type Sweep struct {
	Report        *report.Sweep // nil until the unpruned table has translated
	Done, Planned int           // steps
	Sentences     int           // of the test set
	Sample        string        // one of them
	Hurt          string        // one that has a word which α + ε leaves untranslated, or ""
	Notices       []message.Message
}

// A PointRequest asks about one point, beside that of the unpruned table.
type PointRequest struct {
	Experiment
	Step recipe.Step
	Page int // of the changes, from 0
}

// ChangesShown is the size of a page of changes.
const ChangesShown = 5

// A ChangePage is some of the sentences whose translation a point changes.
type ChangePage struct {
	Rows                 []ChangedSentence
	Total, Better, Worse int
	Page                 int
}

// A ChangedSentence is one test sentence under two tables.
type ChangedSentence struct {
	report.Change
	Source, Reference string
	Whole, Pruned     []report.DiffPiece
}

// A TranslateRequest asks for a typed sentence under the whole and a pruned table.
type TranslateRequest struct {
	Experiment
	Step recipe.Step
	Text string
}

// Translated is a typed sentence under those two tables.
type Translated struct{ Whole, Pruned report.Rendering }
