//go:build !js

package main

import (
	"fmt"
	"strings"
)

const tableHeader = "| Job | Result | Target | Peak memory |\n| --- | --- | --- | --- |\n"

// A target bounds a result, in the result's unit, and the peak of memory. 0 means no bound.
type target struct{ most, megabytes float64 }

var noTarget = target{}

// A result is a figure of the table.
type result struct {
	value  float64
	unit   string
	memory int64 // the peak, in bytes; 0 if it was not measured
	aside  string
}

// printTime prints a row with a time in Y, and in seconds.
func (b *bench) printTime(name string, m measurement, t target) {
	seconds := m.time.Seconds()
	aside := fmt.Sprintf(" (%.3g s)", seconds)
	b.printRow(name, result{value: seconds / b.y.Seconds(), unit: "Y", aside: aside, memory: m.memory}, t)
}

// printGrowth prints a row that says how much longer a larger input takes.
func (b *bench) printGrowth(name string, usual, larger measurement, t target) {
	ratio := larger.time.Seconds() / usual.time.Seconds()
	b.printRow(name, result{value: ratio, unit: "times as long", memory: larger.memory}, t)
}

func (b *bench) printRow(name string, r result, t target) {
	megabytes := float64(r.memory) / 1e6
	var bounds []string
	missed := false
	if t.most > 0 {
		bounds = append(bounds, fmt.Sprintf("%g %s", t.most, r.unit))
		missed = r.value > t.most
	}
	if t.megabytes > 0 {
		bounds = append(bounds, fmt.Sprintf("%g MB", t.megabytes))
		missed = missed || megabytes > t.megabytes
	}
	if missed {
		b.missed++
		bounds = append(bounds, "**missed**")
	}
	memory := ""
	if r.memory > 0 {
		memory = fmt.Sprintf("%.0f MB", megabytes)
	}
	fmt.Printf("| %s | %.3g %s%s | %s | %s |\n", name, r.value, r.unit, r.aside, strings.Join(bounds, ", "), memory)
}
