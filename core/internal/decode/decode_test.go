package decode_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/decode"
	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/scan"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

type entry struct {
	source, target string
	scores         []float64
}

// A problem is a tiny system with one sentence.
type problem struct {
	entries  []entry
	sentence decode.Sentence
	decode.System
}

func drawProblem(t *rapid.T, longest int) problem {
	p, columns := problem{}, rapid.IntRange(1, 3).Draw(t, "columns")
	var table strings.Builder
	for range rapid.IntRange(1, 9).Draw(t, "entries") {
		e := entry{testkit.Words("abc", 1, 3).Draw(t, "source"), testkit.Words("wxyz", 0, 5).Draw(t, "target"), nil}
		for range columns {
			e.scores = append(e.scores, float64(rapid.IntRange(1, 999).Draw(t, "score"))/997)
		}
		p.entries = append(p.entries, e)
		fmt.Fprintf(&table, "%s ||| %s ||| %s\n", e.source, e.target, strings.Trim(fmt.Sprint(e.scores), "[]"))
	}
	p.sentence = decode.Split([]byte(testkit.Words("aabbcx", 1, longest).Draw(t, "sentence")))
	text := strings.Join(rapid.SliceOfN(testkit.Words("wxy", 1, 6), 1, 12).Draw(t, "text"), "\n")
	p.System = enginetest.System(t, table.String(), enginetest.Model(t, text, rapid.IntRange(1, 4).Draw(t, "order")), []decode.Sentence{p.sentence})
	p.Search.Distortion = rapid.IntRange(0, 6).Draw(t, "limit")
	for range recipe.TableFeatures + columns {
		p.Weights = append(p.Weights, float64(rapid.IntRange(-40, 100).Draw(t, "weight"))/101)
	}
	return p
}

// options returns the entries of a span, or for an unknown word its copy.
func (p *problem) options(start, end int) (options []entry) {
	for _, e := range p.entries {
		if e.source == p.sentence[start:end].String() {
			options = append(options, e)
		}
	}
	if options == nil && end == start+1 {
		return []entry{{target: p.sentence[start]}}
	}
	return options
}

func (p *problem) fluency(words string) (sum float64) {
	state := p.Model.Start()
	for _, word := range strings.Fields(words + " </s>") {
		score, next := p.Model.Score(state, p.Model.Lookup(word))
		sum, state = sum+score*math.Ln10, next
	}
	return sum
}

// all lists every derivation that the distortion limit allows, the best first.
func (p *problem) all() (found []decode.Translation) {
	covered, w, limit := make([]bool, len(p.sentence)), p.Weights, p.Search.Distortion
	var grow func(words string, score float64, last int)
	grow = func(words string, score float64, last int) {
		gap := slices.Index(covered, false)
		if gap < 0 {
			sentence := decode.Split([]byte(words))
			score += w[recipe.LanguageModelFeature]*p.fluency(words) - w[recipe.WordPenaltyFeature]*float64(len(sentence))
			found = append(found, decode.Translation{Text: sentence.String(), Score: score})
			return
		}
		for start := range covered {
			jump, end := max(start-last, last-start), start
			for ; jump <= limit && end < len(covered) && !covered[end] && (start == gap || end+1-gap <= limit); end++ {
				covered[end] = true
				for _, e := range p.options(start, end+1) {
					added := w[recipe.PhrasePenaltyFeature] - w[recipe.DistortionFeature]*float64(jump)
					for column, value := range e.scores {
						added += w[recipe.TableFeatures+column] * math.Log(value)
					}
					if e.scores == nil {
						added -= 100
					}
					grow(words+" "+e.target, score+added, end+1)
				}
			}
			clear(covered[start:end])
		}
	}
	grow("", 0, 0)
	slices.SortFunc(found, func(a, b decode.Translation) int { return cmp.Compare(b.Score, a.Score) })
	return found
}

func translate(t testkit.Failer, s decode.System, sentence decode.Sentence, r decode.Request) []decode.Translation {
	r.Progress = enginetest.Quiet
	results, err := decode.New(s).Translate([]decode.Sentence{sentence}, r)
	testkit.Check(t, err)
	return results[0]
}

func sameScores(t *rapid.T, got, want []decode.Translation) {
	if !slices.EqualFunc(got, want, func(a, b decode.Translation) bool { return math.Abs(a.Score-b.Score) < 1e-4 }) {
		t.Fatalf("got  %v\nwant %v", got, want)
	}
}

func TestSearchEqualsExhaustiveSearch(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		p := drawProblem(t, 5)
		p.Search.Stack = recipe.MaxStack
		all, n := p.all(), rapid.SampledFrom([]int{1, 2, 7, 50}).Draw(t, "n")
		got := translate(t, p.System, p.sentence, decode.Request{Best: n})
		sameScores(t, got, all[:min(n, len(all))])
		for _, g := range got {
			if !slices.ContainsFunc(all, func(a decode.Translation) bool { return a.Text == g.Text && math.Abs(a.Score-g.Score) < 1e-4 }) {
				t.Fatalf("there is no derivation %v", g)
			}
		}

		seen := map[string]bool{}
		distinct := slices.DeleteFunc(all, func(a decode.Translation) bool { defer func() { seen[a.Text] = true }(); return seen[a.Text] })
		got = translate(t, p.System, p.sentence, decode.Request{Best: n, Distinct: true})
		sameScores(t, got, distinct[:len(got)])
	})
}

