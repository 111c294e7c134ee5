package cli_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"phraselab/internal/testkit"
)

// translationsIn returns each term's translations in a glossary's TSV.
func translationsIn(tsv string) map[string][]string {
	translations := map[string][]string{}
	for _, line := range testkit.Lines(tsv)[1:] {
		cells := strings.Split(line, "\t")
		translations[cells[0]] = append(translations[cells[0]], cells[1])
	}
	return translations
}

func TestGlossaryOfAMemory(t *testing.T) {
	inFolder(t, "memory.tmx", testkit.ExampleMemory(t))
	found := succeed(t, "glossary --corpus memory.tmx -t 1", "")
	testkit.Equal(t, succeed(t, "glossary --corpus memory.tmx -t 3", "").out, found.out)
	translations := translationsIn(found.out)
	for term, want := range map[string]string{
		"hôtel de ville": "town hall", "salle d'attente": "waiting room", "chemin de fer": "railway",
		"quai": "quay/platform", "temps": "time/weather", "Noël": "Christmas", "pommes de terre": "potatoes",
		"de": "", "la gare": "", "de ville": "", ".": "", "fer": "",
	} {
		testkit.Equal(t, term+": "+strings.Join(translations[term], "/"), term+": "+want)
	}
	place := func(term string) int { return strings.Index(found.out, "\n"+term+"\t") }
	if place("bureau de poste") > place("route") || place("route") > place("tout") {
		t.Error("a term of several words must come before a plain noun, and that before an everyday word")
	}

	succeed(t, "glossary --corpus memory.tmx --sides en-GB,fr -o out.tbx", "")
	testkit.Mentions(t, content(t, "out.tbx"), "<langSet xml:lang=\"en-GB\">\n          <tig>\n            <term>town hall<")
}

func TestGlossaryCountsAreThoseOfTheSentences(t *testing.T) {
	inFolder(t, "memory.tmx", testkit.ExampleMemory(t))
	units := testkit.Lines(strings.ToLower(content(t, "memory.tmx")))
	glossary := succeed(t, "glossary --corpus memory.tmx", "").out
	for source, target := range map[string]string{"coup de main": "hand", "quai": "platform", "phare": "lighthouse"} {
		has := func(text, phrase string) bool {
			words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && r != '-' })
			return strings.Contains(" "+strings.Join(words, " ")+" ", " "+phrase+" ")
		}
		var both, sources, targets int
		for _, unit := range units {
			french, english, _ := strings.Cut(unit, "</tuv>")
			if has(french, source) {
				sources++
			}
			if has(english, target) {
				targets++
			}
			if has(french, source) && has(english, target) {
				both++
			}
		}
		testkit.Mentions(t, glossary, fmt.Sprintf("\n%s\t%s\t%d\t%d\t%d\t", source, target, both, sources, targets))
	}
}

func TestGlossaryLeavesOutCodeAndKeepsNames(t *testing.T) {
	var more strings.Builder
	for i := range 12 {
		for _, pair := range [][2]string{
			{"Le fichier %s de {owner} a $COUNT lignes, v" + strconv.Itoa(i), "The file %s of {owner} has $COUNT lines, v2"},
			{"Cliquez : Enregistrer sous.", "Click: Save As."},
			{"Voici le PDF du maire.", "Here is the PDF of the mayor."},
			{"", ""},
		} {
			fmt.Fprintf(&more, `<tu><tuv xml:lang="fr"><seg>%s</seg></tuv><tuv xml:lang="en-GB"><seg>%s</seg></tuv></tu>`,
				pair[0], pair[1])
		}
	}
	inFolder(t, "memory.tmx", strings.Replace(testkit.ExampleMemory(t), "<body>", "<body>"+more.String(), 1))
	translations := translationsIn(succeed(t, "glossary --corpus memory.tmx", "").out)
	testkit.Equal(t, fmt.Sprint(translations["Enregistrer sous"], translations["PDF"], translations["hôtel de ville"]),
		"[Save As] [PDF] [town hall]")
	for term := range translations {
		if strings.ContainsAny(term, "%${}0123456789,.") || strings.Contains(term, "owner") || strings.Contains(term, "COUNT") {
			t.Errorf("%q is a term", term)
		}
	}
}

