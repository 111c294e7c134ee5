// Package example holds the built-in data. All of its text is model-written.
package example

import "embed"

// The corpus is French and English sentences about a fictional port town. Its
// dev and test sets are in the same folder.
//
//go:embed corpus/train.fr corpus/train.en
var files embed.FS

// Corpus returns the French and the English side, as raw text.
func Corpus() (source, target []byte) { return read("corpus/train.fr"), read("corpus/train.en") }

func read(name string) []byte {
	data, err := files.ReadFile(name)
	if err != nil {
		panic(err) // the compiler has checked that it is there
	}
	return data
}
