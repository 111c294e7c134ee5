package lm_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/lm"
	"phraselab/internal/message"
	"phraselab/internal/testkit"
)

// gramsOf lists the distinct n-grams of some lines in the order in which they first end, after the unigrams.
func gramsOf(lines []string, order int) []string {
	all := strings.Fields("<unk> <s> </s> " + strings.Join(lines, " "))
	for _, line := range lines {
		words := strings.Fields("<s> " + line + " </s>")
		for end := range words {
			for length := 2; length <= min(order, end+1); length++ {
				all = append(all, strings.Join(words[end+1-length:end+1], " "))
			}
		}
	}
	seen := map[string]bool{}
	return slices.DeleteFunc(all, func(gram string) bool {
		again := seen[gram]
		seen[gram] = true
		return again
	})
}

func lengthOf(gram string) int { return 1 + strings.Count(gram, " ") }

func stateAfter(m *lm.Model, words []string) lm.State {
	state := lm.NoContext
	for _, word := range words {
		_, state = m.Score(state, m.Lookup(word))
	}
	return state
}

// The order of a file's lines is that of a model's states, by which a decoder breaks ties.
func TestGramsComeInTheTextsOrder(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		lines, order := rapid.SliceOfN(testkit.Words("abcd", 1, 8), 1, 25).Draw(t, "text"), rapid.IntRange(1, 10).Draw(t, "order")
		l, want := estimate(t, strings.Join(lines, "\n"), order), gramsOf(lines, order)

		m := compile(t, l)
		last := lm.NoContext
		for _, gram := range want {
			if isContext := lengthOf(gram) < order && gram != "<unk>" && !strings.HasSuffix(gram, "</s>"); isContext {
				state := stateAfter(m, strings.Fields(gram))
				if state <= last {
					t.Fatalf("%q has the state %d, after %d", gram, state, last)
				}
				last = state
			}
		}

		var written []string
		for line := range strings.Lines(arpaOf(t, l)) {
			if fields := strings.Split(strings.TrimSpace(line), "\t"); len(fields) > 1 {
				written = append(written, fields[1])
			}
		}
		slices.SortStableFunc(want, func(a, b string) int { return lengthOf(a) - lengthOf(b) })
		testkit.Equal(t, strings.Join(written, "\n"), strings.Join(want, "\n"))
	})
}

// randomText has enough n-grams for many spans, and an ARPA file with several blocks in a section.
func randomText(random *rand.Rand) string {
	var text strings.Builder
	for range 1200 {
		for range 1 + random.IntN(8) {
			fmt.Fprintf(&text, "%s%d ", strings.Repeat("w", 60), random.IntN(1+random.IntN(150)))
		}
		text.WriteString("\n")
	}
	return text.String()
}

func TestThreadsChangeNoEstimate(t *testing.T) {
	text := randomText(rand.New(rand.NewPCG(1, 1)))
	alone, err := lm.Estimate(enginetest.Side(t, "text", text), 4, lm.Resources{Memory: enginetest.Memory, Threads: 1}, enginetest.Quiet)
	testkit.Check(t, err)
	together := estimate(t, text, 4)
	testkit.Equal(t, arpaOf(t, together) == arpaOf(t, alone), true)
	testkit.Equal(t, compile(t, together).Dump() == compile(t, alone).Dump(), true)
}

func TestCacheGivesTheModelsScores(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	l := estimate(t, randomText(random), 4)
	m := compile(t, l)
	cache, state := lm.Cache{Model: m}, m.Start()
	for range 20_000 { // far more questions than it has slots
		words := make([]lm.Word, random.IntN(8))
		for i := range words {
			words[i] = lm.Word(random.IntN(1 + random.IntN(l.Counts()[0])))
		}
		for i, got := range cache.ScoreEach(state, words) {
			prob, next := m.Score(state, words[i])
			testkit.Equal(t, got, lm.Scored{Prob: prob, Next: next})
		}
		var got, want lm.Scored
		got.Prob, got.Next = cache.ScoreAll(state, words)
		want.Prob, want.Next = m.ScoreAll(state, words)
		testkit.Equal(t, got, want)
		state = want.Next
	}
}

