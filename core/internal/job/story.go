package job

import (
	"cmp"
	"slices"

	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/extract"
	"phraselab/internal/report"
)

// Story extracts the contiguous phrase pairs of one sentence pair, and scores them in the whole corpus.
func (d *Dataset) Story(env *Env, sentence int) (report.Story, error) {
	links, err := d.Alignment(env)
	if err != nil {
		return report.Story{}, err
	}
	index, err := d.Index(env)
	if err != nil {
		return report.Story{}, err
	}
	c := index.Corpus
	var story report.Story
	for side, text := range c.Sides() {
		for _, word := range text.Sentence(sentence) {
			story.Words[side] = append(story.Words[side], text.Vocabulary.Spelling(word))
		}
	}
	for _, link := range links.Of(sentence) {
		story.Links = append(story.Links, report.Link(link))
	}

	counter := index.NewCounter()
	extractor := extract.NewExtractor(c, links, usageExtraction(d.files, d.settings.Recipe.Extract))
	extractor.Each(sentence, func(instance *extract.Instance) bool {
		var pair report.StoryPair
		for side, text := range c.Sides() {
			pair.Phrases[side] = text.Vocabulary.Join(instance.Symbols[side])
			pair.Box[side] = report.Span(instance.Box[side])
		}
		counter.SetSource(instance.Symbols[corpus.Source])
		counts := counter.Count(instance.Symbols[corpus.Target])
		pair.Result = report.EntryScore{Table: counts, Score: counts.Score()}
		story.Pairs = append(story.Pairs, pair)
		return true
	})
	slices.SortStableFunc(story.Pairs, func(a, b report.StoryPair) int {
		left, right := a.Box[corpus.Source], b.Box[corpus.Source]
		return cmp.Or((left.End-left.Start)-(right.End-right.Start), left.Start-right.Start)
	})
	return story, nil
}

// ClearSentences returns some short sentence pairs, those with the clearest alignment first.
func (d *Dataset) ClearSentences(env *Env) ([]int, error) {
	const longest, most = 12, 20
	links, err := d.Alignment(env)
	if err != nil {
		return nil, err
	}
	c, err := d.Corpus(env)
	if err != nil {
		return nil, err
	}
	var sentences []int
	faults := map[int]int{} // by sentence
	for sentence := range c.Len() {
		sources, targets := len(c.Source.Sentence(sentence)), len(c.Target.Sentence(sentence))
		if max(sources, targets) <= longest && len(links.Of(sentence)) > 0 {
			sentences = append(sentences, sentence)
			faults[sentence] = unclarity(links.Of(sentence), sources, targets)
		}
	}
	slices.SortStableFunc(sentences, func(a, b int) int { return faults[a] - faults[b] })
	return sentences[:min(most, len(sentences))], nil
}

// unclarity is 0 for a pair of six words a side, in which each word has one link, and two links cross.
// The crossing shows that translating is more than replacing each word.
func unclarity(links []align.Link, sources, targets int) int {
	const bestLength = 6
	linkedSources, linkedTargets := map[int32]bool{}, map[int32]bool{}
	crossings := 0
	for _, link := range links {
		linkedSources[link.Source] = true
		linkedTargets[link.Target] = true
		for _, other := range links {
			if link.Source < other.Source && link.Target > other.Target {
				crossings++
			}
		}
	}
	linked := len(linkedSources) + len(linkedTargets)
	unlinked := sources + targets - linked
	extraLinks := 2*len(links) - linked
	distance := func(a, b int) int { return max(a-b, b-a) }
	return 3*(unlinked+extraLinks+distance(crossings, 1)) + 2*distance(sources, bestLength)
}
