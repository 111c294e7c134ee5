package extract_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/flexibility"
	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/extract"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

// drawCorpus draws sentence pairs of few different words, so that phrases recur
// in several contexts. Blocks of words change places, so that rules get crossed
// nonterminals, and some words stay unaligned.
func drawCorpus(t *rapid.T) aligned {
	var source, target, links strings.Builder
	for range rapid.IntRange(1, 5).Draw(t, "pairs") {
		n := rapid.IntRange(1, 7).Draw(t, "length")
		fmt.Fprintln(&source, testkit.Words("ab", n, n).Draw(t, "source"))
		fmt.Fprintln(&target, testkit.Words("xy", n, n).Draw(t, "target"))
		turn := rapid.IntRange(0, n-1).Draw(t, "turn")
		for i := range n {
			if i == 0 || rapid.IntRange(0, 7).Draw(t, "linked") < 7 {
				fmt.Fprintf(&links, "%d-%d ", i, (i+turn)%n)
			}
		}
		fmt.Fprintln(&links)
	}
	return read(t, source.String(), target.String(), links.String())
}

func spell(v *corpus.Vocabulary, symbols []corpus.Word) (words []string) {
	for _, symbol := range symbols {
		words = append(words, extract.Spell(v, symbol))
	}
	return words
}

// pairOf names an entry, seen from the given side. Rules whose nonterminals are
// crossed are another translation than those whose nonterminals are in order.
func pairOf(phrases [2][]string, links []align.Link, given int) flexibility.Pair {
	var targets []int32 // of the nonterminals, in source order
	for _, l := range align.BySource(links) {
		if phrases[corpus.Source][l.Source] == "[X][X]" {
			targets = append(targets, l.Target)
		}
	}
	pair := flexibility.Pair{
		Phrase:      strings.Join(phrases[given], " "),
		Translation: strings.Join(phrases[corpus.OtherSide(given)], " "),
	}
	if !slices.IsSorted(targets) {
		pair.Translation += " (crossed)"
	}
	return pair
}

// occurrences lists the instances as the definition takes them. It uses only
// where they stand, and none of the extractor's contexts.
func (a aligned) occurrences(s recipe.Extraction, given int) (list []flexibility.Occurrence) {
	sides := a.corpus.Sides()
	x := extract.NewExtractor(a.corpus, a.links, s)
	for sentence := range a.corpus.Len() {
		x.Each(sentence, func(in *extract.Instance) bool {
			var phrases [2][]string
			for side := range phrases {
				phrases[side] = spell(sides[side].Vocabulary, in.Symbols[side])
			}
			o := flexibility.Occurrence{
				Pair:     pairOf(phrases, in.Links, given),
				Sentence: spell(sides[given].Vocabulary, sides[given].Sentence(sentence)),
				Span:     flexibility.Span(in.Box[given]),
			}
			for _, hole := range in.Holes {
				o.Subphrases = append(o.Subphrases, flexibility.Span(hole[given]))
			}
			list = append(list, o)
			return true
		})
	}
	return list
}

// pairFrom names the entry of a line, seen from the given side.
func (r row) pairFrom(given int) flexibility.Pair {
	source, target, _ := strings.Cut(strings.ReplaceAll(r.pair, " [X] ", " "), " ||| ")
	phrases := [2][]string{strings.Fields(source), strings.Fields(strings.TrimSuffix(target, " [X]"))}
	var links []align.Link
	for word := range strings.FieldsSeq(r.links) {
		var l align.Link
		_, _ = fmt.Sscanf(word, "%d-%d", &l.Source, &l.Target)
		links = append(links, l)
	}
	return pairOf(phrases, links, given)
}

func TestFlexibilityInTablesEqualsItsDefinition(t *testing.T) {
	outer := []flexibility.Context{flexibility.Left, flexibility.Right}
	inner := []flexibility.Context{flexibility.InnerLeft, flexibility.InnerRight}
	all := []flexibility.Context{flexibility.InnerLeft, flexibility.InnerRight, flexibility.Subphrases}
	for name, c := range map[string]struct {
		settings recipe.Extraction
		contexts []flexibility.Context
	}{
		"phrases": {recipe.Extraction{Kind: recipe.Phrases}, outer},
		"gappy":   {recipe.Extraction{Kind: recipe.Gappy, Cepts: 3, Gaps: 2}, outer},
		"H1":      {recipe.Extraction{Kind: recipe.Rules, Variant: recipe.FlexH1}, outer},
		"H2":      {recipe.Extraction{Kind: recipe.Rules, Variant: recipe.FlexH2}, inner},
		"H3":      {recipe.Extraction{Kind: recipe.Rules, Variant: recipe.FlexH3}, all},
	} {
		c.settings.Flexibility = true
		t.Run(name, func(t *testing.T) {
			testkit.Property(t, func(t *rapid.T) {
				a := drawCorpus(t)
				lines := testkit.Lines(a.table(t, c.settings))
				// Each half of the scores starts with a probability and a lexical weight.
				for half, given := range []int{corpus.Target, corpus.Source} {
					occurrences := a.occurrences(c.settings, given)
					for k, context := range c.contexts {
						want := flexibility.Scores(occurrences, context)
						testkit.Equal(t, len(lines), len(want))
						for _, line := range lines {
							r := parse(line)
							score := want[r.pairFrom(given)]
							if column := half*len(r.scores)/2 + 2 + k; !near(r.scores[column], score, 1e-5) {
								t.Fatalf("column %d of %s: want %v", column, line, score)
							}
						}
					}
				}
			})
		})
	}
}

func TestFlexibilityInUsagesEqualsItsDefinition(t *testing.T) {
	settings := recipe.Extraction{Kind: recipe.Phrases, Flexibility: true}
	testkit.Property(t, func(t *rapid.T) {
		a := drawCorpus(t)
		frequent, err := a.build(t, settings).Frequent(100, silent)
		testkit.Check(t, err)
		var sentences []int
		for i := range a.corpus.Len() {
			sentences = append(sentences, i)
		}
		for given, side := range a.corpus.Sides() {
			x := extract.NewExtractor(a.corpus, a.links, settings)
			translations, err := x.Translations(given, side.Sentence(0)[:1], sentences, 1, silent)
			testkit.Check(t, err)
			occurrences := a.occurrences(settings, given)
			left := flexibility.Scores(occurrences, flexibility.Left)
			right := flexibility.Scores(occurrences, flexibility.Right)
			for _, u := range slices.Concat(frequent[given], translations) {
				pair := flexibility.Pair{Phrase: u.Phrases[given], Translation: u.Phrases[corpus.OtherSide(given)]}
				testkit.Equal(t, u.Flexibility, [2]float64{report.Left: left[pair], report.Right: right[pair]})
			}
		}
	})
}
