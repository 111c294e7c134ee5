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
	// anyOrder says that the order of the steps makes no difference to the result. The order
	// decides how soon a stack's floor rises. That matters only for the losing arcs of an
	// n-best list, and for hypotheses that are lost to a ceiling that is too low.
	anyOrder bool

	// The rest is about the current sentence.
	chart   chart
	lattice lattice
	stack   stack // that is being filled
	// waiting is a ring with the steps into each later stack. A phrase leads only as many
	// stacks ahead as it has words, so a finished list's memory can serve for a later one.
	waiting [][]step
	sorter  stepSorter
}

func newSearch(d *Decoder, l listing) *search {
	return &search{
		decoder:  d,
		listing:  l,
		model:    lm.Cache{Model: d.Model},
		anyOrder: l.paths == 1 && d.Model.CeilingsHold,
		waiting:  make([][]step, d.Entries.longestSpan()+1),
	}
}

// translate is stack decoding. It begins with the empty hypothesis. For each
// number of covered words in turn, it lists the steps from the hypotheses that were
// kept. All steps into the next stack are then known, and the best of what they give
// are kept.
func (s *search) translate(sentence Sentence) []Translation {
	d := s.decoder
	if len(sentence) == 0 {
		return []Translation{d.describe(sentence, nil)}
	}
	s.chart.fill(d, sentence)
	s.lattice.reset(hypothesis{searchState: searchState{lmState: d.Model.Start()}})

	words := len(sentence)
	expanded := 0
	for covered := range words {
		for ; expanded < len(s.lattice.kept); expanded++ {
			s.expand(expanded, covered)
		}
		s.fillStack(covered + 1)
		s.lattice.kept = s.stack.appendBest(s.lattice.kept)
	}
	return s.bestTranslations()
}

// stepsTo returns the list of the steps into the stack for so many covered words.
func (s *search) stepsTo(covered int) *[]step { return &s.waiting[covered%len(s.waiting)] }

// fillStack takes the steps into the stack for so many covered words. In the last
// stack all hypotheses are recombined into one, so its size counts the arcs to that
// one: it needs no more of them than paths will be read.
func (s *search) fillStack(covered int) {
	size := s.decoder.Search.Stack
	if covered == len(s.chart.sentence) {
		size = s.listing.paths
	}
	s.stack.reset(size)

	waiting := s.stepsTo(covered)
	steps := *waiting
	if s.anyOrder {
		steps = s.sorter.sort(steps)
	}
	for i := range steps {
		s.tryOptions(&steps[i])
	}
	*waiting = (*waiting)[:0]
}

// expand lists the steps from a kept hypothesis, which covers so many words: each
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
		choices := s.chart.choices[start]
		for i := range choices {
			length := i + 1
			end := start + length
			tooFarAhead := start > gap && end-gap > limit
			if h.has(end-1) || tooFarAhead {
				break // and so for all longer spans
			}
			if len(choices[i].options) == 0 {
				continue
			}
			next := step{from: int32(from), start: int32(start), end: int32(end)}
			next.coverage = h.with(start, end)
			next.score = scoreAfterJump
			next.future = s.chart.future(next.coverage)
			next.promise = next.score + next.future + choices[i].estimate
			waiting := s.stepsTo(covered + length)
			*waiting = append(*waiting, next)
		}
	}
}

// slack keeps rounding from making a ceiling lower than what it bounds.
const slack = 1e-9

// tryOptions takes a step with each option of its span, and adds the results to the stack.
//
// The language model takes most of the time, so this is branch and bound. An
// option is dropped as soon as even its best case is below the stack's floor:
// before the model is asked at all, or else after the first word, which depends
// the most on the words before.
func (s *search) tryOptions(t *step) {
	lmWeight := s.decoder.lmWeight
	to := &s.stack
	c := s.chart.choiceFor(t.start, t.end)
	score, future := t.score, t.future
	complete := int(t.gap) == len(s.chart.sentence)

	withoutOption := score + future + slack
	if complete && lmWeight < 0 {
		withoutOption = math.Inf(1) // the end of the sentence gains too, without bound
	}
	options, firstWords := c.reaching(withoutOption, to.floor.value)
	if len(options) == 0 {
		return
	}
	next := &hypothesis{
		searchState: searchState{coverage: t.coverage, lastEnd: t.end},
		arc:         arc{from: t.from, start: t.start, end: t.end},
	}
	before := s.lattice.kept[t.from].lmState
	firstScores := s.model.ScoreEach(before, firstWords)
	for i := range options {
		o := &options[i]
		if withoutOption+o.ceiling < to.floor.value {
			break // and so for all that follow
		}

		var first, rest float64 // log10 p of the first word, and of the others
		state := before
		if len(o.words) > 0 {
			first = firstScores[o.first].Prob
			state = firstScores[o.first].Next
			if withoutOption+o.withoutLM+float64(lmWeight*first)+o.restCeiling < to.floor.value {
				continue
			}
			if len(o.words) > 1 {
				rest, state = s.model.ScoreAll(state, o.words[1:])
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
			to.floor.count(next.total) // see fillStack
		}
		if s.listing.paths > 1 {
			s.lattice.addLoser(winner, loser)
		}
	}
}
