package recipe

// A Dataset says how a corpus is prepared, and how what the user did not give is
// made from it.
type Dataset struct {
	Prepare Preparation `json:"prepare"`
	Align   Alignment   `json:"align"`
	Extract Extraction  `json:"extract"`
}

// DefaultDataset returns the defaults. Its cepts and gaps count only once gappy
// phrases are chosen, and are those of the largest table of Tomeh et al. (2009).
func DefaultDataset() Dataset {
	return Dataset{Align: DefaultAlignment(), Extract: Extraction{Kind: Phrases, Cepts: 4, Gaps: 4}}
}

// Lenient says which faults in the files are skipped, with a notice.
type Lenient struct {
	SkipBad      bool `json:"skipBad,omitempty"`      // malformed lines of a table or an alignment
	AllowMissing bool `json:"allowMissing,omitempty"` // a corpus that lacks most of the table's phrases
}
