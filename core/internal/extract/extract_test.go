package extract_test

import (
	"context"
	"fmt"
	"maps"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/extract"
	"phraselab/core/internal/parallel"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

var silent = parallel.Silent(context.Background())

type aligned struct {
	corpus *corpus.Corpus
	links  *align.Alignment
}

func read(t testkit.Failer, source, target, links string) aligned {
	c := enginetest.Corpus(t, source, target)
	a, err := align.Read(enginetest.Reader(t, "links", links), c, false)
	testkit.Check(t, err)
	return aligned{c, a}
}

func (a aligned) build(t testkit.Failer, s recipe.Extraction) *extract.Built {
	table, err := extract.Build(a.corpus, a.links, s, extract.Room{Threads: 2, Memory: 4e9}, silent)
	testkit.Check(t, err)
	return table
}

func (a aligned) table(t testkit.Failer, s recipe.Extraction) string {
	var out strings.Builder
	testkit.Check(t, a.build(t, s).Write(&out, silent))
	return out.String()
}

// A tiny is a random sentence pair. Sets of its words are bits.
type tiny struct {
	words [2][]string
	links [][2]int
}

func drawTiny(t *rapid.T) (s tiny) {
	for side := range s.words {
		s.words[side] = rapid.SliceOfN(rapid.SampledFrom([]string{"a", "b", "a!", "é", "~"}), 1, 7).Draw(t, "words")
	}
	s.links = rapid.SliceOfN(rapid.Custom(func(t *rapid.T) [2]int {
		return [2]int{rapid.IntRange(0, len(s.words[0])-1).Draw(t, "i"), rapid.IntRange(0, len(s.words[1])-1).Draw(t, "j")}
	}), 1, 7).Draw(t, "links")
	return s
}

// text writes a set of words with gaps, and returns the number of gaps.
func (s tiny) text(side int, set uint) (string, int) {
	var words []string
	for at := bits.TrailingZeros(set); at < bits.Len(set); at++ {
		words = append(words, map[bool]string{true: s.words[side][at], false: "◇"}[set>>at&1 == 1])
	}
	return strings.Join(words, " "), len(words) - bits.OnesCount(set)
}

// cepts returns how many cepts two sets of words hold, or -1 if a link leaves
// them, and whether all their words have links.
func (s tiny) cepts(source, target uint) (int, bool) {
	var groups []uint // source words in the low byte, target words in the next
	var all uint
	for _, l := range s.links {
		if source>>l[0]&1 != target>>l[1]&1 {
			return -1, false
		} else if source>>l[0]&1 == 1 {
			group := uint(1)<<l[0] | 256<<l[1]
			for _, g := range groups {
				if g&(1<<l[0]|256<<l[1]) != 0 {
					group |= g
				}
			}
			groups, all = append(slices.DeleteFunc(groups, func(g uint) bool { return g&group != 0 }), group), all|group
		}
	}
	return len(groups), all == source|target<<8
}

// Every pair of sets of words is held against the definitions.
func TestPhrasesAndGappyPhrasesEqualBruteForce(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		settings := recipe.Extraction{Kind: recipe.Phrases, MaxLength: rapid.IntRange(1, 7).Draw(t, "length")}
		if rapid.IntRange(0, 2).Draw(t, "gappy") > 0 {
			settings = recipe.Extraction{Kind: recipe.Gappy, Cepts: rapid.IntRange(1, 4).Draw(t, "cepts"), Gaps: rapid.IntRange(0, 4).Draw(t, "gaps")}
		}
		var files [3]string
		want := map[string]float64{}
		for _, s := range rapid.SliceOfN(rapid.Custom(drawTiny), 1, 3).Draw(t, "sentences") {
			for _, l := range s.links {
				files[2] += fmt.Sprintf("%d-%d ", l[0], l[1])
			}
			files = [3]string{files[0] + strings.Join(s.words[0], " ") + "\n", files[1] + strings.Join(s.words[1], " ") + "\n", files[2] + "\n"}
			for source := uint(1); source < 1<<len(s.words[0]); source++ {
				for target := uint(1); target < 1<<len(s.words[1]); target++ {
					if n, linked := s.cepts(source, target); n > 0 {
						a, gapsA := s.text(0, source)
						b, gapsB := s.text(1, target)
						if max(gapsA, gapsB) <= settings.Gaps && (linked && n <= settings.Cepts || max(bits.OnesCount(source), bits.OnesCount(target)) <= settings.MaxLength) {
							want[a+" ||| "+b]++
						}
					}
				}
			}
		}
		a := read(t, files[0], files[1], files[2])
		if len(want) == 0 {
			_, err := extract.Build(a.corpus, a.links, settings, extract.Room{Threads: 2, Memory: 1e9}, silent)
			testkit.Fails(t, err, "no phrase pairs")
			return
		}
		got, lines := map[string]float64{}, testkit.Lines(a.table(t, settings))
		for _, line := range lines {
			got[parse(line).pair] += parse(line).counts[2]
		}
		if !maps.Equal(got, want) || len(lines) != len(want) || !slices.IsSorted(lines) {
			t.Fatalf("got\n%s\nwant %v", strings.Join(lines, "\n"), want)
		}
	})
}

