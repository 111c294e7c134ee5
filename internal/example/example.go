// Package example holds the built-in data: text, all of which is model-written, and the measured
// figures that a lesson shows.
package example

import "embed"

// The corpus is French and English sentences about a fictional port town, with
// a dev and a test set. The outputs are translations of the start of the test
// set, written to resemble those of three systems.
//
//go:embed corpus outputs losses.json
var files embed.FS

// Corpus returns the French and the English side of the set "train", "dev" or
// "test", as raw text. It panics for any other set. Each call makes new copies.
func Corpus(set string) (source, target []byte) {
	source = read("corpus/" + set + ".fr")
	target = read("corpus/" + set + ".en")
	return source, target
}

// Outputs returns the names and contents of a reference and three outputs.
func Outputs() (names []string, contents [][]byte) {
	names = []string{"reference.en", "baseline.en", "tweaked.en", "fluent.en"}
	for _, name := range names {
		contents = append(contents, read("outputs/"+name))
	}
	return names, contents
}

func read(name string) []byte {
	data, err := files.ReadFile(name)
	if err != nil {
		panic(err) // the file is part of the program
	}
	return data
}
