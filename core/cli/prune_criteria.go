package cli

import (
	"slices"

	"github.com/spf13/cobra"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// criterionFlags are prune's flags for the criteria, one for each row of their table.
type criterionFlags struct {
	*common
	typed  map[recipe.Criterion]*string
	chance chanceFlags
	floor  float64
}

// flagOf returns the name of a criterion's flag. The p-value's is filter-pt's -l.
func flagOf(by recipe.Criterion) string {
	if by == recipe.PValue {
		return "threshold"
	}
	return string(by)
}

// criteriaOf returns the criteria of some families.
func criteriaOf(families ...recipe.Family) []recipe.Criterion {
	isOther := func(by recipe.Criterion) bool { return !slices.Contains(families, by.Row().Family) }
	return slices.DeleteFunc(recipe.Criteria(), isOther)
}

func significanceCriteria() []recipe.Criterion {
	return criteriaOf(recipe.OneThreshold, recipe.ThresholdByClass)
}

func (c *criterionFlags) add(command *common) {
	c.common = command
	f := c.cmd.Flags()
	c.typed = map[recipe.Criterion]*string{
		recipe.PValue: f.StringP(flagOf(recipe.PValue), "l", string(recipe.AboveAlpha),
			"least `SCORE` to keep: a number, a+e, a-e, or a p-value as in p=0.001; 0 keeps everything"),
	}
	for _, by := range criteriaOf(recipe.ThresholdByClass) {
		c.typed[by] = f.String(flagOf(by), "",
			"instead of -l, give each complexity class the threshold at which its "+by.Label()+" falls to `LEVEL`")
	}
	c.chance.add(c.cmd)
	for _, by := range criteriaOf(recipe.ByCutoff) {
		c.typed[by] = f.String(flagOf(by), "", "instead of -l, keep entries whose "+by.Row().Measure+" is at least `LEVEL`")
	}
	addFloorFlag(c.cmd, &c.floor)
}

func addFloorFlag(cmd *cobra.Command, floor *float64) {
	cmd.Flags().Float64Var(floor, "entropy-floor", recipe.DefaultEntropyFloor,
		"the `LOG` probability of a pair that shorter entries cannot compose")
}

// chosen returns those of some criteria that are on the command line.
func (c *criterionFlags) chosen(criteria []recipe.Criterion) []recipe.Criterion {
	return slices.DeleteFunc(criteria, func(by recipe.Criterion) bool { return !c.given(flagOf(by)) })
}

func (c *criterionFlags) givesSignificance() bool { return len(c.chosen(significanceCriteria())) > 0 }

// read takes the flags into a pruning. A cut-off stands in for the default threshold.
func (c *criterionFlags) read(p *recipe.Pruning) error {
	var err error
	if p.Significance, err = c.stepAmong(significanceCriteria()); err != nil {
		return err
	}
	if p.Significance.By.IsByClass() {
		p.Simulation = c.chance.simulation
		if err := c.chance.check(); err != nil {
			return err
		}
	} else if c.given("classes", "null", "runs", "seed") {
		return usagef("--classes, --null, --runs and --seed go with %s", flagNames(criteriaOf(recipe.ThresholdByClass), "or"))
	}

	if p.Cutoff, err = c.stepAmong(criteriaOf(recipe.ByCutoff)); err != nil {
		return err
	}
	if c.given("entropy-floor") && !p.Cutoff.By.Row().UsesFloor {
		return usagef("--entropy-floor goes with --entropy")
	}
	if p.Significance.By == "" && p.Cutoff.By == "" {
		p.Significance = recipe.DefaultStep()
	}
	return asUsage(recipe.CheckFloor(c.floor))
}

// stepAmong returns the step of the one of some criteria that is given, or the zero step.
func (c *criterionFlags) stepAmong(criteria []recipe.Criterion) (recipe.Step, error) {
	chosen := c.chosen(slices.Clone(criteria))
	switch len(chosen) {
	case 0:
		return recipe.Step{}, nil
	case 1:
		options := recipe.StepOptions{Classes: c.chance.classes, Floor: c.floor}
		step, err := recipe.ParseStep(chosen[0], *c.typed[chosen[0]], options)
		return step, asUsage(err)
	}
	return recipe.Step{}, usagef("give only one of %s", flagNames(criteria, "and"))
}

// flagName returns a criterion's flag as it is typed.
func flagName(by recipe.Criterion) string {
	if by == recipe.PValue {
		return "-l"
	}
	return "--" + flagOf(by)
}

// flagNames lists the flags of some criteria, with a conjunction before the last.
func flagNames(criteria []recipe.Criterion, conjunction string) string {
	var names []string
	for _, by := range criteria {
		names = append(names, flagName(by))
	}
	return message.JoinWords(names, conjunction)
}