// "sûr" is "course" three times, always after "bien", and "sure" twice, after two different words.
func idiom(t testkit.Failer) aligned {
	return read(t, "bien sûr oui\nbien sûr non\net bien sûr\ntrès sûr\nsûr\n", "of course yes\nof course no\nand of course\nvery sure\nsure\n",
		"0-0 1-1 2-2\n0-0 1-1 2-2\n0-0 1-1 2-2\n0-0 1-1\n0-0\n")
}

func TestFlexibilityOfAnIdiom(t *testing.T) {
	a, settings := idiom(t), recipe.Extraction{Kind: recipe.Phrases, Flexibility: true}
	testkit.Mentions(t, a.table(t, settings), "\nsûr ||| course ||| 1 1 1 1 0.6 0.6 0.333333 0.75 ||| 0-0 ||| 3 5 3 ||| |||\n")
	translations, err := extract.NewExtractor(a.corpus, a.links, settings).Translations(corpus.Source, a.corpus.Source.Sentence(4), []int{0, 1, 2, 3, 4}, 2, silent)
	testkit.Check(t, err)
	var got string
	for _, u := range translations {
		got += fmt.Sprintf("%s %v %v %.2f %v %q %v; ", u.Phrases, u.Count, u.Frequency, u.Flexibility, u.Distinct, u.Neighbour().Word, u.Neighbour().Count)
	}
	testkit.Equal(t, got, `[sûr course] 3 0.6 [0.33 0.75] [1 3] "bien" 3; [sûr sure] 2 0.4 [0.67 0.25] [2 1] "" 2; `)
	usages, err := a.build(t, settings).Frequent(10, silent)
	testkit.Check(t, err)
	fragments := report.Fragments(usages[0])
	testkit.Equal(t, len(fragments), 1)
	testkit.Equal(t, fragments[0].Flexibility, translations[0].Flexibility)
}

// The paper's rule 2: only from H2 on is "bien" seen as the context of "X sûr".
func TestVariantsOfRuleFlexibility(t *testing.T) {
	a := read(t, "a b bien sûr\nc d bien sûr\ne f très sûr\n", "a b of course\nc d of course\ne f very sure\n", strings.Repeat("0-0 1-1 2-2 3-3\n", 3))
	for variant, want := range map[int][]float64{1: {0.6, 0.5}, 2: {0.5, 0.5}, 3: {0.5, 0.5, 0.666667}} {
		lines := testkit.Lines(a.table(t, recipe.Extraction{Kind: recipe.Rules, Flexibility: true, Variant: variant}))
		r := parse(lines[slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, "[X][X] sûr [X] ||| [X][X] course") })])
		if got := r.scores[len(r.scores)/2+2:]; !slices.Equal(got, want) {
			t.Errorf("H%d: got %v, want %v", variant, got, want)
		}
	}
}

