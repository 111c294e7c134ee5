package recipe

// The names of the two metrics that an experiment reports. The list of all
// metrics is in the engine's package scoring.
const (
	BLEU = "bleu"
	NIST = "nist"
)

// MetricOptions say how text is prepared for a metric.
type MetricOptions struct {
	Tokenizer Tokenizer `json:"tokenize"`  // for the metrics that tokenize, such as BLEU
	Lowercase bool      `json:"lowercase"` // for all metrics but TER, which ignores case anyway
	TERCase   bool      `json:"ter_case"`  // makes TER distinguish upper case from lower
	Normalize bool      `json:"normalize"` // composes accents (Unicode's NFC) first
	// FunctionWords are those that METEOR gives less weight, with white space between.
	FunctionWords string `json:"function_words,omitempty"`
}

// A Tokenizer is a way to split a segment into the words that a metric counts.
type Tokenizer string

// The tokenizers, which are those of sacreBLEU.
const (
	Tokenizer13a           Tokenizer = "13a"  // splits off ASCII punctuation, as mteval-v13a.pl does
	TokenizerInternational Tokenizer = "intl" // splits off all punctuation and symbols of Unicode
	TokenizerCharacters    Tokenizer = "char" // every character is a word
	TokenizerChinese       Tokenizer = "zh"   // every Chinese character is a word; the rest is much as 13a
	TokenizerNone          Tokenizer = "none" // splits at white space only
)

// Tokenizers lists the tokenizers, the default first.
func Tokenizers() []Tokenizer {
	return []Tokenizer{Tokenizer13a, TokenizerInternational, TokenizerCharacters, TokenizerChinese, TokenizerNone}
}
