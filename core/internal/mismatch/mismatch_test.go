package mismatch_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/mismatch"
	"phraselab/internal/testkit"
)

// The sentences in these tests are model-written.

// diagnose takes entries without their scores.
func diagnose(t *testing.T, source, target string, rules bool, entries ...string) mismatch.Diagnosis {
	t.Helper()
	var lines [][]byte
	for _, entry := range entries {
		lines = append(lines, []byte(entry+" ||| 0.5"))
	}
	return mismatch.Diagnose(enginetest.Index(t, source, target), lines, rules)
}

// causes returns a word that marks each cause of a diagnosis, with commas between them.
func causes(d mismatch.Diagnosis) string {
	marks := []string{"Letter case", "escapes", "factors", "untokenized", "no-break", "swapped"}
	var found []string
	for _, c := range d.Causes {
		if i := slices.IndexFunc(marks, func(mark string) bool { return strings.Contains(c, mark) }); i >= 0 {
			c = marks[i]
		}
		found = append(found, c)
	}
	return strings.Join(found, ", ")
}

func TestEachCauseIsNamedOnEitherSide(t *testing.T) {
	for _, c := range []struct{ what, sentence, phrase, want string }{
		{"capitals in the corpus", "Le Chat dort", "le chat", "Letter case"},
		{"capitals in the table", "le chat dort", "Le chat", "Letter case"},
		{"other capitals in each", "le CHAT dort", "Chat", "Letter case"},
		{"escapes in the corpus", "l&apos; eau", "l' eau", "escapes"},
		{"escapes in the table", "l' eau", "l&apos; eau", "escapes"},
		{"factors in the corpus", "le|d chat|n", "le chat", "factors"},
		{"factors in the table", "le chat", "le|d chat|n", "factors"},
		{"other factors in each", "chat|n", "chat|animal", "factors"},
		{"a word of the table is part of one", "le chat, lui", "chat", "untokenized"},
		{"two known words of the table are one", "il dort. dort bien .", "dort .", "untokenized"},
		{"a raw table", "le chat , lui", "chat,", "untokenized"},
		{"a no-break space hides a word", "10\u00a0000 chats", "000", "no-break"},
		{"a no-break space joins known words", "10\u00a0000 ou 000 ou 10", "10 000", "no-break"},
		{"a no-break space in the table", "10 000 chats", "10\u00a0000", "no-break"},
		{"decomposed accents beside capitals", "Été", "e\u0301te\u0301", "Letter case"},
		{"two causes in one phrase", "Le chat|n", "le chat", "Letter case, factors"},

		{"another text", "le chat dort", "un chien", ""},
		{"known words in another order", "le chat dort", "dort le", ""},
		{"two words that spell a third", "bonjour jour bon", "bon jour", ""},
		{"an unknown word with punctuation", "le chat , lui", "chien,", ""},
		{"an unknown word with a no-break space", "10 chats", "10\u00a0000", ""},
	} {
		t.Run(c.what, func(t *testing.T) {
			onSource := diagnose(t, c.sentence, "yes", false, c.phrase+" ||| yes")
			onTarget := diagnose(t, "yes", c.sentence, false, "yes ||| "+c.phrase)
			testkit.Equal(t, causes(onSource), c.want)
			testkit.Equal(t, onSource.Swapped, false)
			if diff := cmp.Diff(onSource, onTarget); diff != "" {
				t.Errorf("the sides differ (-source +target):\n%s", diff)
			}
		})
	}
}

func TestSwappedSides(t *testing.T) {
	const (
		swapped = "the cat ||| le chat"
		cased   = "Le chat ||| the cat"
	)
	for _, c := range []struct {
		what    string
		entries []string
		want    string
	}{
		{"whole phrases", []string{swapped}, "swapped"},
		{"with other case too", []string{"The cat ||| Le chat"}, "swapped"},
		{"words that both sides have", []string{"b a ||| a b"}, "swapped"},
		{"most entries", []string{swapped, swapped, cased}, "swapped"},
		{"only half of them", []string{swapped, cased}, "Letter case"},
		{"only the source fits the other side", []string{"the cat ||| the cat"}, ""},
		{"only the target fits the other side", []string{"le chat ||| le chat"}, ""},
	} {
		t.Run(c.what, func(t *testing.T) {
			d := diagnose(t, "le chat\na b\n", "the cat\nb a\n", false, c.entries...)
			testkit.Equal(t, causes(d), c.want)
			testkit.Equal(t, d.Swapped, c.want == "swapped")
			if d.Swapped {
				testkit.Mentions(t, d.Causes[0], "make tgt the source and src the target")
			}
		})
	}
}

func TestCausesNeedATenthAndTheCommonestComesFirst(t *testing.T) {
	for _, c := range []struct {
		cased, factored, unexplained int
		want                         string
	}{
		{cased: 1, unexplained: 9, want: "Letter case"},
		{cased: 1, unexplained: 10, want: ""},
		{cased: 2, factored: 1, want: "Letter case, factors"},
		{cased: 1, factored: 2, want: "factors, Letter case"},
		{cased: 1, factored: 1, want: "Letter case, factors"},
		{want: ""},
	} {
		entries := slices.Concat(
			slices.Repeat([]string{"Le Chat ||| the cat"}, c.cased), // two words, but one vote
			slices.Repeat([]string{"chat|n ||| cat"}, c.factored),
			slices.Repeat([]string{"chien ||| cat"}, c.unexplained))
		if got := causes(diagnose(t, "le chat", "the cat", false, entries...)); got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestLackingHasTheMissingPhraseOfEachEntry(t *testing.T) {
	d := diagnose(t, "le chat", "the cat", false, "le chien ||| the cat", "le chat ||| the dog", "un chien ||| a dog")
	testkit.Equal(t, strings.Join(d.Lacking, " "), "“le chien” “the dog” “un chien”")
}

func TestSymbolsAreNoMissingWords(t *testing.T) {
	const rule = "ne [X][X] pas [X] ||| Not [X][X] [X]"
	d := diagnose(t, "ne dort pas", "not sleeping", true, rule)
	testkit.Equal(t, d.Lacking[0]+" "+causes(d), "“Not [X][X] [X]” Letter case")
	d = diagnose(t, "ne dort pas", "not sleeping", false, "ne ◇ pas ||| Not")
	testkit.Equal(t, d.Lacking[0]+" "+causes(d), "“Not” Letter case")
}
