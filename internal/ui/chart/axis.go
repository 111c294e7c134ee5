package chart

import (
	"math"
	"strconv"

	"phraselab/internal/message"
)

// An Axis places values between its two ends.
type Axis struct {
	Label     string
	Low, High float64
	ticks     []tick
	warp      func(float64) float64 // rising; equal steps of it are equally long
	unwarp    func(float64) float64
}

type tick struct {
	value float64
	label string
	minor bool // left out where there is little room
}

// Place returns where a value lies, from 0 to 1. Values beyond an end lie on it.
func (a Axis) Place(value float64) float64 {
	value = max(a.Low, min(a.High, value))
	return (a.warp(value) - a.warp(a.Low)) / (a.warp(a.High) - a.warp(a.Low))
}

// Value is the inverse of Place.
func (a Axis) Value(place float64) float64 {
	return a.unwarp(a.warp(a.Low) + place*(a.warp(a.High)-a.warp(a.Low)))
}

// Linear returns an evenly spaced axis whose ticks are at least leastStep apart.
func Linear(label string, low, high, leastStep float64) Axis {
	same := func(v float64) float64 { return v }
	if high <= low {
		high = low + 1
	}
	a := Axis{Label: label, Low: low, High: high, warp: same, unwarp: same}
	step := roundUp(max(leastStep, (high-low)/6))
	for i := math.Ceil(low / step); i*step <= high; i++ {
		a.ticks = append(a.ticks, tick{value: i * step, label: Short(i * step)})
	}
	return a
}

// roundUp returns the least of 1, 2, 5, 10, 20… or 0.5, 0.2… that reaches v.
func roundUp(v float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(v))))
	for _, m := range []float64{1, 2, 5} {
		if m*power >= v {
			return m * power
		}
	}
	return 10 * power
}

// Counts returns a logarithmic axis on which a count of 1 still has a height.
func Counts(label string, most int) Axis {
	a := Axis{Label: label, Low: 0.5, High: max(10, 1.5*float64(most)), warp: math.Log, unwarp: math.Exp}
	for v := 1.0; v <= a.High; v *= 10 {
		a.ticks = append(a.ticks, tick{value: v, label: Short(v)})
	}
	return a
}

// Sizes returns a logarithmic axis around some counts.
func Sizes(label string, least, most int) Axis {
	a := Axis{Label: label, Low: min(float64(max(1, least))/1.5, float64(most)/10), High: 1.3 * float64(most), warp: math.Log, unwarp: math.Exp}
	for power := 1.0; power <= a.High; power *= 10 {
		for _, m := range []float64{1, 2, 5} {
			if v := m * power; a.Low <= v && v <= a.High && (m == 1 || a.High < 2000*a.Low) {
				a.ticks = append(a.ticks, tick{v, Short(v), m > 1 && a.High > 30*a.Low})
			}
		}
	}
	return a
}

// Shares returns a logarithmic axis that ends at 1.
func Shares(label string, least float64) Axis {
	a := Axis{Label: label, Low: min(least, 0.1), High: 1, warp: math.Log, unwarp: math.Exp}
	for e := 0; math.Pow10(e) >= a.Low; e-- {
		a.ticks = append(a.ticks, tick{value: math.Pow10(e), label: Short(math.Pow10(e))})
	}
	return a
}

// Powers returns an axis for log₁₀ of a probability, labelled as powers of ten.
func Powers(label string, least float64) Axis {
	a := Linear(label, least, 0, 1)
	a.High = -least / 5 // room for a label
	for i, t := range a.ticks {
		if a.ticks[i].label = "1"; t.value < 0 {
			a.ticks[i].label = "10" + Superscript(int(t.value))
		}
	}
	return a
}

// Scores returns an axis from 0 that is nearly even among low scores, where
// thresholds are chosen, and logarithmic among high ones.
func Scores(label string, high float64) Axis {
	const knee = 4
	a := Axis{
		Label: label, High: high,
		warp:   func(v float64) float64 { return math.Log1p(v / knee) },
		unwarp: func(w float64) float64 { return knee * math.Expm1(w) },
	}
	a.ticks = []tick{{0, "0", false}, {2, "2", true}, {5, "5", high > 200}}
	for power := 10.0; power <= high; power *= 10 {
		for _, m := range []float64{1, 2, 5} {
			if m*power <= high {
				a.ticks = append(a.ticks, tick{m * power, Short(m * power), m > 1 && high > 200 && (m*power != 20 || high > 5000)})
			}
		}
	}
	return a
}

// Short writes a round number briefly: 0.25, 500, 20k, 1M.
func Short(v float64) string {
	switch size := math.Abs(v); {
	case size == 0:
		return "0"
	case size >= 1e9 && math.Mod(v, 1e8) == 0:
		return Short(v/1e9) + "G"
	case size >= 1e6 && math.Mod(v, 1e5) == 0:
		return Short(v/1e6) + "M"
	case size >= 1e3 && math.Mod(v, 1e3) == 0:
		return Short(v/1e3) + "k"
	case size >= 1e3:
		return message.Commas(int(math.Round(v)))
	}
	return strconv.FormatFloat(v, 'g', 6, 64)
}

// Superscript writes an exponent.
func Superscript(n int) string {
	digits := []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")
	var out []rune
	for _, c := range strconv.Itoa(n) {
		if c == '-' {
			out = append(out, '⁻')
		} else {
			out = append(out, digits[c-'0'])
		}
	}
	return string(out)
}
