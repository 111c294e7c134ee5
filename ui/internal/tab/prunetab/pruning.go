package prunetab

import (
	"cmp"
	"slices"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/panel"
	"phraselab/ui/internal/tab"
)

// A Pruning turns the settings into a rule. It goes by one of three things: a
// threshold, a Noise level, which gives each class a threshold, or a cut-off.
type Pruning struct {
	*tab.Env
	settings *dataset.CorpusSettings
	cutoffs  *kit.Query[protocol.CutoffRequest, protocol.Cutoffs]
}

func newPruning(env *tab.Env, scope *kit.Scope) *Pruning {
	return &Pruning{Env: env, settings: env.Settings.Corpus, cutoffs: kit.NewQuery(scope, protocol.Cutoff)}
}

func (p *Pruning) criterion() recipe.Criterion {
	if p.settings.ByLevel {
		return recipe.Noise
	}
	return cmp.Or(p.settings.Cutoff.By, recipe.PValue)
}

func (p *Pruning) byCutoff() bool { return p.criterion().IsCutoff() }

func (p *Pruning) setCriterion(by recipe.Criterion) {
	if by == p.criterion() {
		return
	}
	p.settings.ByLevel = by == recipe.Noise
	p.settings.Cutoff.By = ""
	if by.IsCutoff() {
		p.settings.Cutoff.By = by
		p.settings.Cutoff.Level = by.Row().Level
	}
	p.Corpus.Boxes.Reset()
}

func (p *Pruning) setThreshold(threshold recipe.Threshold) {
	p.settings.Rule.Threshold = threshold
	p.Corpus.Boxes.Reset()
}

func (p *Pruning) sync() { p.cutoffs.AskIf(p.byCutoff(), p.cutoffRequest()) }

func (p *Pruning) cutoffRequest() protocol.CutoffRequest {
	d := p.Dataset()
	cutoff := p.settings.Cutoff
	column := p.settings.Rule.Column
	measure := recipe.Measure{By: cutoff.By, Column: recipe.UsualColumn}
	if cutoff.By.Row().UsesFloor {
		measure.Floor = cutoff.Floor
	}
	if cutoff.By.Row().UsesProbability && column != recipe.ForwardColumn(d.Report.Scores) {
		measure.Column = column
	}
	level, _ := recipe.ParseLevel(cutoff.Level) // it was checked when it was set
	return protocol.CutoffRequest{Dataset: d.ID, Measure: measure, Level: level}
}

// ready reports whether the rule is known: one by level needs the Noise curves,
// and a cut-off may be given as a size.
func (p *Pruning) ready() bool {
	switch {
	case p.settings.ByLevel:
		return p.Corpus.Noise.Curves.Current() != nil
	case p.byCutoff():
		return p.cutoffs.Current() != nil && p.cutoffs.Answered == p.cutoffRequest()
	}
	return true
}

func (p *Pruning) rule() recipe.Rule {
	rule := p.settings.Rule
	switch {
	case p.settings.ByLevel:
		rule.Threshold = recipe.KeepAll
		rule.ByClass = p.Corpus.Noise.Cut().Thresholds
	case p.byCutoff() && p.ready():
		rule.Threshold = recipe.KeepAll
		rule.Cutoff = recipe.Cutoff{Measure: p.cutoffs.Answered.Measure, Least: p.cutoffs.Latest.Least}
	}
	return rule
}

// ranking returns only so much of the rule as gives entries their ranks and
// their measures. The page can judge such entries by itself.
func (p *Pruning) ranking() recipe.Rule {
	rule := p.rule()
	if rule.KeepWords { // an entry's fate then depends on that of others
		return rule
	}
	return rankingOf(rule)
}

func rankingOf(rule recipe.Rule) recipe.Rule {
	var ranking recipe.Rule
	if rule.Top > 0 {
		ranking.Top = rule.Top
		ranking.Column = rule.Column
	}
	ranking.Cutoff.Measure = rule.Cutoff.Measure
	return ranking
}

// filters returns the rule without its one threshold, and without the keeping of words.
func (p *Pruning) filters() recipe.Rule {
	rule := p.rule()
	filters := rankingOf(rule)
	filters.DropSingles = rule.DropSingles
	filters.ByClass = rule.ByClass
	filters.Cutoff = rule.Cutoff
	return filters
}

// Threshold returns the least score that is kept in any class.
func (p *Pruning) Threshold() float64 { return p.rule().Threshold.Value(p.Dataset().Sentences) }

// canJudge reports whether the rule is known, and the rows that were fetched
// under a selection have the measure that it goes by.
func (p *Pruning) canJudge(fetched protocol.Selection) bool {
	return p.ready() && fetched.Rule.Cutoff.Measure == p.rule().Cutoff.Measure
}

func (p *Pruning) verdict(row *protocol.Row) report.Verdict {
	judge := report.NewJudge(p.rule(), p.Dataset().Sentences)
	return judge.Verdict(&row.Result, row.Standing)
}

func (p *Pruning) notices() []message.Message {
	if p.settings.ByLevel {
		return p.Corpus.Noise.Notices()
	}
	if cutoffs := p.cutoffs.Current(); cutoffs != nil && p.byCutoff() {
		return cutoffs.Notices
	}
	return nil
}

// conditions words what the rule asks of entries. Each follows "the entries that".
func (p *Pruning) conditions() []string {
	rule := p.rule()
	var conditions []string
	if rule.Top > 0 {
		conditions = append(conditions, "are in the top "+message.Commas(rule.Top)+" for their source phrase")
	}
	if rule.DropSingles {
		conditions = append(conditions, "do not have C(s,t) = 1")
	}
	switch {
	case p.settings.ByLevel:
		conditions = append(conditions, "reach their class's threshold for "+panel.LevelName(p.settings.Level))
	case rule.Cutoff.By != "":
		measure := rule.Cutoff.By.Row().Measure
		conditions = append(conditions, "have a "+measure+" of "+kit.Exact(rule.Cutoff.Least)+" or more")
	case p.Threshold() > 0:
		threshold := kit.ThresholdText(rule.Threshold, p.Dataset().Sentences)
		conditions = append(conditions, "score at least "+threshold+" (p ≤ "+kit.PValue(p.Threshold())+")")
	}
	return conditions
}

// criterionOptions offers the criteria. Noise stands for all that go by class, since
// its level box has the switch between them.
func criterionOptions() []kit.Option[recipe.Criterion] {
	offered := slices.DeleteFunc(recipe.Criteria(), func(by recipe.Criterion) bool {
		return by.IsByClass() && by != recipe.Noise
	})
	return kit.Labelled(offered, recipe.Criterion.Title)
}
