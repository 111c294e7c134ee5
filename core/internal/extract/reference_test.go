package extract_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"phraselab/core/internal/extract"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

// europarl returns the first lines of the shared corpus, aligned.
func europarl(t testing.TB, lines int) aligned {
	source, target := testkit.Europarl(t)
	links := testkit.ReadShared(t, "data/europarl/corpus.align.gz")
	return read(t, testkit.Head(source, lines), testkit.Head(target, lines), testkit.Head(links, lines))
}

// A row is a table line in its fields.
type row struct {
	pair, links    string
	scores, counts []float64
}

func parse(line string) row {
	fields := strings.Split(line, " ||| ")
	numbers := func(field string) (list []float64) {
		for word := range strings.FieldsSeq(field) {
			v, _ := strconv.ParseFloat(word, 64)
			list = append(list, v)
		}
		return list
	}
	return row{fields[0] + " ||| " + fields[1], fields[3], numbers(fields[2]), numbers(fields[4])}
}

func near(a, b, tolerance float64) bool { return math.Abs(a-b) <= tolerance*b }

// compare holds a table against Moses', line by line. All but the lexical
// weights must agree to 1e-4 in every line.
func compare(t *testing.T, got, want []string) {
	t.Helper()
	testkit.Equal(t, len(got), len(want))
	lexical, links := 0, 0
	for i := range want {
		g, w := parse(got[i]), parse(want[i])
		agrees := g.pair == w.pair && len(g.scores) == len(w.scores)
		weights := true
		for k := 0; agrees && k < len(w.scores); k++ {
			if k%(len(w.scores)/2) == 1 {
				weights = weights && near(g.scores[k], w.scores[k], 0.01)
			} else {
				agrees = near(g.scores[k], w.scores[k], 1e-4)
			}
		}
		for k := range w.counts {
			agrees = agrees && near(g.counts[k], w.counts[k], 1e-4)
		}
		if !agrees {
			t.Fatalf("line %d:\ngot  %s\nwant %s", i+1, got[i], want[i])
		}
		if !weights {
			lexical++
		}
		if g.links != w.links {
			links++
		}
	}
	t.Logf("of %d entries, %d have other lexical weights and %d other links", len(want), lexical, links)
	if 1000*max(lexical, links) > len(want) {
		t.Error("that is more than one in a thousand")
	}
}

func reference(t *testing.T, name string) []string { return testkit.Lines(testkit.ReadShared(t, name)) }

func TestEuroparlEqualsMoses(t *testing.T) {
	got := testkit.Lines(europarl(t, 10_000).table(t, recipe.Extraction{Kind: recipe.Phrases}))
	testkit.Equal(t, len(got), 756_882)
	compare(t, got, reference(t, "data/europarl/phrase-table.gz"))
}

func TestFirst300EqualsMoses(t *testing.T) {
	first300 := europarl(t, 300)
	for name, settings := range map[string]recipe.Extraction{
		"flexibility": {Kind: recipe.Phrases, Flexibility: true},
		"good-turing": {Kind: recipe.Phrases, Smoothing: recipe.GoodTuring},
		"kneser-ney":  {Kind: recipe.Phrases, Smoothing: recipe.KneserNey},
		"rules":       {Kind: recipe.Rules},
	} {
		t.Run(name, func(t *testing.T) {
			compare(t, testkit.Lines(first300.table(t, settings)), reference(t, "reference/first300-"+name+".gz"))
		})
	}
}

// An event is an instance of a rule, with its contexts in words.
type event struct {
	box      extract.Box
	phrases  [2]string
	links    string
	contexts [2][3]string
}

func (a aligned) events(sentence int) (events []event) {
	x := extract.NewExtractor(a.corpus, a.links, recipe.Extraction{Kind: recipe.Rules})
	x.Each(sentence, func(in *extract.Instance) bool {
		e := event{box: in.Box, links: fmt.Sprint(in.Links)}
		for side, s := range a.corpus.Sides() {
			for _, symbol := range in.Symbols[side] {
				e.phrases[side] += extract.Spell(s.Vocabulary, symbol) + " "
			}
			e.phrases[side] += "[X]"
			left, right := x.Contexts(side)
			e.contexts[side] = [3]string{s.Vocabulary.Spelling(left), s.Vocabulary.Spelling(right)}
			for _, h := range in.Holes {
				e.contexts[side][2] += s.Vocabulary.Join(s.Sentence(sentence)[h[side].Start:h[side].End]) + "/"
			}
		}
		events = append(events, e)
		return true
	})
	return events
}