func TestBlocksAreReadAsLinesAre(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	sound := strings.Split(arpaOf(t, estimate(t, randomText(random), 4)), "\n")
	first, last := slices.Index(sound, `\3-grams:`)+1, slices.Index(sound, `\4-grams:`)-2 // of the trigrams
	anywhere := func() int { return first + random.IntN(last-first) }
	middle := (first + 2*last) / 3

	for name, c := range map[string]struct {
		change func(lines []string)
		memory int64
		fault  string
	}{
		"sound": {change: func([]string) {}},
		"repeats, and so missing starts and suffixes": {change: func(lines []string) {
			for range 500 {
				_, rest, _ := strings.Cut(lines[anywhere()], "\t")
				lines[anywhere()] = fmt.Sprintf("%.3f\t%s", -3*random.Float64(), rest)
				lines[first-4-random.IntN(2000)] = lines[first-3] // bigrams
			}
		}},
		"a blank line":   {change: func(lines []string) { lines[middle] += "\n" }},
		"a bad number":   {change: func(lines []string) { lines[middle] += "x" }, fault: "back-off"},
		"a new word":     {change: func(lines []string) { lines[middle] = "-1 <s> <s> new" }, fault: "not among"},
		"too few words":  {change: func(lines []string) { lines[middle] = "-1 <s> <s>" }, fault: "3 words"},
		"too many lines": {change: func(lines []string) { lines[3] = fmt.Sprint("ngram 3=", middle-first) }, fault: "more 3-grams"},
		"too large":      {change: func([]string) {}, memory: int64(100 * middle), fault: "may fit"},
	} {
		lines := slices.Clone(sound)
		c.change(lines)
		arpa, may := strings.Join(lines, "\n"), ample
		if c.memory > 0 {
			may.Memory = c.memory
		}
		want, repeated, wantErr := lm.ReadPlainly(enginetest.Reader(t, name, arpa), may)
		for _, may.Threads = range []int{1, 2} {
			got, err := lm.Read(t.Context(), enginetest.Reader(t, name, arpa), may)
			testkit.Equal(t, fmt.Sprint(err), fmt.Sprint(wantErr))
			if c.fault != "" {
				testkit.Fails(t, err, c.fault)
				continue
			}
			testkit.Check(t, err)
			if got.Dump() != want.Dump() {
				t.Errorf("%s: the models differ with %d threads", name, may.Threads)
			}
			if repeated > 0 {
				testkit.Mentions(t, testkit.Notices(got.Notices), message.Commas(repeated)+" n-grams are listed again")
			}
		}
	}
}

func TestShortDecimalsAreParsedAsByStrconv(t *testing.T) {
	fields := []string{"", "-", "-.", "-1.", "-.5", "-0.0", "-1.5e3", "-1.2x", "-x.2", "-1./", "-1.:", "-1.2_3", "-1..2", "+1.5", "-99", "-inf"}
	random := rand.New(rand.NewPCG(3, 3))
	for range 100_000 { // halfway between two float32s, or as near as so many digits come
		low := float32(10 * random.Float64())
		halfway := (float64(low) + float64(math.Nextafter32(low, 11))) / 2
		fields = append(fields, strconv.FormatFloat(-halfway, 'f', 1+random.IntN(17), 64))
	}
	for _, field := range fields {
		got, err := lm.ParseFloat32([]byte(field))
		want, wantErr := strconv.ParseFloat(field, 32)
		if math.Float64bits(got) != math.Float64bits(want) || (err == nil) != (wantErr == nil) {
			t.Fatalf("%q gives %v and %v, not %v and %v", field, got, err, want, wantErr)
		}
	}
}
