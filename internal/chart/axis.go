package chart

import (
	"math"
	"strconv"
	"strings"

	"phraselab/internal/message"
)

// An Axis places values between its two ends.
type Axis struct {
	Label     string
	Low, High float64

	ticks  []tick
	warp   func(float64) float64 // rising; equal steps of it are equally long
	unwarp func(float64) float64 // its inverse
}

type tick struct {
	value float64
	label string
	minor bool // left out where there is little room
}

// roundMultiples make the round numbers between one power of ten and the next.
var roundMultiples = []float64{1, 2, 5}

// Place returns where a value lies, from 0 to 1. Values beyond an end lie on it.
func (a Axis) Place(value float64) float64 {
	value = max(a.Low, min(a.High, value))
	return (a.warp(value) - a.warp(a.Low)) / (a.warp(a.High) - a.warp(a.Low))
}

// Value is the inverse of Place.
func (a Axis) Value(place float64) float64 {
	return a.unwarp(a.warp(a.Low) + place*(a.warp(a.High)-a.warp(a.Low)))
}

func (a *Axis) addTick(value float64, minor bool) {
	a.ticks = append(a.ticks, tick{value: value, label: short(value), minor: minor})
}

// Linear returns an evenly spaced axis whose ticks are at least leastStep apart.
func Linear(label string, low, high, leastStep float64) Axis {
	const mostSteps = 6
	if high <= low {
		high = low + 1
	}
	same := func(value float64) float64 { return value }
	a := Axis{Label: label, Low: low, High: high, warp: same, unwarp: same}
	step := roundUp(max(leastStep, (high-low)/mostSteps))
	for i := math.Ceil(low / step); i*step <= high; i++ {
		a.addTick(i*step, false)
	}
	return a
}

// roundUp returns the least of 1, 2, 5, 10, 20… or 0.5, 0.2… that reaches a value.
func roundUp(value float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(value))))
	for _, multiple := range roundMultiples {
		if multiple*power >= value {
			return multiple * power
		}
	}
	return 10 * power
}

// logarithmic returns an axis without ticks.
func logarithmic(label string, low, high float64) Axis {
	return Axis{Label: label, Low: low, High: high, warp: math.Log, unwarp: math.Exp}
}

// Counts returns a logarithmic axis on which a count of 1 still has a height.
func Counts(label string, most int) Axis {
	a := logarithmic(label, 0.5, max(10, 1.5*float64(most)))
	for power := 1.0; power <= a.High; power *= 10 {
		a.addTick(power, false)
	}
	return a
}

// Sizes returns a logarithmic axis around some counts. The more powers of ten it
// spans, the fewer ticks it has between them.
func Sizes(label string, least, most int) Axis {
	low := min(float64(max(1, least))/1.5, float64(most)/10)
	a := logarithmic(label, low, 1.3*float64(most))
	crowded := a.High > 30*a.Low
	powersOnly := a.High >= 2000*a.Low
	for power := 1.0; power <= a.High; power *= 10 {
		for _, multiple := range roundMultiples {
			value := multiple * power
			between := multiple > 1
			if value < a.Low || value > a.High || (between && powersOnly) {
				continue
			}
			a.addTick(value, between && crowded)
		}
	}
	return a
}

// Shares returns a logarithmic axis that ends at 1.
func Shares(label string, least float64) Axis {
	a := logarithmic(label, min(least, 0.1), 1)
	for exponent := 0; math.Pow10(exponent) >= a.Low; exponent-- {
		a.addTick(math.Pow10(exponent), false)
	}
	return a
}

// Powers returns an axis for log₁₀ of a probability, labelled as powers of ten.
func Powers(label string, least float64) Axis {
	a := Linear(label, least, 0, 1)
	a.High = -least / 5 // room for a label
	for i, t := range a.ticks {
		a.ticks[i].label = "1"
		if t.value < 0 {
			a.ticks[i].label = "10" + Superscript(int(t.value))
		}
	}
	return a
}

// Scores returns an axis from 0 that is nearly even among low scores, where
// thresholds are chosen, and logarithmic among high ones.
func Scores(label string, high float64) Axis {
	const knee = 4 // the score at which the one turns into the other
	a := Axis{
		Label:  label,
		High:   high,
		warp:   func(score float64) float64 { return math.Log1p(score / knee) },
		unwarp: func(warped float64) float64 { return knee * math.Expm1(warped) },
	}
	crowded := high > 200
	a.addTick(0, false)
	a.addTick(2, true)
	a.addTick(5, crowded)
	for power := 10.0; power <= high; power *= 10 {
		for _, multiple := range roundMultiples {
			value := multiple * power
			if value > high {
				break
			}
			// 20 is a usual threshold, and stays as long as there is room.
			major := multiple == 1 || (value == 20 && high <= 5000)
			a.addTick(value, crowded && !major)
		}
	}
	return a
}

// short writes a round number briefly: 0.25, 500, 20k, 1M.
func short(value float64) string {
	size := math.Abs(value)
	switch {
	case size == 0:
		return "0"
	case size >= 1e9 && math.Mod(value, 1e8) == 0:
		return short(value/1e9) + "G"
	case size >= 1e6 && math.Mod(value, 1e5) == 0:
		return short(value/1e6) + "M"
	case size >= 1e3 && math.Mod(value, 1e3) == 0:
		return short(value/1e3) + "k"
	case size >= 1e3:
		return message.Commas(int(math.Round(value)))
	}
	return strconv.FormatFloat(value, 'g', 6, 64)
}

// Superscript writes an exponent.
func Superscript(n int) string {
	raisedDigits := []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")
	raise := func(character rune) rune {
		if character == '-' {
			return '⁻'
		}
		return raisedDigits[character-'0']
	}
	return strings.Map(raise, strconv.Itoa(n))
}
