package lm

import (
	"fmt"

	"phraselab/core/internal/text"
)

// ParseFloat32 is parseFloat32.
var ParseFloat32 = parseFloat32

// ReadPlainly is Read, one line after another. It leaves out the notices.
func ReadPlainly(r *text.Reader, may Resources) (m *Model, repeated int, err error) {
	a := &arpaReader{may: may}
	if err := r.Each(func(block text.Block) error { return a.readLines(block, r.Name()) }); err != nil {
		return nil, 0, err
	}
	return a.model.compile(nil), a.repeated, nil
}

// Dump writes out all of the automaton.
func (m *Model) Dump() string {
	return fmt.Sprint(m.words.written, m.states, m.transitions, m.unigrams, m.ceilings)
}
