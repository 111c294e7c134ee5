package panel

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
)

// The measures of LinkedSentences, in the units of its picture.
const (
	letterWidth = 11 // on the wide side
	wordGap     = 22
	lineHeight  = 30
	linkHeight  = 40
)

// LinkedSentences draws a sentence above its translation, with a line for each link. The words in a
// box stand out.
func LinkedSentences(story *report.Story, box report.Box) g.Node {
	sourceMiddles, sourceWidth := middlesOf(story.Words[recipe.SourceSide])
	targetMiddles, targetWidth := middlesOf(story.Words[recipe.TargetSide])
	width := max(sourceWidth, targetWidth)
	// The shorter sentence is stretched to the width of the other.
	middles := [2][]float64{recipe.SourceSide: sourceMiddles, recipe.TargetSide: targetMiddles}
	x := func(side, at int) string { return kit.Fixed(middles[side][at]*float64(width), 0) }
	baselines := [2]int{recipe.SourceSide: lineHeight - 9, recipe.TargetSide: 2*lineHeight + linkHeight - 9}

	var marks g.Group
	for side, words := range story.Words {
		for at, word := range words {
			marks = append(marks, g.El("text", g.If(box[side].Has(at), h.Class("inside")),
				g.Attr("x", x(side, at)), g.Attr("y", strconv.Itoa(baselines[side])), g.Text(word+" ")))
		}
	}
	for _, link := range story.Links {
		source, target := int(link.Source), int(link.Target)
		marks = append(marks, g.El("line", g.If(box[recipe.SourceSide].Has(source), h.Class("inside")),
			g.Attr("x1", x(recipe.SourceSide, source)), g.Attr("y1", strconv.Itoa(lineHeight)),
			g.Attr("x2", x(recipe.TargetSide, target)), g.Attr("y2", strconv.Itoa(lineHeight+linkHeight))))
	}
	description := fmt.Sprintf("“%s”, linked word by word to “%s”",
		strings.Join(story.Words[recipe.SourceSide], " "), strings.Join(story.Words[recipe.TargetSide], " "))
	return g.El("svg", h.Class("linked"), h.Role("img"), h.Aria("label", description),
		g.Attr("viewBox", fmt.Sprintf("0 0 %d %d", width, 2*lineHeight+linkHeight)), marks)
}

// middlesOf sets words in a row. It returns the middle of each as a share of the row's width, and that width.
func middlesOf(words []string) (middles []float64, width int) {
	for _, word := range words {
		own := wordGap + letterWidth*utf8.RuneCountInString(word)
		middles = append(middles, float64(width)+float64(own)/2)
		width += own
	}
	for i := range middles {
		middles[i] /= float64(width)
	}
	return middles, width
}

// A PairPicker lists the phrase pairs of a story, and lets one be chosen.
type PairPicker struct {
	Page   *kit.Page
	Story  *report.Story
	Chosen *int // among the story's pairs; none if it is out of range
	// Longest, if above 0, is the most source words of a pair that is listed. The others are counted.
	Longest int
}

// Pair returns the chosen pair, or a zero one.
func (p PairPicker) Pair() report.StoryPair {
	if 0 <= *p.Chosen && *p.Chosen < len(p.Story.Pairs) {
		return p.Story.Pairs[*p.Chosen]
	}
	return report.StoryPair{}
}

// List shows the pairs that pass a test, each with a note, which may be "".
func (p PairPicker) List(class string, shows func(report.StoryPair) bool, note func(report.StoryPair) string) g.Node {
	var items g.Group
	longer := 0
	for i, pair := range p.Story.Pairs {
		if !shows(pair) {
			continue
		}
		if source := pair.Box[recipe.SourceSide]; p.Longest > 0 && source.End-source.Start > p.Longest {
			longer++
			continue
		}
		choose := func() { *p.Chosen = i }
		items = append(items, h.Li(p.Page.Button(kit.Nth("pair", i), "", choose, kit.Pressed(i == *p.Chosen),
			PhrasePair(pair.Phrases[recipe.SourceSide], pair.Phrases[recipe.TargetSide]),
			g.If(note(pair) != "", h.Small(g.Text(" "+note(pair)))))))
	}
	if longer > 0 {
		items = append(items, h.Li(kit.InlineHint("and "+message.Count(longer, "longer one", "longer ones"))))
	}
	return h.Ul(h.Class("chips "+class), items)
}

// TimesSeen is a note on a pair: in how many sentence pairs its phrases meet.
func TimesSeen(pair report.StoryPair) string { return kit.SentenceCount(pair.Result.Both) }

// PhrasePair writes a source phrase with its translation.
func PhrasePair(source, target string) g.Node {
	return h.Span(kit.UserText(source), h.Span(h.Class("arrow"), g.Text(" → ")), kit.UserText(target))
}