// With small stacks the search may err, but must end with a true translation.
func TestNarrowSearchCoversEachWordOnce(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		p := drawProblem(t, 70)
		p.Search.Stack, p.Search.Options = rapid.IntRange(1, 5).Draw(t, "stack"), rapid.IntRange(1, 3).Draw(t, "options")
		p.Search.Distortion = rapid.SampledFrom([]int{0, 1, 6, recipe.MaxDistortion}).Draw(t, "wider")
		list := translate(t, p.System, p.sentence, decode.Request{Best: 5})
		sameScores(t, list[:1], translate(t, p.System, p.sentence, decode.Request{}))
		for i, got := range list {
			times, last := make([]int, len(p.sentence)), 0
			for k, phrase := range got.Phrases {
				for at := phrase.Start; at < phrase.End; at++ {
					times[at]++
				}
				fits := slices.ContainsFunc(p.options(phrase.Start, phrase.End), func(e entry) bool { return e.target == got.Targets()[k] })
				if jump := max(phrase.Start-last, last-phrase.Start); !fits || jump > p.Search.Distortion {
					t.Fatalf("phrase %d of %s is not allowed", k, got.Segmented())
				}
				last = phrase.End
			}
			if slices.Min(times) != 1 || slices.Max(times) != 1 || i > 0 && got.Score > list[i-1].Score+1e-6 {
				t.Fatalf("number %d, %s, covers %v and scores %v", i, got.Segmented(), times, got.Score)
			}
		}
	})
}

// Ceilings only save time, even where small stacks make the search err.
func TestCeilingsChangeNoTranslation(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		p := drawProblem(t, 20)
		p.Search.Stack = rapid.IntRange(1, 5).Draw(t, "stack")
		request := decode.Request{Best: rapid.IntRange(1, 5).Draw(t, "n"), Progress: enginetest.Quiet}
		plain := decode.New(p.System)
		plain.RemoveCeilings()
		want, err := plain.Translate([]decode.Sentence{p.sentence}, request)
		testkit.Check(t, err)
		testkit.Equal(t, fmt.Sprint(translate(t, p.System, p.sentence, request)), fmt.Sprint(want[0]))
	})
}

// Taking the most promising steps first only saves time, even where many paths tie.
func TestOrderOfStepsChangesNoTranslation(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		p := drawProblem(t, 20)
		p.Search.Stack = rapid.IntRange(1, 8).Draw(t, "stack")
		if rapid.Bool().Draw(t, "ties") {
			for feature := range p.Weights {
				p.Weights[feature] = rapid.SampledFrom([]float64{0, 0, 1}).Draw(t, "round weight")
			}
		}
		sorted := translate(t, p.System, p.sentence, decode.Request{})
		p.Model.CeilingsHold = false // which has the steps taken as they are listed
		testkit.Equal(t, fmt.Sprint(sorted), fmt.Sprint(translate(t, p.System, p.sentence, decode.Request{})))
	})
}

func TestPruningByMaskIsPruningTheFile(t *testing.T) {
	sentence, model := decode.Split([]byte("le chat dort")), enginetest.Model(t, testkit.English, 3)
	masked := enginetest.System(t, testkit.Table, model, []decode.Sentence{sentence})
	masked.Keeps = func(entry int) bool { return entry == 2 }
	got := translate(t, masked, sentence, decode.Request{})[0]
	want := translate(t, enginetest.System(t, "chat ||| the ||| 1 1 0.1 1\n", model, []decode.Sentence{sentence}), sentence, decode.Request{})[0]
	testkit.Equal(t, got.Listed(0, got.Segmented()), want.Listed(0, want.Segmented()))
	testkit.Mentions(t, got.Segmented(), "le |0-0|", "the |1-1|", "dort |2-2|")
}

func TestTablesThatAreRefused(t *testing.T) {
	for table, problem := range map[string][]string{
		"le [X][X] [X] ||| the [X][X] [X] ||| 1\n":        {"hierarchical", "contiguous"},
		"a ||| x ||| 1\nne ◇ pas ||| not ||| 1\n":         {"line 2", "gap"},
		"a ||| x ||| 1\nnever used ||| n <gap> t ||| 1\n": {"line 2", "gap"},
		"a ||| x ||| 1 1\na ||| y ||| 1\n":                {"line 2", "1 score", "first has 2"},
		"a ||| x ||| -2.3\n":                              {"line 1", "not their logarithms"},
		"a ||| x ||| f=1\n":                               {"line 1", "only sparse"},
		strings.Repeat("a ||| x ||| 1\n", 40):             {"may not fit in 5 kB"},
	} {
		_, _, err := decode.Load(t.Context(), enginetest.Reader(t, "table", table), scan.Options{}, []decode.Sentence{{"a"}}, 5000)
		testkit.Fails(t, err, append(problem, "table")...)
	}
}

func TestUntidyTablesMatch(t *testing.T) {
	sentence := decode.Split([]byte("un  café\ttrès très très très noir"))
	s := enginetest.System(t, "z ||| z ||| 1 f=2\nun\tcafe\u0301 très très très très noir|||a  the\u0301|||0\n", enginetest.Model(t, "a\n", recipe.DefaultOrder), []decode.Sentence{sentence})
	got := translate(t, s, sentence, decode.Request{})[0]
	testkit.Equal(t, fmt.Sprint(got.Text, got.Features[recipe.TableFeatures]), "a thé-100")
	testkit.Mentions(t, testkit.Notices(s.Entries.Notices()), "line 1", "sparse")
}
