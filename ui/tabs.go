package ui

import (
	"phraselab/ui/internal/nav"
	"phraselab/ui/internal/tab"
	"phraselab/ui/internal/tab/comparetab"
	"phraselab/ui/internal/tab/datatab"
	"phraselab/ui/internal/tab/experimenttab"
	"phraselab/ui/internal/tab/flexibilitytab"
	"phraselab/ui/internal/tab/glossarytab"
	"phraselab/ui/internal/tab/learntab"
	"phraselab/ui/internal/tab/noisetab"
	"phraselab/ui/internal/tab/playtab"
	"phraselab/ui/internal/tab/prunetab"
	"phraselab/ui/internal/tab/starttab"
)

// listTabs returns the tabs of one page. The rest of the page knows of a tab only
// what its line here says.
func listTabs() tab.List {
	return tab.List{
		{Name: nav.StartTab, Needs: tab.Nothing, New: starttab.New, LinksTo: nav.PruneTab},
		{Name: nav.LearnTab, Title: "Learn", Needs: tab.ByLesson, New: learntab.New, Course: learntab.Course{}},
		{Name: nav.PlayTab, Title: "Playground", Needs: tab.Nothing, New: playtab.New, Settings: playtab.UsualSettings},
		{Name: nav.DataTab, Title: "Data", Needs: tab.Nothing, New: datatab.New, LinksTo: nav.PruneTab},
		{Name: nav.PruneTab, Title: "Prune", Needs: tab.Corpus, New: prunetab.New},
		{Name: nav.NoiseTab, Title: "Noise", Needs: tab.Corpus, New: noisetab.New},
		{Name: nav.FlexibilityTab, Title: "Flexibility", Needs: tab.Corpus, New: flexibilitytab.New},
		{Name: nav.GlossaryTab, Title: "Glossary", Needs: tab.Corpus, New: glossarytab.New},
		{Name: nav.CompareTab, Title: "Compare", Needs: tab.TestSet, New: comparetab.New},
		{
			Name: nav.ExperimentTab, Title: "Experiment", Needs: tab.Corpus, New: experimenttab.New,
			Settings: experimenttab.UsualSettings,
		},
	}
}
