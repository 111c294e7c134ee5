package decode

import (
	"math"

	"phraselab/core/internal/lm"
	"phraselab/internal/recipe"
)

// A search translates one sentence after another, on one thread.
type search struct {
	decoder *Decoder
	listing listing
	model   lm.Cache

	// The rest is about the current sentence.
	chart   chart
	lattice lattice
	// stacks is a ring. A phrase leads only as many stacks ahead as it has words,
	// so a finished stack's memory can serve for a later one.
	stacks []stack
}

func newSearch(d *Decoder, l listing) *search {
	return &search{
		decoder: d,
		listing: l,
		model:   lm.Cache{Model: d.Model},
		stacks:  make([]stack, d.Entries.longestSpan()+1),
	}
}

// translate is stack decoding. It begins with the empty hypothesis. For each
// number of covered words in turn, it expands the hypotheses that were kept into
// later stacks. The next stack is then complete, and its best are kept.
func (s *search) translate(sentence Sentence) []Translation {
	d := s.decoder
	if len(sentence) == 0 {
		return []Translation{d.describe(sentence, nil)}
	}
	s.chart.fill(d, sentence)
	s.lattice.reset(hypothesis{searchState: searchState{lmState: d.Model.Start()}})
	for covered := 1; covered < len(s.stacks); covered++ {
		s.resetStack(covered)
	}

	words := len(sentence)
	expanded := 0
	for covered := range words {
		for ; expanded < len(s.lattice.kept); expanded++ {
			s.expand(expanded, covered)
		}
		s.lattice.kept = s.stack(covered + 1).appendBest(s.lattice.kept)
		s.resetStack(covered + len(s.stacks))
	}
	return s.bestTranslations()
}

// stack returns the stack for so many covered words.
func (s *search) stack(covered int) *stack { return &s.stacks[covered%len(s.stacks)] }

// resetStack empties the stack for so many covered words. In the last stack all
// hypotheses are recombined into one, so its size counts the arcs to that one:
// it needs no more of them than paths will be read.
func (s *search) resetStack(covered int) {
	size := s.decoder.Search.Stack
	if covered == len(s.chart.sentence) {
		size = s.listing.paths
	}
	s.stack(covered).reset(size)
}

// expand goes on from a kept hypothesis, which covers so many words, with each
// open span that starts within the distortion limit of its last one's end. A
// span that skips words must also end within the limit of the first of them, so
// that the jump back is allowed and every hypothesis can be completed.
func (s *search) expand(from, covered int) {
	h := &s.lattice.kept[from]
	limit := s.decoder.Search.Distortion
	distortionWeight := s.decoder.Weights[recipe.DistortionFeature]
	gap := int(h.gap)
	lastEnd := int(h.lastEnd)

	firstStart := max(gap, lastEnd-limit)
	lastStart := min(lastEnd+limit, len(s.chart.sentence)-1)
	for start := firstStart; start <= lastStart; start++ {
		jump := math.Abs(float64(start - lastEnd))
		scoreAfterJump := h.score - float64(distortionWeight*jump)
		for i, options := range s.chart.options[start] {
			length := i + 1
			end := start + length
			tooFarAhead := start > gap && end-gap > limit
			if h.has(end-1) || tooFarAhead {
				break // and so for all longer spans
			}
			if len(options) == 0 {
				continue
			}
			next := hypothesis{
				searchState: searchState{coverage: h.with(start, end), lastEnd: int32(end)},
				arc:         arc{from: int32(from), start: int32(start), end: int32(end)},
			}
			s.tryOptions(&next, options, scoreAfterJump, h.lmState, s.stack(covered+length))
		}
	}
}

// slack keeps rounding from making a ceiling lower than what it bounds.
const slack = 1e-9

// tryOptions fills next in with each option of its span, and adds it to a stack.
// The score and the language model's state are those before the option.
//
// The language model takes most of the time, so this is branch and bound. An
// option is dropped as soon as even its best case is below the stack's floor:
// before the model is asked at all, or else after the first word, which depends
// the most on the words before.
func (s *search) tryOptions(next *hypothesis, options []option, score float64, before lm.State, to *stack) {
	lmWeight := s.decoder.lmWeight
	future := s.chart.future(next.coverage)
	complete := int(next.gap) == len(s.chart.sentence)

	withoutOption := score + future + slack
	if complete && lmWeight < 0 {
		withoutOption = math.Inf(1) // the end of the sentence gains too, without bound
	}
	for i := range options {
		o := &options[i]
		if withoutOption+o.ceiling < to.floor.value {
			break // and so for all that follow
		}

		var first, rest float64 // log10 p of the first word, and of the others
		state := before
		if len(o.words) > 0 {
			first, state = s.model.Score(state, o.words[0])
			if withoutOption+o.withoutLM+float64(lmWeight*first)+o.restCeiling < to.floor.value {
				continue
			}
			for _, w := range o.words[1:] {
				var logProb float64
				logProb, state = s.model.Score(state, w)
				rest += logProb
			}
		}
		next.lmState = state
		if complete {
			logProb, _ := s.model.Score(state, lm.End)
			rest += logProb
			// Nothing follows, so all complete hypotheses get one state.
			next.lmState = lm.NoContext
			next.lastEnd = next.gap
		}

		next.option = o
		next.score = score + o.withoutLM + float64(lmWeight*(first+rest))
		next.total = next.score + future
		if next.total < to.floor.value {
			continue
		}
		winner, loser := to.add(next)
		if winner == nil {
			continue
		}
		if complete {
			to.floor.count(next.total) // see resetStack
		}
		if s.listing.paths > 1 {
			s.lattice.addLoser(winner, loser)
		}
	}
}
