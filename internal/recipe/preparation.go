package recipe

// A Preparation says how raw text is turned into the words that tables are made
// of. The zero value leaves text as it is.
type Preparation struct {
	Tokenize  bool `json:"tokenize"`  // split punctuation from words
	Lowercase bool `json:"lowercase"` // put all letters in lower case
}
