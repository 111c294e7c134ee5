package evalfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// chooseRoles decides what the table holds, and in which columns. Where more than one reading is
// likely, it is not for the program to choose, and it returns an error.
func (t *table) chooseRoles() error {
	if err := t.refuseErrorAnnotations(); err != nil {
		return err
	}
	if err := t.applyChoices(); err != nil {
		return err
	}
	t.findLabels()
	t.findSourceAndReferences()
	t.findIDs()

	t.kind = t.chooseKind()
	var err error
	if t.kind == recipe.ScoreInput {
		err = t.findScores()
	} else {
		err = t.findOutputs()
	}
	t.findUnheadedSystems()
	return err
}

func (t *table) refuseErrorAnnotations() error {
	has := func(word string) bool {
		return slices.ContainsFunc(t.columns, func(c *column) bool { return c.word == word })
	}
	if !has("severity") || !has("category") || len(t.headedScores()) > 0 || t.in.options.Columns != "" {
		return nil
	}
	return t.fault(0, "this is a table of MQM error annotations, with a row for each error",
		"Weigh the errors into one score for each segment first, or use the published avg_seg_scores")
}

// applyChoices gives the columns that the user has named their roles. A name that the table lacks
// may be meant for another file.
func (t *table) applyChoices() error {
	for _, choice := range t.in.options.Columns.List() {
		if c := t.named(choice.Name); c != nil {
			c.role = choice.Role
		}
	}
	if wanted := t.in.options.Column; wanted != "" {
		numeric := t.where(func(c *column) bool { return c.isNumeric })
		c := t.named(wanted)
		switch {
		case c != nil && (c.isNumeric || c.heading != ""):
			c.role = recipe.ScoreColumn
		case len(numeric) > 0 && !t.in.listed.AsReference:
			return t.askFor(recipe.ScoreColumn, fmt.Sprintf("there is no column %s with numbers", quote(wanted)), numeric)
		}
	}
	for _, role := range recipe.ColumnRoles() {
		if chosen := t.withRole(role); role.IsSingle() && len(chosen) > 1 {
			return t.askFor(role, fmt.Sprintf("only one column can be the %s", role), chosen)
		}
	}
	return nil
}

// named finds a column by its heading, or else by its number from 1.
func (t *table) named(name string) *column {
	for _, c := range t.columns {
		if strings.EqualFold(c.heading, name) {
			return c
		}
	}
	if number, err := strconv.Atoi(name); err == nil && 1 <= number && number <= len(t.columns) {
		return t.columns[number-1]
	}
	return nil
}

func (t *table) askFor(role recipe.ColumnRole, problem string, among []*column) error {
	remedy := fmt.Sprintf("Choose the %s %s (--column %s=NAME): %s", role, t.columnWord(1), role, t.namesOf(among, "or"))
	return t.fault(0, problem, remedy)
}

// free returns the columns without a role of which something holds.
func (t *table) free(holds func(*column) bool) []*column {
	return t.where(func(c *column) bool { return c.role == "" && holds(c) })
}

func give(role recipe.ColumnRole, columns []*column) {
	for _, c := range columns {
		c.role = role
	}
}

// giveBest gives a role that no column has yet to the one with the best heading for it, among those that fit.
func (t *table) giveBest(role recipe.ColumnRole, fits func(*column) bool) {
	candidates := t.free(func(c *column) bool { return c.suggests() == role && c.filled > 0 && fits(c) })
	if t.only(role) != nil || len(candidates) == 0 {
		return
	}
	best := slices.MinFunc(candidates, func(a, b *column) int {
		return knownHeadings[a.word].rank - knownHeadings[b.word].rank
	})
	best.role = role
}

// findLabels finds the columns that say whose a row is, and of what.
func (t *table) findLabels() {
	isLabel := func(c *column) bool { return c.repeats() || !c.isProse }
	// A column headed "system" may instead hold that system's outputs or scores.
	valuesAreElsewhere := len(t.headedScores()) > 0 || len(t.withRole(recipe.ScoreColumn)) > 0 ||
		len(t.where(func(c *column) bool { return c.roleOr(c.suggests()) == recipe.OutputColumn })) > 0
	t.giveBest(recipe.SystemColumn, func(c *column) bool {
		if c.isNumeric {
			return c.repeats() && (valuesAreElsewhere || strings.HasSuffix(c.word, "id"))
		}
		return c.repeats() || valuesAreElsewhere && !c.isProse
	})
	t.giveBest(recipe.DocumentColumn, isLabel)
	t.giveBest(recipe.DomainColumn, isLabel)
	// Columns such as rater1 and rater2 hold ratings.
	t.giveBest(recipe.RaterColumn, func(c *column) bool {
		return isLabel(c) && !strings.ContainsAny(c.heading, "0123456789")
	})
}

func (t *table) findSourceAndReferences() {
	isText := func(c *column) bool { return !c.isNumeric }
	t.giveBest(recipe.SourceColumn, isText)
	if t.only(recipe.ReferenceColumn) == nil {
		give(recipe.ReferenceColumn, t.headedText(recipe.ReferenceColumn))
	}
}