// countFlexibility works out the six flexibility scores of each rule with maps.
//
// Moses departs from the paper in three ways. It counts a context again for each
// alignment of a rule; of a rule that one sentence pair has twice, it notes only
// the first context; and it keeps just one of two rules that differ in how their
// nonterminals are linked. With asMoses, the first two are imitated.
func (a aligned) countFlexibility(asMoses bool) func(pair string) (scores []float64) {
	type key struct {
		phrases, context string
		side, kind       int
	}
	seen, count := map[key]bool{}, map[key]float64{}
	for sentence := range a.corpus.Len() {
		events, inSentence := a.events(sentence), map[string]bool{}
		slices.SortStableFunc(events, func(a, b event) int { // into Moses' order
			return cmp.Or(a.box[1].End-a.box[1].Start-b.box[1].End+b.box[1].Start, a.box[1].Start-b.box[1].Start, b.box[0].Start-a.box[0].Start)
		})
		for _, e := range events {
			pair := e.phrases[0] + " ||| " + e.phrases[1]
			if !asMoses {
				e.links = ""
			} else if inSentence[pair+e.links] {
				continue
			}
			inSentence[pair+e.links] = true
			for i := range 6 {
				if k := (key{pair, e.links + e.contexts[i/3][i%3], i / 3, i % 3}); !seen[k] {
					seen[k] = true
					count[key{pair, "", i / 3, i % 3}]++
					count[key{e.phrases[i/3], "", i / 3, i % 3}]++
				}
			}
		}
	}
	return func(pair string) (scores []float64) {
		for _, given := range []int{1, 0} {
			for kind := range 3 {
				score := count[key{pair, "", given, kind}] / count[key{strings.Split(pair, " ||| ")[given], "", given, kind}]
				if kind == 2 && !strings.Contains(pair, "[X][X]") {
					score = 1
				}
				scores = append(scores, score)
			}
		}
		return scores
	}
}

// The contexts that the extractor finds give Moses' scores when they are counted
// as Moses does, and the table's when they are counted as in the paper.
func TestRuleFlexibility(t *testing.T) {
	first300 := europarl(t, 300)
	got, moses := testkit.Lines(first300.table(t, recipe.Extraction{Kind: recipe.Rules, Flexibility: true})), reference(t, "reference/first300-rules-flexibility.gz")
	testkit.Equal(t, len(got), len(moses)+21)
	twins := map[string]bool{} // phrases of rules that are linked in two ways, which the maps count as one
	for i := 1; i < len(got); i++ {
		if r := parse(got[i]); r.pair == parse(got[i-1]).pair {
			source, target, _ := strings.Cut(r.pair, " ||| ")
			twins[source], twins[target] = true, true
		}
	}
	for asMoses, lines := range map[bool][]string{false: got, true: moses} {
		scoresOf, checked, wrong := first300.countFlexibility(asMoses), 0, 0
		for _, line := range lines {
			r := parse(line)
			if source, target, _ := strings.Cut(r.pair, " ||| "); asMoses || !twins[source] && !twins[target] {
				checked++
				if !slices.EqualFunc(slices.Concat(r.scores[2:5], r.scores[7:]), scoresOf(r.pair), func(a, b float64) bool { return near(a, b, 1e-5) }) {
					wrong++
					t.Log(asMoses, line, scoresOf(r.pair))
				}
			}
		}
		if wrong > 0 || checked < 178_000 {
			t.Errorf("as Moses = %v: %d of %d rules differ", asMoses, wrong, checked)
		}
	}
}

func TestTopOfEuroparlsRankingIsPiecesOfExpressions(t *testing.T) {
	usages, err := europarl(t, 10_000).build(t, recipe.Extraction{Kind: recipe.Phrases, Flexibility: true}).Frequent(20_000, silent)
	testkit.Check(t, err)
	top := ""
	for _, u := range report.Fragments(usages[0])[:40] {
		top += fmt.Sprintf("%s/%s (%s); ", u.Phrases[0], u.Phrases[1], u.Neighbour().Word)
	}
	testkit.Mentions(t, top, "nom/behalf (au)", "états/member (membres)", "sûr/course (bien)")
	if strings.ContainsAny(top, ".,?!") || strings.Contains(top, "commission/commission") {
		t.Errorf("got %s", top)
	}
}
