package lab

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"

	"phraselab/internal/core/table"
	"phraselab/internal/core/text"
)

// tableWords returns the words of the source and of the target phrases in a
// block, in lower case.
func tableWords(block text.Block) [2]map[string]bool {
	words := [2]map[string]bool{{}, {}}
	var e table.Entry
	for _, line := range block.Lines() {
		if ok, fault := e.Parse(line); ok && fault == nil {
			for side, phrase := range []table.Phrase{e.Source(), e.Target()} {
				for word := range phrase.Words() {
					words[side][string(fold(word))] = true
				}
			}
		}
	}
	return words
}

// fold gives words the form in which they are compared loosely.
func fold(s []byte) []byte {
	for _, c := range s {
		if c >= 0x80 || 'A' <= c && c <= 'Z' {
			return bytes.ToLower(text.Normalize(s))
		}
	}
	return s
}

// assignSides picks the two texts that have most of the table's words. A file
// that was dropped later may correct an earlier one, so it wins a close call.
func assignSides(wanted [2]map[string]bool, texts []sample) {
	found := make([][2]int, len(texts))
	for i, s := range texts {
		if found[i] = countWords(wanted, s.block); !s.tried {
			found[i] = [2]int{found[i][0] * 3 / 2, found[i][1] * 3 / 2}
		}
	}
	if len(texts) == 1 {
		if texts[0].file.Role = Source; found[0][1] > found[0][0] {
			texts[0].file.Role = Target
		}
		return
	}
	best, source, target := -1, -1, -1
	for t := range texts {
		for s := range texts {
			if sum := found[s][0] + found[t][1]; s != t && sum >= best {
				best, source, target = sum, s, t
			}
		}
	}
	if best >= 0 {
		texts[source].file.Role, texts[target].file.Role = Source, Target
	}
}

// countWords returns how many of each side's words a block has.
func countWords(wanted [2]map[string]bool, block text.Block) (found [2]int) {
	seen := map[string]bool{}
	var words text.Words
	for _, line := range block.Lines() {
		words.Split(line)
		for i := range words.Len() {
			if !seen[string(words.At(i))] {
				seen[string(words.At(i))] = true
			}
		}
	}
	folded := make(map[string]bool, len(seen))
	for word := range seen {
		folded[string(fold([]byte(word)))] = true
	}
	for side := range wanted {
		for word := range wanted[side] {
			if folded[word] {
				found[side]++
			}
		}
	}
	return found
}

var (
	sourceName = regexp.MustCompile(`(?i)(^|[^a-z])(src|source)([^a-z]|$)`)
	targetName = regexp.MustCompile(`(?i)(^|[^a-z])(tgt|trg|target)([^a-z]|$)`)
)

// guessSides picks sides where no table tells. Of several texts it takes the two
// largest, new ones first. Their names may say which is which; if not, English
// is the target, as in the papers.
func guessSides(texts []sample) {
	english := map[string]bool{"the": true, "and": true, "of": true, "is": true, "that": true, "with": true, "you": true, "it": true}
	targetness := func(s sample) int {
		switch {
		case sourceName.MatchString(s.file.Name):
			return -100
		case targetName.MatchString(s.file.Name):
			return 100
		}
		n, words := 0, bytes.Fields(s.block.Data[:min(len(s.block.Data), 32<<10)])
		for _, word := range words {
			if english[string(fold(word))] {
				n++
			}
		}
		return min(5, 100*n/max(1, len(words))/2) // in steps of 2%
	}
	fresh := slices.DeleteFunc(slices.Clone(texts), func(s sample) bool { return s.tried })
	if len(fresh) == 1 && len(texts) > 2 { // it corrects the old file that is most like it
		distance := func(s sample) int { d := targetness(s) - targetness(fresh[0]); return d * d }
		old := slices.DeleteFunc(texts, func(s sample) bool { return !s.tried })
		texts = []sample{slices.MaxFunc(old, func(a, b sample) int { return distance(a) - distance(b) }), fresh[0]}
	} else if len(texts) > 2 {
		if len(fresh) > 1 {
			texts = fresh
		}
		slices.SortStableFunc(texts, func(a, b sample) int { return cmp.Compare(b.file.Size, a.file.Size) })
		texts = texts[:2]
	}
	slices.SortStableFunc(texts, func(a, b sample) int { return targetness(a) - targetness(b) })
	for i, s := range texts {
		s.file.Role = []Role{Source, Target}[i]
	}
}
