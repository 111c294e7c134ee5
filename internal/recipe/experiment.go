package recipe

// SweepComparison returns how the tables of a sweep are compared. Their
// translations are tokenized already.
func SweepComparison(seed uint64) Comparison {
	settings := DefaultComparison()
	settings.Metrics = []string{BLEU, NIST}
	settings.Tokenizer = TokenizerNone
	settings.Seed = seed
	return settings
}
