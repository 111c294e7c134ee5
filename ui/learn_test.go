package ui_test

import (
	"bytes"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"phraselab/core/cli"
	"phraselab/core/fisher"
	"phraselab/internal/example"
	"phraselab/internal/testkit"
	"phraselab/ui/internal/link"
)

// figures returns the numbers that a pattern's groups find on the page.
func (p *page) figures(pattern string) (list []float64) {
	p.Helper()
	match := regexp.MustCompile(strings.ReplaceAll(pattern, "#", `([\d,]*\.?\d+)`)).FindStringSubmatch(p.text())
	if match == nil {
		p.Fatalf("%s is not on:\n%s", pattern, p.text())
	}
	for _, s := range match[1:] {
		v, err := strconv.ParseFloat(strings.ReplaceAll(s, ",", ""), 64)
		testkit.Check(p, err)
		list = append(list, v)
	}
	return list
}

// answer makes a known mistake, then another, and then gives the right answer.
func (p *page) answer(right, mistake float64, reason string) {
	p.Helper()
	for _, try := range []struct {
		value float64
		said  string
	}{{mistake, "Not yet. " + reason}, {1.5*right + 12345, "Not yet."}, {right, "CheckRight."}} {
		p.set("attempt", strconv.FormatFloat(try.value, 'f', -1, 64))
		p.click("check")
		p.shows(try.said)
	}
}

// guess checks that the results wait, that just one guess is right, and that each other has a reason of its own.
func (p *page) guess(right int) {
	p.Helper()
	p.hides("Your turn")
	reasons := map[string]bool{}
	for i := 0; strings.Contains(p.app.Render(), `id="guess-`+strconv.Itoa(i)); i++ {
		p.click("guess-" + strconv.Itoa(i))
		outcome := regexp.MustCompile(`id="outcome".*?</p>`).FindString(p.app.Render())
		if strings.Contains(outcome, "Right. ") != (i == right) || reasons[outcome] {
			p.Fatalf("guess %d gets %s", i, outcome)
		}
		reasons[outcome] = true
	}
	p.shows("Your turn")
	if marked := regexp.MustCompile(`\{[^{}]*\}`).FindString(p.text()); marked != "" {
		p.Fatalf("the glossary lacks %s", marked)
	}
}

// quotes returns the texts that a pattern's groups find on the page.
func (p *page) quotes(pattern string) []string {
	p.Helper()
	match := regexp.MustCompile(pattern).FindStringSubmatch(p.text())
	if match == nil {
		p.Fatalf("%s is not on:\n%s", pattern, p.text())
	}
	return match[1:]
}

func near(t testkit.Failer, what string, got, want, slack float64) {
	t.Helper()
	if math.Abs(got-want) > slack {
		t.Fatalf("%s is %v, want %v", what, got, want)
	}
}

// A plainCorpus counts by searching its lines.
type plainCorpus struct{ sources, targets []string }

func (c plainCorpus) counts(source, target string) fisher.Table {
	table := fisher.Table{N: len(c.sources)}
	for i := range c.sources {
		hasSource := strings.Contains(" "+c.sources[i]+" ", " "+source+" ")
		hasTarget := strings.Contains(" "+c.targets[i]+" ", " "+target+" ")
		if hasSource {
			table.Source++
		}
		if hasTarget {
			table.Target++
		}
		if hasSource && hasTarget {
			table.Both++
		}
	}
	return table
}

