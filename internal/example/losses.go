package example

import "encoding/json"

// A Loss is what pruning at α + ε does to a system that is trained on so many sentence pairs of Multi30k.
type Loss struct {
	Sentences int   `json:"sentences"`
	Whole     Trial `json:"whole"`
	Pruned    Trial `json:"pruned"`
	WordsKept Trial `json:"wordsKept"` // pruned, with an entry kept for every source word
}

// A Trial is one table, with the quality of its translations.
type Trial struct {
	Entries int     `json:"entries"`
	BLEU    float64 `json:"bleu"`
	P       float64 `json:"p,omitempty"` // against the whole table
}

// Losses returns what “make results” has measured, from the smallest corpus up.
func Losses() []Loss {
	var losses []Loss
	if err := json.Unmarshal(read("losses.json"), &losses); err != nil {
		panic(err) // the file is part of the program
	}
	return losses
}