// headedText returns the free columns of text whose headings suggest a role. JSON may have the
// same text again further down, so only those count that are nested least.
func (t *table) headedText(role recipe.ColumnRole) []*column {
	found := t.free(func(c *column) bool { return c.suggests() == role && !c.isNumeric })
	depth := func(c *column) int { return strings.Count(strings.TrimRight(c.heading, ".0123456789"), ".") }
	if len(found) == 0 {
		return nil
	}
	least := depth(slices.MinFunc(found, func(a, b *column) int { return depth(a) - depth(b) }))
	return slices.DeleteFunc(found, func(c *column) bool { return depth(c) > least })
}

// findIDs finds the column that names the segments: by its heading, or else by its numbers.
func (t *table) findIDs() {
	if len(t.columns) == 1 {
		return
	}
	t.giveBest(recipe.IDColumn, func(c *column) bool { return !c.isProse })
	if t.only(recipe.IDColumn) != nil {
		return
	}
	// Some tools call a segment a document.
	if document := t.only(recipe.DocumentColumn); document != nil && !t.wasChosen(document) &&
		t.isUnique(document, t.only(recipe.SystemColumn), t.only(recipe.RaterColumn)) {
		document.role = recipe.IDColumn
		return
	}
	for _, c := range t.free(func(c *column) bool { return c.isNumeric && c.suggests() != recipe.ScoreColumn }) {
		others := t.where(func(other *column) bool { return other != c && (other.isNumeric || other.isProse) })
		isHeadedSo := c.suggests() == textHeading && c.word != "value" || c.heading == "#"
		if len(others) > 0 && (isHeadedSo || c.countsRows(t.rows)) {
			c.role = recipe.IDColumn
			return
		}
	}
}

func (t *table) wasChosen(c *column) bool {
	return slices.ContainsFunc(t.in.options.Columns.List(), func(choice recipe.ColumnChoice) bool {
		return t.named(choice.Name) == c
	})
}

// isUnique reports whether no two rows agree in all of some columns, of which some may be nil.
func (t *table) isUnique(columns ...*column) bool {
	seen := map[string]bool{}
	for _, row := range t.rows {
		var key strings.Builder
		for _, c := range columns {
			key.WriteString(c.of(row) + "\n")
		}
		if seen[key.String()] && !row.IsBlank() {
			return false
		}
		seen[key.String()] = true
	}
	return true
}

// headedScores returns the free columns whose headings say that they are scores.
func (t *table) headedScores() []*column {
	return t.free(func(c *column) bool {
		isHeadedSo := c.suggests() == recipe.ScoreColumn || scorePattern.MatchString(c.heading)
		return isHeadedSo && (c.isNumeric || c.word == "score")
	})
}

// possibleScores returns the free columns of numbers, but for those that are known to be no scores.
func (t *table) possibleScores() []*column {
	return t.free(func(c *column) bool {
		return c.isNumeric && !slices.Contains(
			[]recipe.ColumnRole{recipe.UnusedColumn, recipe.IDColumn, recipe.DocumentColumn}, c.suggests())
	})
}

// possibleOutputs returns the free columns that may hold translations, the likeliest kind only.
func (t *table) possibleOutputs() []*column {
	headed := t.headedText(recipe.OutputColumn)
	patterned := t.free(func(c *column) bool {
		return outputPattern.MatchString(c.heading) && c.filled > 0 && !c.isNumeric && !c.repeats()
	})
	unknown := t.free(func(c *column) bool { return c.suggests() == "" && c.isProse && !c.repeats() })
	// In a sheet that holds all systems, any heading may be the name of one.
	holdsAll := t.in.listed.Alone && !t.isJSON
	likeliest := t.free(func(c *column) bool {
		return slices.Contains(headed, c) || slices.Contains(patterned, c) || holdsAll && slices.Contains(unknown, c)
	})
	words := t.free(func(c *column) bool { return c.suggests() == "" && c.filled > 0 && !c.isNumeric && !c.repeats() })
	for _, found := range [][]*column{likeliest, t.headedText(targetHeading), unknown, t.headedText(textHeading), words} {
		if len(found) > 0 {
			return found
		}
	}
	return nil
}

// chooseKind decides between text and scores, since a table may have both.
func (t *table) chooseKind() recipe.InputKind {
	listed := t.in.listed
	outputs := t.possibleOutputs()
	hasOutputs := slices.ContainsFunc(outputs, func(c *column) bool {
		return c.isProse || c.suggests() == recipe.OutputColumn
	})
	holdsReference := t.only(recipe.ReferenceColumn) != nil || len(t.headedText(targetHeading)) > 0
	hasNumbers := len(t.headedScores())+len(t.possibleScores()) > 0
	switch {
	case t.in.options.Kind != "":
		return t.in.options.Kind
	case listed.AsSource, listed.AsReference && (hasOutputs || holdsReference):
		return recipe.TextInput
	case t.only(recipe.ScoreColumn) != nil:
		return recipe.ScoreInput
	case t.only(recipe.OutputColumn) != nil, !hasNumbers:
		return recipe.TextInput
	case hasOutputs && listed.BesideReference, holdsReference && len(outputs) > 1:
		return recipe.TextInput
	case hasOutputs && holdsReference && t.isJSON && len(t.headedScores()) == 0:
		return recipe.TextInput
	}
	return recipe.ScoreInput
}