// takeCorpusLessons holds what lessons 1 to 6 say against the corpus's lines, and works out each answer
// from what the page shows, as a student would.
func (p *page) takeCorpusLessons(c plainCorpus) {
	p.click("tab-learn")
	p.guess(2)
	sentence := p.quotes(`does it get from “(.*?)”`)[0]
	testkit.Equal(p, slices.Contains(c.sources, sentence), true)
	all := p.figures(`is cut out # times in all`)[0]
	first := p.figures(`CountShare\D+#(\d\d\.\d)%`)
	if strings.Contains(p.text(), "100.0%") {
		first = []float64{all, 100}
	}
	near(p, "the share", first[1], 100*first[0]/all, 0.06)
	p.answer(all-first[0], first[0], "That is how often it does have")

	p.click("next-lesson")
	p.guess(1)
	p.shows("4 of the 20 sentence pairs have both", "1 time in 72") // 15,504 / 216
	p.click("run-once")
	p.shows("of 1 deal shared")
	p.click("run-many", "run-many", "run-many", "run-many")
	near(p, "the tail", p.figures(`# of 4,001 deals`)[0], 4001*216/15504.0, 22)
	pair := p.quotes(`the counts of “(.*?)” and “(.*?)”`)
	counts := c.counts(pair[0], pair[1])
	testkit.Equal(p, 4*counts.Both > counts.Source+counts.Target, true) // a good translation
	margins := p.figures(`With C\(s\) = #, C\(t\) = # and N = #,`)
	testkit.Equal(p, [3]float64(margins), [3]float64{float64(counts.Source), float64(counts.Target), float64(counts.N)})
	p.answer(counts.Mean(), float64(counts.Both), "That is how many do have both")
	p.shows("The corpus has " + strconv.Itoa(counts.Both))
	for i, count := range []string{"2", "0", "0", "3"} {
		p.set("edit-"+strconv.Itoa(i), count)
	}
	p.shows("p = 0.1, so the score is 2.30")
	p.answer(0.8, 0.16, "That is the chance that one given")
	p.shows("Your table has 2")

	p.click("next-lesson")
	pair = p.quotes(`the entry “(.*?)” → “(.*?)”`)
	testkit.Equal(p, c.counts(pair[0], pair[1]), fisher.Table{Both: 1, Source: 1, Target: 1, N: counts.N})
	decoy := p.quotes(`So would “.*?” → “(.*?)”`)[0]
	testkit.Equal(p, c.counts(pair[0], decoy), fisher.Table{Both: 1, Source: 1, Target: 1, N: counts.N})
	p.guess(2)
	near(p, "α", p.figures(`here ln [\d,]+ = #`)[0], math.Log(float64(counts.N)), 0.005)
	p.click("standard-1")
	below := p.figures(`# of [\d,]+ entries kept at α − ε`)[0]
	p.click("standard-2")
	above := p.figures(`# of [\d,]+ entries kept at α \+ ε`)[0]
	p.answer(below-above, above, "That is how many are left")
	testkit.Equal(p, p.figures(`Of those, # are 1-1-1`)[0] <= below-above, true)

	p.click("next-lesson")
	p.guess(2)
	p.click("shuffle-once")
	pair = p.quotes(`last shuffle(\S+) → (\S+) \d+ times`)
	lucky := c.counts(pair[0], pair[1])
	shown := p.figures(`last shuffle.*? # times, score (\d+\.\d)`)
	lucky.Both = int(shown[0])
	near(p, "a lucky score", shown[1], lucky.Score(), 0.051)
	sizes := p.figures(`# source phrases and # target phrases. .*? makes # pairings`)
	testkit.Equal(p, sizes[0]*sizes[1], sizes[2])
	pairs := p.figures(`# pairings score above α \+ ε, and chance would give #`)
	p.answer(100*pairs[1]/pairs[0], pairs[1]/pairs[0], "That is the share")

	p.click("next-lesson")
	p.guess(0)
	ends := p.figures(`the simplest class needs # and the most complex one #`)
	testkit.Equal(p, ends[0] > ends[1], true)
	p.set("classes", "4") // one class has one threshold
	p.answer(0, p.figures(`ThresholdKeptEntries\D*(\d+\.\d\d)`)[0], "That is the highest threshold")
	p.shows("one threshold serves for all")
	p.click("lesson-2")
	p.shows("class of 1 cept", "after 1 shuffle", "CheckRight.")

	p.click("lesson-4")
	p.guess(1)
	sightings := p.figures(`In # of its # sightings`)
	testkit.Equal(p, 3*sightings[0] >= 2*sightings[1], true)
	side := p.quotes(`contexts on the (left|right), added up`)[0]
	contexts := regexp.MustCompile(`<h3>(\d+) ` + side + ` context`).FindStringSubmatch(p.app.Render())
	own, _ := strconv.ParseFloat(contexts[1], 64)
	p.answer(own, sightings[1], "That is how often the pair occurs")
}

func TestLessonsOnTheExample(t *testing.T) {
	p := newPage(t)
	p.click("open-example")
	source, target := example.Corpus("train")
	p.takeCorpusLessons(plainCorpus{tokenized(t, source), tokenized(t, target)})
	p.shows("bien sûr → of course")

	p.click("next-lesson")
	p.guess(2)
	settled := p.figures(`It would happen #% of the time`)[0]
	p.click("trial-1", "trial-100")
	p.shows("Trial 102 swaps", "is swapped", "stays")
	tally := p.figures(`(\d+) of 102 trials as extreme, so p = .*? = (0\.\d{4})`)
	near(t, "p", tally[1], (tally[0]+1)/103, 0.00005)
	near(t, "p of few trials", 100*tally[1], settled, 15)
	p.set("systems", "15")
	p.shows("105 comparisons", "it would be 99.5%") // the paper's figure
	p.set("systems", "6")
	p.click("run-many", "run-many")
	p.shows("Chance of a false alarm: 36.6%", "53.7%")
	alarms := p.figures(`# of 2,000 experiments`)[0]
	near(t, "the false alarms", alarms, 732, 65)
	p.answer(8, 6, "That would hold if each")

	p.click("share")
	other := newPage(t).follow(p.link())
	other.shows("of 102 trials", "15 comparisons")
	testkit.Equal(t, other.figures(`# of 2,000 experiments`)[0], alarms)

	p.click("close-share", "next-lesson")
	p.guess(1)
	p.shows("copied", "Measured beforehand", "make results")
	const scores = `unpruned47,015100%(\d\d\.\d\d).*α \+ ε[\d,.]+%(\d\d\.\d\d)`
	bleu := p.figures(scores)
	p.answer(bleu[0]-bleu[1], bleu[1], "That is the pruned table's BLEU")
	p.shows("That is more than chance")
	copied := p.figures(`words: # with the whole table, and # at`)
	p.set("sweep-keep-words", "on")
	near(t, "what keeping words wins back", p.figures(scores)[1]-bleu[1], 3.37, 0.02) // 49.89 − 46.52
	testkit.Equal(t, p.figures(`words: # with the whole table, and # at`)[1] < copied[1]-50, true)

	p.click("tab-noise")
	p.shows("4+ cepts", "after 0 shuffles") // the lessons changed nothing here

	p.reload()
	p.click("tab-learn", "lesson-1")
	p.shows("CheckRight.")
	p.set("answers-student", "=Ada")
	p.click("answers-save")
	rows := testkit.Lines(p.saved["answers.csv"])
	testkit.Equal(t, len(rows), 1+8+9) // a guess and a question in each lesson, and one on edited counts
	testkit.Mentions(t, p.saved["answers.csv"], `'=Ada,"7 Comparing, on Three translations (model-written)",From how many`, ",8,right,3,6,false")
	p.click("answers-forget")
	p.hides("CheckRight.")
}