func TestSmoothingOfTinyTables(t *testing.T) {
	a := read(t, "a b\na\n", "x y\ny\n", "0-0 1-1\n0-0\n")
	// w(x|a) = w(y|a) = ½ and w(y|b) = 1; w(a|x) = 1 and w(a|y) = w(b|y) = ½.
	testkit.Mentions(t, a.table(t, recipe.Extraction{Kind: recipe.Phrases, Smoothing: recipe.ZensNey}), "a b ||| x y ||| 1 0.5 1 0.5 |||")
	table := a.build(t, recipe.Extraction{Kind: recipe.Phrases, Smoothing: recipe.KneserNey})
	var out strings.Builder
	testkit.Check(t, table.Write(&out, silent))
	testkit.Mentions(t, out.String()+testkit.Notices(table.Notices), "a b ||| x y ||| 0.625 ", "too small")
}

func annotate(t *testing.T, a aligned, s recipe.Extraction, lines string) (string, string, error) {
	s.Flexibility = true
	r := enginetest.Reader(t, "table", lines)
	var out strings.Builder
	annotator, err := a.build(t, s).NewAnnotator("table", silent)
	testkit.Check(t, err)
	notices, err := annotator.Annotate(r, &out)
	return out.String(), testkit.Notices(notices), err
}

func TestAddingFlexibilityEqualsBuildingWithIt(t *testing.T) {
	a := europarl(t, 120)
	for _, s := range []recipe.Extraction{{Kind: recipe.Phrases}, {Kind: recipe.Rules}, {Kind: recipe.Gappy, Cepts: 3, Gaps: 2}} {
		got, notices, err := annotate(t, a, s, a.table(t, s))
		testkit.Check(t, err)
		s.Flexibility = true
		testkit.Equal(t, got+notices, a.table(t, s))
	}
}

func TestAddingFlexibilityKeepsEveryLine(t *testing.T) {
	phrases := recipe.Extraction{Kind: recipe.Phrases}
	got, notices, err := annotate(t, idiom(t), phrases, "sûr  ||| course ||| 0.1 0.2 0.3 0.4 2.718\n\nsûr ||| safe ||| 0.1 0.2 0.3 0.4 ||| 0-0\nsûr|||sure|||0.5 f=1\n")
	testkit.Check(t, err)
	testkit.Equal(t, got, "sûr  ||| course ||| 0.1 0.2 1 1 0.3 0.4 0.333333 0.75 2.718\n\nsûr ||| safe ||| 0.1 0.2 0.1 0.1 0.3 0.4 0.3 0.3 ||| 0-0\nsûr ||| sure ||| 0.5 1 1 0.666667 0.25 f=1\n")
	testkit.Mentions(t, notices, "table, line 3: 1 of 3 entries", "come last")
	got, _, err = annotate(t, idiom(t), phrases, "course ||| sûr ||| 1\n")
	testkit.Fails(t, err, "cannot be extracted")
	testkit.Equal(t, got, "")
}

func TestRefusals(t *testing.T) {
	var words, links string
	for i := range 60 {
		words, links = words+fmt.Sprint("w", i, " "), links+fmt.Sprint(i, "-", i, " ")
	}
	a := read(t, words, words, links)
	_, err := extract.Build(a.corpus, a.links, recipe.Extraction{Kind: recipe.Gappy, Cepts: 20, Gaps: 40}, extract.Room{Threads: 2, Memory: 1e7}, silent)
	testkit.Fails(t, err, "10.0 MB", "Lower the cepts (now 20)")
	_, err = extract.Build(a.corpus, a.links, recipe.Extraction{Kind: recipe.Phrases}, extract.Room{Threads: 2, Memory: 5e4}, silent)
	testkit.Fails(t, err, "phrase pairs", "max length (now 7)")
	a = read(t, "a\n\nb |||\n", "x\n\ny\n", "0-0\n\n0-0\n")
	_, err = extract.Build(a.corpus, a.links, recipe.Extraction{Kind: recipe.Phrases}, extract.Room{Threads: 2, Memory: 1e9}, silent)
	testkit.Fails(t, err, "src, line 3", "separator")
}