func (t *table) findScores() error {
	for _, c := range slices.Concat(t.withRole(recipe.OutputColumn), t.withRole(recipe.ReferenceColumn)) {
		c.role = ""
	}
	if t.only(recipe.ScoreColumn) != nil {
		return nil
	}
	headed := t.headedScores()
	found := t.free(func(c *column) bool { return strings.EqualFold(c.heading, "score") })
	for _, next := range [][]*column{headed, t.possibleScores()} {
		if len(found) == 0 {
			found = next
		}
	}
	if len(t.columns) == 1 {
		found = t.columns
	}
	isOfOneSystem := func(c *column) bool {
		return c.suggests() == recipe.RaterColumn || slices.Contains(criteria, c.word)
	}
	// Columns with names of their own, in the only file, are taken for systems.
	areSystems := t.in.listed.Alone && len(headed) == 0 && t.headings != nil && t.only(recipe.SystemColumn) == nil &&
		!slices.ContainsFunc(found, isOfOneSystem)
	switch {
	case len(found) == 0:
		return t.fault(0, "the table has no column of scores", "Check the file, or "+chooseColumns)
	case len(found) > 1 && !areSystems:
		return t.askFor(recipe.ScoreColumn, fmt.Sprintf("the table has %d columns of numbers", len(found)), found)
	}
	give(recipe.ScoreColumn, found)
	return nil
}

func (t *table) findOutputs() error {
	give("", t.withRole(recipe.ScoreColumn))
	listed := t.in.listed
	hasReference := t.only(recipe.ReferenceColumn) != nil
	switch {
	case listed.AsSource:
		return t.findOneText(recipe.SourceColumn)
	case listed.AsReference && !listed.AsOutput:
		return t.findReferencesAlone()
	}

	if t.only(recipe.OutputColumn) == nil {
		found := t.possibleOutputs()
		if len(found) > 1 && !listed.Alone {
			return t.askFor(recipe.OutputColumn, t.severalTexts(found), found)
		}
		give(recipe.OutputColumn, found)
	}
	if !hasReference {
		give(recipe.ReferenceColumn, t.headedText(targetHeading))
	}
	if t.only(recipe.OutputColumn) == nil && t.only(recipe.ReferenceColumn) == nil {
		return t.noText()
	}
	return nil
}

// findReferencesAlone finds the references of a file that is given as nothing else. Columns without
// headings are all taken, as sacreBLEU's --num-refs takes them.
func (t *table) findReferencesAlone() error {
	for _, found := range [][]*column{t.withRole(recipe.OutputColumn), t.headedText(targetHeading)} {
		if t.only(recipe.ReferenceColumn) == nil {
			give(recipe.ReferenceColumn, found)
		}
	}
	if t.only(recipe.ReferenceColumn) == nil && t.headings == nil {
		give(recipe.ReferenceColumn, t.possibleOutputs())
	}
	return t.findOneText(recipe.ReferenceColumn)
}

// findOneText gives a role that no column has yet to the one column of text.
func (t *table) findOneText(role recipe.ColumnRole) error {
	if t.only(role) != nil {
		return nil
	}
	found := t.possibleOutputs()
	switch len(found) {
	case 0:
		return t.noText()
	case 1:
		give(role, found)
		return nil
	}
	return t.askFor(role, t.severalTexts(found), found)
}

func (t *table) severalTexts(found []*column) string {
	return fmt.Sprintf("this %s file has %d %s of text", t.format, len(found), t.columnWord(len(found)))
}

func (t *table) noText() error {
	problem := fmt.Sprintf("no %s of this %s file seems to hold translations", t.columnWord(1), t.format)
	return t.fault(0, problem, message.Capitalize(chooseColumns))
}

// findUnheadedSystems finds the systems of a long table whose headings, if any, do not say. They
// are a few names with equally many rows each, in the only file.
func (t *table) findUnheadedSystems() {
	if !t.in.listed.Alone || t.only(recipe.SystemColumn) != nil || len(t.values()) != 1 {
		return
	}
	found := t.free(func(c *column) bool {
		return c.suggests() == "" && !c.isNumeric && len(c.counts) > 1 && c.repeats() && c.isEven() && !c.isProse
	})
	id := t.only(recipe.IDColumn)
	if id != nil { // each system has each id, so names that go with some of the ids are something else
		found = slices.DeleteFunc(found, func(c *column) bool { return len(c.counts)*len(id.counts) > c.filled })
	}
	if len(found) == 1 && (id != nil || t.headings == nil) {
		give(recipe.SystemColumn, found)
	}
}

// values returns the columns of outputs or scores.
func (t *table) values() []*column {
	return slices.Concat(t.withRole(recipe.OutputColumn), t.withRole(recipe.ScoreColumn))
}
