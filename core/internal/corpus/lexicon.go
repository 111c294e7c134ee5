package corpus

// A Lexicon numbers words from 0, just as they are spelled. It is the fast search of a
// Vocabulary, for words that are in normal form already.
type Lexicon struct{ words *Vocabulary }

// NewLexicon returns a lexicon without words.
func NewLexicon() Lexicon { return Lexicon{words: newVocabulary()} }

// Find returns the number of a word, if it has one.
func (l Lexicon) Find(word []byte) (number uint32, found bool) {
	w := l.words.exact(word)
	return uint32(w) - 1, w != End
}

// Add gives the next number to a word that has none.
func (l Lexicon) Add(word string) {
	l.words.insert([]byte(word), Word(l.words.Len()))
	l.words.spellings = append(l.words.spellings, word)
}