func tokenized(t *testing.T, raw []byte) []string {
	var out, said strings.Builder
	if status := (cli.Program{Stdin: bytes.NewReader(raw), Stdout: &out, Stderr: &said}).Run([]string{"tokenize", "--lowercase"}); status != 0 {
		t.Fatal(said.String())
	}
	return testkit.Lines(out.String())
}

func TestLessonsOnEuroparl(t *testing.T) {
	t.Parallel()
	source, target := testkit.Europarl(t)
	p := newPage(t)
	p.drop("corpus.fr", source, "corpus.en", target)
	p.takeCorpusLessons(plainCorpus{testkit.Lines(source), testkit.Lines(target)})

	p.click("lesson-6", "run-sweep")
	p.click("skip-guess")
	bleu := p.figures(`unpruned[\d,]+100%(\d\d\.\d\d).*α \+ ε[\d,.]+%(\d\d\.\d\d)`)
	p.answer(math.Abs(bleu[0]-bleu[1]), bleu[1], "That is the pruned table's BLEU")
	copied := p.figures(`words: # with the whole table, and # at`)
	testkit.Equal(t, copied[1] > copied[0], true)
}

// The lesson says so in words, beside the figures.
func TestTheMeasuredLossFallsAsTheCorpusGrows(t *testing.T) {
	losses := example.Losses()
	testkit.Equal(t, len(losses) > 2, true)
	for i, loss := range losses[1:] {
		before := losses[i]
		testkit.Equal(t, loss.Whole.BLEU-loss.Pruned.BLEU < before.Whole.BLEU-before.Pruned.BLEU, true)
	}
}

func TestLessonsOnATinyCorpus(t *testing.T) {
	p := newPage(t)
	p.drop("s", "a\n", "t", "x\n")
	p.click("tab-learn", "guess-0", "lesson-0", "guess-0", "lesson-1", "guess-0", "lesson-2")
	p.shows("too small for the lesson")
	p.click("lesson-3", "guess-0", "lesson-4", "lesson-5", "lesson-6")
	p.shows("cannot be held out")
}

func TestFiveSentencesGetNoVerdict(t *testing.T) {
	p := newPage(t)
	p.drop("fr", testkit.French, "en", testkit.English)
	p.click("tab-experiment")
	p.shows("too little text", "No verdict")
	p.hides("of the table can go")
	p.quotes(`(score 20.*score 50.*score 100)`)
	p.click("tab-learn", "lesson-6")
	p.shows("No verdict", "Measured beforehand")
}

func TestALessonsLinkOfTheFirstReleaseShowsItsResults(t *testing.T) {
	fragment := link.Encode(link.State{Tab: "learn", Lesson: 1, BuiltIn: "example", Settings: []byte(`{"rule": {"threshold": "20"}}`)})
	p := newPage(t).follow(fragment)
	p.shows("1-1-1", "entries kept at 20", "Your turn")
	p.click("next-lesson")
	p.hides("Your turn")
}

func TestAnyViewOpensTheGlossary(t *testing.T) {
	p := newPage(t)
	p.click("terms")
	p.shows("ceptThe smallest linked unit", "BLEUA mark")
	testkit.Equal(t, p.app.Press("Escape"), true)
	p.hides("BLEUA mark")
	testkit.Equal(t, p.revealed, "terms")
	p.click("tab-play", "term-1")
	p.shows("alignmentLinks that say")
	p.hides("BLEUA mark")
}

// Words are parted by ordinary spaces only, so a phrase can consist of another kind.
func TestALessonOnAPhraseThatIsAllSpace(t *testing.T) {
	p := newPage(t)
	p.drop("s", "\u3000\na\n", "t", "x\ny\n", "table", "\u3000 ||| x ||| 1\na ||| y ||| 1\n")
	p.click("tab-learn", "lesson-1")
	p.shows("which makes it a 1-1-1 pair")
}
