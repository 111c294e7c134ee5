package evalfile

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"phraselab/core/internal/sheet"
	"phraselab/internal/recipe"
)

// A column is what is known of one column of a table.
type column struct {
	index   int
	heading string
	word    string            // the heading as it is looked up
	role    recipe.ColumnRole // "" until it has one

	example string
	filled  int            // cells
	counts  map[string]int // of each value
	// These say what most of its cells are.
	isNumeric, isProse bool
}

// name returns what a user calls the column.
func (c *column) name() string { return cmp.Or(c.heading, strconv.Itoa(c.index+1)) }

func (c *column) roleOr(usual recipe.ColumnRole) recipe.ColumnRole { return cmp.Or(c.role, usual) }

func (c *column) isUnused() bool { return c.role == "" || c.role == recipe.UnusedColumn }

// of returns the column's cell in a row. A nil column has only empty ones.
func (c *column) of(row sheet.Row) string {
	if c == nil {
		return ""
	}
	return row.Cell(c.index)
}

// repeats reports whether the column has each value twice, on average.
func (c *column) repeats() bool { return c.filled > 1 && 2*len(c.counts) <= c.filled }

// isEven reports whether all values are equally frequent.
func (c *column) isEven() bool {
	for _, count := range c.counts {
		if count*len(c.counts) != c.filled {
			return false
		}
	}
	return true
}

func (t *table) describeColumns() {
	width := len(t.headings)
	for _, row := range t.rows {
		width = max(width, len(row.Cells))
	}
	for index := range width {
		c := &column{index: index, counts: map[string]int{}}
		if index < len(t.headings) {
			c.heading = t.headings[index]
			c.word = headingWord(c.heading)
		}
		numbers, missing, sentences := 0, 0, 0
		for _, row := range t.rows {
			cell := row.Cell(index)
			switch {
			case cell == "":
				continue
			case numberPattern.MatchString(cell):
				numbers++
			case looksLikeScore(cell):
				missing++
			case looksLikeSentence(cell):
				sentences++
			}
			c.example = cmp.Or(c.example, cell)
			c.filled++
			c.counts[cell]++
		}
		c.isNumeric = numbers > 0 && 2*(numbers+missing) >= c.filled
		c.isProse = 2*sentences > c.filled
		t.columns = append(t.columns, c)
	}
}

// looksLikeSentence is true of several words, and of a few letters in a script that may have no spaces.
func looksLikeSentence(cell string) bool {
	const severalWideLetters = 6 // the bytes that they have beyond one each
	return strings.Contains(cell, " ") || len(cell)-utf8.RuneCountInString(cell) >= severalWideLetters
}

// headingWord returns the letters of a heading, in lower case: "segid" for Seg_ID, and "refs" for
// data.refs.2.
func headingWord(heading string) string {
	word := lettersOf(heading)
	if _, isKnown := knownHeadings[word]; isKnown {
		return word
	}
	for _, step := range slices.Backward(strings.Split(heading, ".")) {
		if letters := lettersOf(step); letters != "" {
			return letters
		}
	}
	return ""
}

func lettersOf(s string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, s)
}

// Besides the roles of recipe, a heading may suggest these, which depend on the other columns.
const (
	targetHeading recipe.ColumnRole = "target" // the reference beside an output, and else the output
	textHeading   recipe.ColumnRole = "text"   // whatever text is needed, or ids
)

// A knownHeading is what a heading suggests. Of several columns for one role, the lowest rank wins.
type knownHeading struct {
	role recipe.ColumnRole
	rank int
}

var knownHeadings = rankHeadings(map[recipe.ColumnRole]string{
	recipe.IDColumn: "segid segmentid sentid sentenceid sid globalsegid id itemid exampleid sampleid lineid " +
		"uid key linenumber lineno line idx index row nr no",
	recipe.SystemColumn:   "system sys systemname sysname systemid sysid mtsystem model modelname engine submission",
	recipe.DocumentColumn: "doc document docname documentname docid documentid",
	recipe.DomainColumn:   "domain genre",
	recipe.RaterColumn:    "rater raterid annotator annotatorid judge evaluator reviewer worker workerid user username",
	recipe.SourceColumn: "source src sourcetext srctext sourcesegment sourcesentence sources srcs " +
		"original input inputs",
	recipe.ReferenceColumn: "reference references ref refs refa refb refc refd referencea referenceb reftext " +
		"referencetext referencetranslation humantranslation gold groundtruth",
	recipe.OutputColumn: "translation translations mt hyp hyps hypothesis hypotheses output outputs " +
		"prediction predictions pred preds candidate response filteredresps completion generatedtext " +
		"translationtext translatedtext translated machinetranslation mtoutput systemoutput modeloutput",
	recipe.ScoreColumn: "score scores segmentscore rating rawscr zscr z da esa mqm comet cometkiwi xcomet bleurt " +
		"metricx bleu chrf ter hter wer cer meteor",
	recipe.UnusedColumn: "comment comments note notes lang language lp langpair url prompt instruction context " +
		"category status date time timestamp author file filename n count len length words nwords wordcount tokens " +
		"ntokens chars latency seconds duration year unnamed",
	targetHeading: "target targets tgt trg targettext tgttext",
	textHeading:   "text sentence segment seg item value",
})

func rankHeadings(wordsByRole map[recipe.ColumnRole]string) map[string]knownHeading {
	known := map[string]knownHeading{}
	for role, words := range wordsByRole {
		for rank, word := range strings.Fields(words) {
			known[word] = knownHeading{role: role, rank: rank}
		}
	}
	return known
}

// suggests returns the role that the heading is known for, or "".
func (c *column) suggests() recipe.ColumnRole { return knownHeadings[c.word].role }

var (
	// outputPattern fits such headings as system1, sysA and hyp_baseline.
	outputPattern = regexp.MustCompile(`(?i)^(sys|system|model|mt|hyp|output|pred|translation)([a-z]?|\d+|[\W_].*)$`)
	scorePattern  = regexp.MustCompile(`(?i)score|comet|bleu|chrf|metricx`)
)

// criteria are what raters judge of one system. Columns with such headings are not several systems.
var criteria = []string{
	"fluency", "adequacy", "accuracy", "quality", "grammar", "style", "errors", "precision", "recall",
}

func isKnownHeading(cell string) bool {
	role := knownHeadings[headingWord(cell)].role
	if role != "" {
		return role != recipe.UnusedColumn
	}
	return outputPattern.MatchString(cell) || scorePattern.MatchString(cell)
}

// countsRows reports whether the column looks like the numbers of segments: whole numbers from 0 or
// 1 up, each as frequent as the others. A few ratings may be so by chance, so a few must also come in order.
func (c *column) countsRows(rows []sheet.Row) bool {
	const least, leastUnordered = 4, 10
	if !c.isNumeric || len(c.counts) < least || !c.isEven() {
		return false
	}
	var numbers []int // as they first appear
	seen := map[int]bool{}
	for _, row := range rows {
		if c.of(row) == "" {
			continue
		}
		number, err := strconv.Atoi(c.of(row))
		if err != nil {
			return false
		}
		if !seen[number] {
			seen[number] = true
			numbers = append(numbers, number)
		}
	}
	return isCount(numbers) && (slices.IsSorted(numbers) || len(numbers) > leastUnordered)
}

// isCount reports whether some distinct numbers are all those from 0 or 1 up, in any order.
func isCount(numbers []int) bool {
	lowest := slices.Min(numbers)
	return (lowest == 0 || lowest == 1) && slices.Max(numbers)-lowest == len(numbers)-1
}
