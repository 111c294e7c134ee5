package ui_test

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"phraselab/internal/testkit"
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

// answer gives a wrong answer, and then the right one.
func (p *page) answer(right float64) {
	p.Helper()
	for i, said := range []string{"Not yet.", "Right."} {
		p.set("attempt", strconv.FormatFloat([]float64{1.5*right + 1, right}[i], 'f', -1, 64))
		p.click("check")
		p.shows(said)
	}
}

// Each answer is worked out from what the page shows, as a student would.
func TestLessonsOnTheExample(t *testing.T) {
	p := newPage(t)
	p.click("open-example", "tab-learn")
	p.shows("These are the counts of")
	for i, count := range []string{"2", "0", "0", "3"} {
		p.set("edit-"+strconv.Itoa(i), count)
	}
	p.shows("p = 0.1, so the score −ln p is 2.30")
	p.answer(0.8)

	p.click("next-lesson", "standard-1")
	below := p.figures(`# of [\d,]+ entries kept at α − ε`)
	p.click("standard-2")
	p.answer(below[0] - p.figures(`# of [\d,]+ entries kept at α \+ ε`)[0])

	p.click("next-lesson", "shuffle-once")
	p.shows("after 1 shuffle")
	counts := p.figures(`# pairs score above α \+ ε, and chance would give #`)
	p.answer(100 * counts[1] / counts[0])

	p.click("next-lesson")
	p.set("classes", "4") // one class has one threshold
	p.answer(0)

	p.click("next-lesson", "idiom-1")
	p.shows("translations of “sûr”")
	p.answer(p.figures(`0\.\d\d\d(\d+) left contexts?Word`)[0])

	p.click("next-lesson", "trial-1", "trial-100")
	tally := p.figures(`# of 102 trials as extreme, so p = .*? = #`)
	testkit.Equal(t, strconv.FormatFloat((tally[0]+1)/103, 'f', 4, 64), strconv.FormatFloat(tally[1], 'f', 4, 64))
	p.set("systems", "15")
	p.shows("105 comparisons", "99.5%") // the paper's figure
	p.answer(6)

	p.click("share")
	newPage(t).follow(p.link()).shows("of 102 trials", "105 comparisons")
	p.click("next-lesson")
	bleu := p.figures(`unpruned47,015100%(\d\d\.\d\d).*α \+ ε[\d,.]+%(\d\d\.\d\d)`)
	p.answer(bleu[0] - bleu[1])
	p.shows("That is more than chance")

	p.click("tab-noise")
	p.shows("4+ cepts", "after 0 shuffles") // the lessons changed nothing here
}

func TestLessonsOnATinyCorpus(t *testing.T) {
	p := newPage(t)
	p.drop("s", "a\n", "t", "x\n")
	p.click("tab-learn", "lesson-1", "lesson-2")
	p.shows("too small for the lesson")
	p.click("lesson-3", "lesson-4", "lesson-5", "lesson-6")
	p.shows("cannot be held out")
}
