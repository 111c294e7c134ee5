package report

// The parts of a word alignment that the page draws. Places count words from 0.

// A Link joins a source word to a target word.
type Link struct{ Source, Target int32 }

// A Span is the words of a sentence from Start up to, but not including, End.
type Span struct{ Start, End int }

// Has reports whether a place is in the span.
func (s Span) Has(at int) bool { return s.Start <= at && at < s.End }

// A Box has a span of each sentence of a pair, by side.
type Box [2]Span
