package testkit

import (
	"context"
	"strings"

	"pgregory.net/rapid"

	"phraselab/internal/core/decode"
	"phraselab/internal/core/lm"
	"phraselab/internal/core/parallel"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/text"
)

// Quiet is a Progress that never stops the work.
var Quiet = parallel.Silent(context.Background())

// Memory is enough bytes for any test.
const Memory = 1e9

// Words generates a run of words, each one of some letters.
func Words(letters string, least, most int) *rapid.Generator[string] {
	words := rapid.SliceOfN(rapid.SampledFrom(strings.Split(letters, "")), least, most)
	return rapid.Map(words, func(w []string) string { return strings.Join(w, " ") })
}

// Model estimates the language model of a text.
func Model(t Failer, content string, order int) *lm.Model {
	m, _, err := lm.Estimate(Side(t, "text", content), order, Memory, Quiet)
	Check(t, err)
	return m
}

// Sentences reads a file of sentences.
func Sentences(t Failer, name, content string) decode.File {
	f, err := decode.ReadFile(Reader(t, name, content), text.Preparation{})
	Check(t, err)
	return f
}

// System returns a system with the default settings, for some sentences.
func System(t Failer, table string, model *lm.Model, sentences []decode.Sentence) decode.System {
	held, _, err := decode.Load(context.Background(), Reader(t, "table", table), prune.Options{Threads: 1}, sentences, Memory)
	Check(t, err)
	return decode.System{Settings: decode.DefaultSettings(), Table: held, Model: model}
}
