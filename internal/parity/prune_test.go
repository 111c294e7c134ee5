package parity_test

import (
	"maps"
	"strings"
	"testing"

	"phraselab/core"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

// levels are typed as a user would.
type levels map[recipe.Criterion]string

// A pruning is the settings of one pruned table. What is zero is left to each door's default.
type pruning struct {
	levels      levels
	classes     recipe.Classes
	simulation  recipe.Simulation
	floor       float64
	top         int
	column      *int
	dropSingles bool
	keepWords   bool
	removed     bool
	extras      recipe.Extras
}

// pruned is what a door writes, and the figures that it shows.
type pruned struct {
	Text          string
	Entries, Kept int
	Levels        levels   // values, also where sizes were asked for
	Thresholds    []string // of the classes that keep anything
}

func (p *pruned) addThreshold(threshold string) {
	if threshold != "" && threshold != string(recipe.Never) {
		p.Thresholds = append(p.Thresholds, threshold)
	}
}

// pruneAlike holds the doors to one pruned table, which is neither empty nor whole.
func (d doors) pruneAlike(t *testing.T, p pruning) pruned {
	t.Helper()
	want, err := d.api.prune(p)
	testkit.Check(t, err)
	if want.Kept == 0 || want.Kept == want.Entries {
		t.Fatalf("%+v keeps %d of %d entries, and so tests little", p, want.Kept, want.Entries)
	}
	written := want.Kept
	if p.removed {
		written = want.Entries - want.Kept
	}
	testkit.Equal(t, strings.Count(want.Text, "\n"), written)

	got, err := d.command.prune(p)
	testkit.Check(t, err)
	agree(t, "the command", want, got)
	if p.simulation.Null.IsSimulated() { // the page prunes only by the exact null
		return want
	}

	// The Prune tab takes sizes only for cut-offs; for the others it is given the value
	// that the size came to. Its sweeps take all sizes, and are tested with them.
	p.levels = maps.Clone(p.levels)
	for by := range p.levels {
		if !by.IsCutoff() {
			p.levels[by] = want.Levels[by]
		}
	}
	d.page.beforeAndAfterReload(func(door string, page *page) {
		got, err := page.prune(p)
		testkit.Check(t, err)
		agree(t, door, want, got)
	})
	return want
}

func (d doors) refuseToPrune(t *testing.T, p pruning, words string) {
	t.Helper()
	_, fromAPI := d.api.prune(p)
	_, fromCommand := d.command.prune(p)
	d.page.beforeAndAfterReload(func(_ string, page *page) {
		_, fromPage := page.prune(p)
		refuseAlike(t, words, fromAPI, fromCommand, fromPage)
	})
}

func TestEachCriterionOnEachKindOfTable(t *testing.T) {
	const size = "10%"
	inExample(t)
	byEachCriterion := func(t *testing.T, d doors) {
		for _, by := range recipe.Criteria() {
			for _, level := range []string{valueOf(t, by), size} {
				t.Run(string(by)+" "+level, func(t *testing.T) {
					p := pruning{levels: levels{by: level}}
					if by == recipe.Entropy && !d.isContiguous() {
						d.refuseToPrune(t, p, "composes only contiguous phrases")
					} else {
						d.pruneAlike(t, p)
					}
				})
			}
		}
	}
	each(t, byEachCriterion,
		built("phrases", phrases), given(t, "phrases", phrases),
		built("rules", rules), given(t, "rules", rules),
		built("gappy", gappy), given(t, "gappy", gappy),
		built("gapless", gapless), given(t, "gapless", gapless),
		built("smoothed", smoothed), given(t, "smoothed", smoothed),
		built("flexible", flexible), given(t, "flexible", flexible),
		built("phrases", phrases).withAlignment(t), unsorted(t), bare(t), inOneFile(t))
}

// changes ends the test unless a pruning gives another table than one without some of its settings.
func (d doors) changes(t *testing.T, without, with pruning) {
	t.Helper()
	before, err := d.api.prune(without)
	testkit.Check(t, err)
	if d.pruneAlike(t, with).Text == before.Text {
		t.Fatalf("%+v gives the table of %+v, and so tests little", with, without)
	}
}

func TestFiltersAndExtras(t *testing.T) {
	inExample(t)
	lenient := levels{recipe.PValue: "3"}
	byEachFilter := func(t *testing.T, d doors) {
		d.pruneAlike(t, pruning{})
		d.changes(t, pruning{levels: lenient}, pruning{levels: lenient, top: 1})
		d.changes(t, pruning{levels: lenient, top: 1}, pruning{levels: lenient, top: 1, column: new(1)})
		d.changes(t, pruning{levels: lenient}, pruning{levels: lenient, dropSingles: true})
		d.changes(t, pruning{}, pruning{keepWords: true})
		d.changes(t, pruning{top: 1, removed: true}, pruning{top: 1, removed: true, keepWords: true})
		d.changes(t, pruning{}, pruning{extras: recipe.Extras{Counts: true, Feature: true}})
		d.changes(t, pruning{removed: true}, pruning{removed: true, top: 2, extras: recipe.Extras{Score: true}})
	}
	each(t, byEachFilter,
		built("rules", rules), given(t, "gappy", gappy), built("flexible", flexible), unsorted(t), bare(t), inOneFile(t))
}

func TestTheSettingsOfCriteria(t *testing.T) {
	inExample(t)
	d := open(t, unsorted(t))
	for _, by := range recipe.Criteria() {
		t.Run(string(by), func(t *testing.T) {
			plain := pruning{levels: levels{by: valueOf(t, by)}}
			at := plain.levels
			d.changes(t, plain, pruning{levels: at, top: 1})
			d.changes(t, plain, pruning{levels: at, removed: true})
			if by.IsByClass() {
				d.changes(t, plain, pruning{levels: at, classes: recipe.LongerSide})
				d.changes(t, plain, pruning{levels: at, classes: recipe.OneClass})
				d.changes(t, plain, pruning{levels: levels{by: "1e-15"}}) // beyond the page's usual curves
			}
			if by.IsCutoff() {
				d.changes(t, plain, pruning{levels: levels{by: at[by], recipe.PValue: "8"}})
			}
			if by.Row().UsesProbability {
				d.changes(t, plain, pruning{levels: at, column: new(0)})
			}
			if by.Row().UsesFloor {
				d.changes(t, plain, pruning{levels: at, floor: -2})
			}
		})
	}
	noise := levels{recipe.Noise: valueOf(t, recipe.Noise)}
	shuffled := recipe.Simulation{Null: recipe.WordsNull, Runs: 2, Seed: 7}
	d.changes(t, pruning{levels: noise}, pruning{levels: noise, simulation: shuffled})
}

func TestFlexibility(t *testing.T) {
	inExample(t)
	flexibilityAlike := func(t *testing.T, d doors) {
		want, err := d.api.flexibility()
		testkit.Check(t, err)
		table := read(t, d.command.table)
		testkit.Equal(t, strings.Count(want, "\n"), strings.Count(table, "\n"))
		if len(want) <= len(table) {
			t.Fatal("no scores were added")
		}
		got, err := d.command.flexibility()
		testkit.Check(t, err)
		agree(t, "the command", want, got)
		d.page.beforeAndAfterReload(func(door string, page *page) {
			got, err := page.flexibility()
			testkit.Check(t, err)
			agree(t, door, want, got)
		})
	}
	variant := rules
	variant.Variant = recipe.FlexH1
	each(t, flexibilityAlike,
		built("smoothed", smoothed), given(t, "phrases", phrases).withAlignment(t),
		built("rules under H1", variant), given(t, "rules", rules),
		built("gapless", gapless), given(t, "gappy", gappy),
		unsorted(t), inOneFile(t))
}

// This level is reached only at scores near 100, which the page's usual curves stop short of.
func TestAVeryLowNoiseLevelOnMulti30k(t *testing.T) {
	const pairs = 8000
	contents := map[string]string{}
	for _, name := range []string{"train.fr", "train.en", "train.align"} {
		contents[name] = testkit.Head(testkit.ReadShared(t, "data/multi30k/"+name+".gz"), pairs)
	}
	t.Chdir(t.TempDir())
	for name, content := range contents {
		write(t, name, content)
	}

	d := dataset{recipe: recipe.DefaultDataset()}
	d.Files = core.Files{Source: "train.fr", Target: "train.en", Alignment: "train.align"}
	result := open(t, d).pruneAlike(t, pruning{levels: levels{recipe.Noise: "1.3e-41"}})

	// These are the figures of the first release's command.
	testkit.Equal(t, result.Entries, 251_625)
	testkit.Equal(t, result.Kept, 1515)
	testkit.Equal(t, strings.Join(result.Thresholds, " "), "98.95 99.12 98.47 97.75")
}
