package bitext

import (
	"regexp"
	"slices"
	"strings"

	"phraselab/core/internal/corpus"
	"phraselab/internal/message"
	"phraselab/internal/report"
)

// tmxFormat is the XML in which translation memories are exchanged. A unit holds
// one sentence, as a variant for each language:
//
//	<tu>
//	  <tuv xml:lang="fr"><seg>le chat</seg></tuv>
//	  <tuv xml:lang="en-GB"><seg>the cat</seg></tuv>
//	</tu>
var tmxFormat = format{
	name:       "tmx",
	label:      "TMX",
	columnWord: "language",
	recognise:  looksLikeTMX,
	plan:       planTMX,
}

// tmxStart matches <tmx> after any declarations and comments.
var tmxStart = regexp.MustCompile(`(?is)^\s*(<\?.*?\?>\s*|<!.*?>\s*)*<tmx[\s>]`)

func looksLikeTMX(start *opening) bool {
	const within = 16 << 10
	data := start.block.Data
	return tmxStart.Match(data[:min(len(data), within)])
}

func planTMX(start *opening) *plan {
	p := &plan{}
	for side, word := range start.namedSides() {
		p.named[side] = withHyphens(trim(word))
	}
	survey := surveyLanguages(start)
	offered, ranked := survey.offer(p.named)
	for _, tag := range offered {
		column := report.CorpusColumn{ID: tag, Label: message.Shorten(tag, maxLabelLength)}
		p.layout.Columns = append(p.layout.Columns, column)
	}
	p.find = func(word string) int { return indexFold(offered, word) }
	p.favourites = favouriteLanguages(offered, ranked, p.named)
	if len(survey.tags) < 2 && !survey.whole {
		p.earlyFault = survey.err
	}
	p.scan = func(in *input, sides [2]int, emit func(pair) error) error {
		return scanTMX(in, offered[sides[corpus.Source]], offered[sides[corpus.Target]], emit)
	}
	return p
}

var (
	unitNoun = noun{one: "unit", many: "units"}

	codedUnit    = remark{about: unitNoun, what: "with formatting codes or placeholders, which were taken out"}
	repeatedUnit = remark{about: unitNoun, what: "with several sentences in one language, of which the first was used"}
	widerUnit    = remark{
		about:  unitNoun,
		what:   "with further languages, which were not used",
		remedy: "Set the sides to choose others",
	}
)

func unitLacking(tag string) remark {
	return remark{about: unitNoun, what: "left out for having no text in " + message.Shorten(tag, maxLabelLength)}
}

func scanTMX(in *input, sourceTag, targetTag string, emit func(pair) error) error {
	reader := newTMXReader(in)
	for {
		u, err := reader.next()
		if err != nil {
			return err
		}
		source, sources := u.variantIn(sourceTag, targetTag)
		if sources == 0 {
			in.note(unitLacking(sourceTag), u.line)
			continue
		}
		target, targets := u.variantIn(targetTag, sourceTag)
		if targets == 0 {
			in.note(unitLacking(targetTag), u.line)
			continue
		}
		if source.coded || target.coded {
			in.note(codedUnit, u.line)
		}
		if sources > 1 || targets > 1 {
			in.note(repeatedUnit, u.line)
		}
		if sources+targets < len(u.variants) {
			in.note(widerUnit, u.line)
		}
		if err := emit(pair{sides: [2]string{source.text, target.text}}); err != nil {
			return err
		}
	}
}

// variantIn returns a unit's first variant with a tag, and how many it has. If none
// has that very tag, "en" takes any region of English but that of the other side.
func (u unit) variantIn(tag, otherSide string) (first variant, count int) {
	fits := func(v variant) bool { return strings.EqualFold(v.tag, tag) }
	if !slices.ContainsFunc(u.variants, fits) {
		fits = func(v variant) bool {
			return strings.EqualFold(languageOf(v.tag), tag) && !strings.EqualFold(v.tag, otherSide)
		}
	}
	for _, v := range u.variants {
		if !fits(v) {
			continue
		}
		if count == 0 {
			first = v
		}
		count++
	}
	return first, count
}
