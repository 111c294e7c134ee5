// Package enginetest makes the engine's values from text, for the engine's tests.
package enginetest

import (
	"context"
	"strings"

	"phraselab/core/internal/cooc"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/decode"
	"phraselab/core/internal/lm"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/scan"
	"phraselab/core/internal/text"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

// Quiet is a Progress that never stops the work.
var Quiet = parallel.Silent(context.Background())

// Memory is enough bytes for any test.
const Memory = 1e9

// Reader opens content as a file of the given name.
func Reader(t testkit.Failer, name, content string) *text.Reader {
	t.Helper()
	r, err := text.Open(name, strings.NewReader(content), "")
	testkit.Check(t, err)
	return r
}

// Side reads one side of a corpus.
func Side(t testkit.Failer, name, content string) *corpus.Side {
	t.Helper()
	side, err := corpus.ReadSide(context.Background(), Reader(t, name, content), recipe.Preparation{})
	testkit.Check(t, err)
	return side
}

// Corpus reads a corpus whose files are called src and tgt.
func Corpus(t testkit.Failer, source, target string) *corpus.Corpus {
	t.Helper()
	c, err := corpus.Pair(Side(t, "src", source), Side(t, "tgt", target))
	testkit.Check(t, err)
	return c
}

// Index reads and indexes a corpus.
func Index(t testkit.Failer, source, target string) *cooc.Index {
	t.Helper()
	ix, err := cooc.NewIndex(context.Background(), Corpus(t, source, target), 1)
	testkit.Check(t, err)
	return ix
}

// Model estimates the language model of a text.
func Model(t testkit.Failer, content string, order int) *lm.Model {
	listing, err := lm.Estimate(Side(t, "text", content), order, lm.Resources{Memory: Memory}, Quiet)
	testkit.Check(t, err)
	m, err := listing.Compile()
	testkit.Check(t, err)
	return m
}

// Sentences reads a file of sentences.
func Sentences(t testkit.Failer, name, content string) decode.File {
	f, err := decode.ReadFile(Reader(t, name, content), recipe.Preparation{})
	testkit.Check(t, err)
	return f
}

// System returns a system with the default settings, for some sentences.
func System(t testkit.Failer, table string, model *lm.Model, sentences []decode.Sentence) decode.System {
	lines := Reader(t, "table", table)
	held, _, err := decode.Load(context.Background(), lines, scan.Options{Threads: 1}, sentences, Memory)
	testkit.Check(t, err)
	return decode.System{Search: recipe.DefaultSearch(), Entries: held, Model: model}
}
