package extract

// A Span is the words of a sentence from Start up to, but not including, End.
type Span struct{ Start, End int }

// A Box is a span of the source sentence with one of the target sentence: a
// rectangle in the grid of their links.
type Box [2]Span

// oneWord returns the span of the word at a place.
func oneWord(at int) Span { return Span{Start: at, End: at + 1} }

// Has reports whether a place is in the span.
func (s Span) Has(at int) bool { return s.Start <= at && at < s.End }

func (s Span) len() int { return s.End - s.Start }

func (s Span) covers(t Span) bool { return s.Start <= t.Start && t.End <= s.End }

// isApartFrom reports whether at least one word lies between two spans.
func (s Span) isApartFrom(t Span) bool { return s.End < t.Start || t.End < s.Start }

// widened returns the least span that has the words of both.
func (s Span) widened(t Span) Span {
	if s.Start == s.End {
		return t
	}
	if t.Start == t.End {
		return s
	}
	return Span{Start: min(s.Start, t.Start), End: max(s.End, t.End)}
}
