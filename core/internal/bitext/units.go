package bitext

import (
	"slices"
	"strings"

	"phraselab/core/internal/corpus"
	"phraselab/internal/message"
	"phraselab/internal/report"
)

// A unit is one sentence in several languages, as TMX and XLIFF files have them.
type unit struct {
	line       int
	variants   []variant
	unfinished bool // its translation is marked as a mere stand-in
}

// A variant is the sentence in one language.
type variant struct {
	tag   string // such as "en-GB"
	text  string
	coded bool // formatting codes were taken out of the text
}

// add adds a variant, unless it has no text.
func (u *unit) add(v variant) {
	if v.text != "" {
		u.variants = append(u.variants, v)
	}
}

// A unitReader reads the units of a file.
type unitReader interface {
	// next returns a unit, or io.EOF. With another error it may return the start of one.
	next() (unit, error)
	// declared returns the tags that the file has so far given for its source and its target, or "".
	declared() (source, target string)
}

// planUnits returns the plan for a file whose units are read by the readers that open makes.
func planUnits(start *opening, open func(*input) unitReader) *plan {
	p := &plan{}
	for side, word := range start.namedSides() {
		p.named[side] = withHyphens(trim(word))
	}
	survey := surveyLanguages(open(start.input()))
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
		return scanUnits(in, open(in), offered[sides[corpus.Source]], offered[sides[corpus.Target]], emit)
	}
	return p
}

var (
	unitNoun = noun{one: "unit", many: "units"}

	codedUnit      = remark{about: unitNoun, what: "with formatting codes or placeholders, which were taken out"}
	repeatedUnit   = remark{about: unitNoun, what: "with several sentences in one language, of which the first was used"}
	unfinishedUnit = remark{
		about: unitNoun,
		what:  "left out for being marked as not translated yet, or not to be translated",
	}
	widerUnit = remark{
		about:  unitNoun,
		what:   "with further languages, which were not used",
		remedy: "Set the sides to choose others",
	}
)

func unitLacking(tag string) remark {
	return remark{about: unitNoun, what: "left out for having no text in " + message.Shorten(tag, maxLabelLength)}
}

func scanUnits(in *input, reader unitReader, sourceTag, targetTag string, emit func(pair) error) error {
	for {
		u, err := reader.next()
		if err != nil {
			return err
		}
		if u.unfinished {
			in.note(unfinishedUnit, u.line)
			continue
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