func TestGlossaryErrors(t *testing.T) {
	inFolder(t, "short", "a\n")
	fail(t, "glossary -f fr -e en --format pdf", 2, "csv, tsv, tbx or xlsx")
	fail(t, "glossary -f fr -e en --languages french", 2, "such as fr,en-GB")
	fail(t, "glossary -f fr -e en --noise 0", 2, "is not a level")
	fail(t, "glossary -f fr -e short", 1, "short")
	testkit.Mentions(t, succeed(t, "glossary -f short -e short", "").said, "no pair of terms is significant")
}

// LibreOffice's pairs of at most three words are labels and headings, and so are right answers. The
// glossary is made of the other pairs. The floors are a little below what docs/glossary.md reports.
func TestGlossaryFindsLibreOfficesLabels(t *testing.T) {
	french := testkit.Lines(testkit.ReadShared(t, "data/libreoffice/corpus.fr.gz"))
	english := testkit.Lines(testkit.ReadShared(t, "data/libreoffice/corpus.en.gz"))
	for _, c := range []struct {
		source, target []string
		answers        int
		least          float64
	}{{french, english, 908, 0.755}, {english, french, 1032, 0.725}} {
		answers, source, target := labelsAndTheRest(c.source, c.target)
		testkit.Equal(t, len(answers), c.answers)
		inFolder(t, "source", source, "target", target)
		translations := translationsIn(succeed(t, "glossary -f source -e target", "").out)
		right := 0
		for term, wanted := range answers {
			if found := translations[term]; found != nil && slices.Contains(wanted, found[0]) {
				right++
			}
		}
		share := float64(right) / float64(len(answers))
		if t.Logf("%d of %d are right: %.3f", right, len(answers), share); share < c.least {
			t.Errorf("want at least %g", c.least)
		}
	}
}

// labelsAndTheRest returns the translations of the labels that are made of letters, differ between
// the languages, and occur in at least five of the other pairs; and the two sides of those others.
func labelsAndTheRest(sources, targets []string) (answers map[string][]string, source, target string) {
	const longest, leastCount = 3, 5
	asWritten := strings.NewReplacer(" ' ", "'", "' ", "'", " '", "'").Replace
	labels, counts := map[string][]string{}, map[string]int{}
	var otherSources, otherTargets []string
	for i, line := range sources {
		words := strings.Fields(line)
		if len(words) <= longest {
			labels[line] = append(labels[line], asWritten(targets[i]))
			continue
		}
		otherSources, otherTargets = append(otherSources, line), append(otherTargets, targets[i])
		phrases := map[string]bool{}
		for start := range words {
			for end := start + 1; end <= min(len(words), start+longest); end++ {
				phrases[strings.Join(words[start:end], " ")] = true
			}
		}
		for phrase := range phrases {
			counts[phrase]++
		}
	}
	isLetters := func(phrase string) bool {
		isOther := func(r rune) bool { return !unicode.IsLetter(r) && r != ' ' && r != '\'' }
		return strings.ContainsFunc(phrase, unicode.IsLetter) && !strings.ContainsFunc(phrase, isOther)
	}
	answers = map[string][]string{}
	for label, translations := range labels {
		differs := func(translation string) bool { return isLetters(translation) && translation != asWritten(label) }
		if counts[label] >= leastCount && isLetters(label) && slices.ContainsFunc(translations, differs) {
			answers[asWritten(label)] = translations
		}
	}
	return answers, strings.Join(otherSources, "\n") + "\n", strings.Join(otherTargets, "\n") + "\n"
}
