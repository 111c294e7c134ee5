package scoring

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

var untokenized = recipe.MetricOptions{Tokenizer: recipe.TokenizerNone}

func TestMeteorByHand(t *testing.T) {
	formula := func(precision, recall, chunks, matches float64) float64 {
		return precision * recall / (0.85*precision + 0.15*recall) * (1 - 0.6*math.Pow(chunks/matches, 0.2))
	}
	withArticles := untokenized
	withArticles.FunctionWords = "The\na"
	for _, c := range []struct {
		options           recipe.MetricOptions
		reference, output string
		want              float64
	}{
		{untokenized, "the cat sleeps", "the cat sleeps", 1},
		{untokenized, "the cat sleeps", "no match", 0},
		{untokenized, "the cat sleeps", "the cats sleeping", 2.2 / 3}, // wholly in one chunk
		{untokenized, "the cat sleeps here", "sleeps the cat", formula(1, 0.75, 2, 3)},
		{untokenized, "a b a c", "a c a b", formula(1, 1, 2, 4)},
		{withArticles, "the cat sleeps", "a cat sleeps", formula(1.5/1.75, 1.5/1.75, 1, 2)},
	} {
		got, _ := measure(t, "meteor", c.options, []string{c.output}, []string{c.reference})
		if math.Abs(got-c.want) > 1e-12 {
			t.Errorf("%q against %q: %v, want %v", c.output, c.reference, got, c.want)
		}
	}
	best, _ := measure(t, "meteor", untokenized, []string{"a dog"}, []string{"the cat"}, []string{"a dog"})
	testkit.Equal(t, best, 1.0)
}

// The oracle is Meteor 1.5.
func TestMeteorAgainstMeteor(t *testing.T) {
	lines := func(name string) []string { return testkit.Lines(testkit.ReadShared(t, name)) }
	number := func(cell string) float64 {
		value, err := strconv.ParseFloat(cell, 64)
		testkit.Check(t, err)
		return value
	}
	reference := lines("data/multeval/reference.en")
	rows := map[string]Rows{}
	for _, line := range lines("reference/meteor.tsv") {
		cells := strings.Split(line, "\t")
		if cells[1] != "exact stem" || cells[2] != "none" {
			continue
		}
		got, statistics := measure(t, "meteor", untokenized, lines("data/multeval/"+cells[0]+".en"), reference)
		rows[cells[0]] = statistics.Outputs[0]
		if math.Abs(got-number(cells[3])) > 1e-12 {
			t.Errorf("%s: %v, want %s", cells[0], got, cells[3])
		}
	}
	testkit.Equal(t, len(rows), 2)

	for _, line := range lines("reference/meteor-segments.gz")[1:] {
		cells := strings.Split(line, "\t")
		row := rows[cells[0]].At(int(number(cells[1])) - 1)
		matches := number(cells[7]) + number(cells[9]) + number(cells[11]) + number(cells[13])
		isWholeMatch := row[meteorChunks] == 0 && cells[15] == "1"
		if float64(row[meteorMatches]) != matches || float64(row[meteorChunks]) != number(cells[15]) && !isWholeMatch {
			t.Fatalf("got %v for %s", row, line)
		}
	}
}
