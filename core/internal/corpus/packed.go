package corpus

import "encoding/binary"

// Packed is a corpus in a form that gob can send to a helper. It has the sentences and the
// words, but none of the notices.
type Packed struct {
	Source, Target PackedSide
	Lines          []uint32
}

// A PackedSide is one side of a Packed.
type PackedSide struct {
	Name      string
	Spellings []string
	Written   map[Word]string
	Words     []byte // four bytes each; gob would take one word at a time by reflection
	Starts    []uint32
}

const bytesPerWord = 4

// Pack returns the corpus for a helper. The two share memory.
func (c *Corpus) Pack() Packed {
	return Packed{Source: c.Source.pack(), Target: c.Target.pack(), Lines: c.Lines}
}

func (s *Side) pack() PackedSide {
	words := make([]byte, bytesPerWord*len(s.Words))
	for i, w := range s.Words {
		binary.LittleEndian.PutUint32(words[bytesPerWord*i:], uint32(w))
	}
	v := s.Vocabulary
	return PackedSide{Name: s.Name, Spellings: v.spellings, Written: v.written, Words: words, Starts: s.Starts}
}

// Unpack returns a corpus in which each word has the number that it had.
func (p Packed) Unpack() *Corpus {
	return &Corpus{Source: p.Source.unpack(), Target: p.Target.unpack(), Lines: p.Lines, Rows: len(p.Lines)}
}

func (p PackedSide) unpack() *Side {
	v := newVocabulary()
	v.spellings = p.Spellings
	v.written = p.Written
	for w := End + 1; int(w) < v.Len(); w++ {
		v.insert([]byte(v.spellings[w]), w)
	}
	words := make([]Word, len(p.Words)/bytesPerWord)
	for i := range words {
		words[i] = Word(binary.LittleEndian.Uint32(p.Words[bytesPerWord*i:]))
	}
	return &Side{Name: p.Name, Vocabulary: v, Words: words, Starts: p.Starts}
}
