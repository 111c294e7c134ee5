package bitext

// barsFormat has one "source ||| target" to a line.
var barsFormat = format{
	name:       "bars",
	label:      "source ||| target",
	columnWord: "column",
	separator:  threeBars,
	recognise:  looksLikeBars,
	guessed:    true,
	plan:       func(start *opening) *plan { return planRows(start, barsSample(start)) },
}

func barsSample(start *opening) sample { return start.sample(dialect{separator: threeBars}) }

// hasBars reports whether most lines are cut by ||| into the same number of fields.
func hasBars(start *opening) bool { return barsSample(start).evenness() > 0.5 }

// looksLikeBars asks for two fields, since more make a phrase table.
func looksLikeBars(start *opening) bool { return hasBars(start) && barsSample(start).width == 2 }
