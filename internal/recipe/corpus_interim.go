package recipe

import (
	"slices"
	"strings"

	"phraselab/internal/message"
)

// This file repeats the engine's list of formats for callers that do not ask the
// engine yet. Delete it once they use bitext.Offered and bitext.Check.

// Label returns what people call the format.
func (f CorpusFormat) Label() string {
	switch f {
	case "bars":
		return "source ||| target"
	case "po":
		return "gettext PO"
	}
	return strings.ToUpper(string(f))
}

// CorpusFormats lists the formats.
func CorpusFormats() []CorpusFormat { return []CorpusFormat{"bars", TSV, CSV, "tmx", "po"} }

// Check returns an error for an unknown format or answer.
func (c CorpusChoice) Check() error {
	if c.Format != "" && !slices.Contains(CorpusFormats(), c.Format) {
		return message.Message{
			Problem: "there is no corpus format called " + message.Quote([]byte(c.Format)),
			Remedy:  "Choose bars, tsv, csv, tmx or po",
		}
	}
	for _, a := range []Answer{c.Header, c.Quotes} {
		if a != "" && a != Yes && a != No {
			return message.Message{
				Problem: message.Quote([]byte(a)) + " does not say whether the corpus has headings or quoted cells",
				Remedy:  "Choose yes or no",
			}
		}
	}
	return nil
}
