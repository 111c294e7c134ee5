package identify

import (
	"bytes"
	"cmp"
	"slices"

	"phraselab/core/internal/table"
	"phraselab/core/internal/text"
	"phraselab/core/worker/internal/browse"
	"phraselab/internal/protocol"
)

// A wordSet has words in the form of browse.Fold.
type wordSet map[string]bool

// tableWords returns the words of the source and of the target phrases in a block.
func tableWords(block text.Block) (source, target wordSet) {
	source, target = wordSet{}, wordSet{}
	var entry table.Entry
	for _, line := range block.Lines() {
		if ok, fault := entry.Parse(line); !ok || fault != nil {
			continue
		}
		for word := range entry.Source().Words() {
			source[string(browse.Fold(word))] = true
		}
		for word := range entry.Target().Words() {
			target[string(browse.Fold(word))] = true
		}
	}
	return source, target
}

// textWords returns the words of a block.
func textWords(block text.Block) wordSet {
	distinct := map[string]bool{} // first, so that each is folded only once
	var words text.Words
	for _, line := range block.Lines() {
		words.Split(line)
		for i := range words.Len() {
			if !distinct[string(words.At(i))] { // a lookup makes no copy of the word
				distinct[string(words.At(i))] = true
			}
		}
	}
	folded := make(wordSet, len(distinct))
	for word := range distinct {
		folded[string(browse.Fold([]byte(word)))] = true
	}
	return folded
}

// shared returns how many of the set's words another has.
func (s wordSet) shared(other wordSet) int {
	count := 0
	for word := range s {
		if other[word] {
			count++
		}
	}
	return count
}

// chooseSidesByTable picks the two texts that have most of the table's words.
func chooseSidesByTable(tableStart text.Block, texts []sample) {
	type fit struct{ asSource, asTarget int }
	sourceWords, targetWords := tableWords(tableStart)
	fits := make([]fit, len(texts))
	for i, s := range texts {
		words := textWords(s.block)
		fits[i] = fit{asSource: sourceWords.shared(words), asTarget: targetWords.shared(words)}
		if !s.earlier { // a new file may correct an earlier one, so it wins a close call
			fits[i].asSource = fits[i].asSource * 3 / 2
			fits[i].asTarget = fits[i].asTarget * 3 / 2
		}
	}

	if len(texts) == 1 {
		texts[0].file.Role = protocol.SourceRole
		if fits[0].asTarget > fits[0].asSource {
			texts[0].file.Role = protocol.TargetRole
		}
		return
	}
	var source, target *protocol.File
	best := -1
	for t := range texts {
		for s := range texts {
			if sum := fits[s].asSource + fits[t].asTarget; s != t && sum >= best {
				best = sum
				source, target = texts[s].file, texts[t].file
			}
		}
	}
	if source != nil {
		source.Role = protocol.SourceRole
		target.Role = protocol.TargetRole
	}
}

// guessSides picks sides where there is no table to go by.
func guessSides(texts []sample) {
	if len(texts) > 2 {
		texts = likeliestTwo(texts)
	}
	slices.SortStableFunc(texts, func(a, b sample) int { return a.targetness() - b.targetness() })
	roles := []protocol.Role{protocol.SourceRole, protocol.TargetRole}
	for i, s := range texts {
		s.file.Role = roles[i]
	}
}

// likeliestTwo takes the two largest texts, new ones first.
func likeliestTwo(texts []sample) []sample {
	var fresh, earlier []sample
	for _, s := range texts {
		if s.earlier {
			earlier = append(earlier, s)
		} else {
			fresh = append(fresh, s)
		}
	}
	if len(fresh) == 1 { // it corrects the earlier file that is most like it, so the other stays
		distance := func(s sample) int {
			difference := s.targetness() - fresh[0].targetness()
			return difference * difference
		}
		other := slices.MaxFunc(earlier, func(a, b sample) int { return distance(a) - distance(b) })
		return []sample{other, fresh[0]}
	}
	if len(fresh) > 1 {
		texts = fresh
	}
	slices.SortStableFunc(texts, func(a, b sample) int { return cmp.Compare(b.file.Size, a.file.Size) })
	return texts[:2]
}

var commonEnglish = wordSet{
	"the": true, "and": true, "of": true, "is": true, "that": true, "with": true, "you": true, "it": true,
}

// targetness is higher for the text that is likelier the target. Its name may say;
// if not, English is the target, as in the papers.
func (s sample) targetness() int {
	const (
		byName         = 100 // outweighs any content
		bytesExamined  = 32 << 10
		percentPerStep = 2 // coarse, so that two texts that are not English tie
		mostSteps      = 5
	)
	switch {
	case s.file.IsNamedSource():
		return -byName
	case s.file.IsNamedTarget():
		return byName
	}
	words := bytes.Fields(s.block.Data[:min(len(s.block.Data), bytesExamined)])
	english := 0
	for _, word := range words {
		if commonEnglish[string(browse.Fold(word))] {
			english++
		}
	}
	percent := 100 * english / max(1, len(words))
	return min(mostSteps, percent/percentPerStep)
}
