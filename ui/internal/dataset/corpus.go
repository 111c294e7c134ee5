package dataset

import (
	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
)

// A Corpus is the state that the tabs of an open corpus share.
type Corpus struct {
	Noise *Noise
	Boxes *kit.Boxes
	// DownloadNotices are those of the last download.
	DownloadNotices []message.Message

	page     *kit.Page
	scope    *kit.Scope
	open     *Open
	settings *CorpusSettings
	download *kit.Task

	sharedReview string // as it was last seen
}

// NewCorpus returns the shared state of a corpus, which lasts until that is
// closed. If the classes of the settings do not suit its table, they are changed.
func NewCorpus(page *kit.Page, open *Open, settings *CorpusSettings) *Corpus {
	classes, err := settings.Classes.For(open.Dataset.Report.Linked)
	if err != nil {
		classes = recipe.SourceLength
	}
	settings.Classes = classes

	scope := kit.NewScope(page)
	open.OnClose(scope.Close)
	return &Corpus{
		Noise:    &Noise{Curves: kit.NewQuery(scope, protocol.Noise), open: open, settings: settings},
		Boxes:    kit.NewBoxes(page),
		page:     page,
		scope:    scope,
		open:     open,
		settings: settings,
	}
}

// Sync follows every change of state, before the tabs do.
func (c *Corpus) Sync() {
	// Curves of other classes must not count as current, even if no tab asks anew.
	c.Noise.Curves.Wanted = c.Noise.Request()
}

// Selection returns the corpus's table under a rule, as the worker takes it.
func (c *Corpus) Selection(rule recipe.Rule) protocol.Selection {
	return protocol.Selection{Dataset: c.open.Dataset.ID, Rule: rule, Classes: c.settings.Classes}
}

// Download saves the entries that a rule keeps or removes, as the settings say.
func (c *Corpus) Download(rule recipe.Rule) {
	options := c.settings.Download
	request := protocol.ExportRequest{
		Selection:   c.Selection(rule),
		Removed:     options.Removed,
		Gzip:        options.Gzip,
		Flexibility: options.Flexibility,
		Extras:      options.Extras,
	}
	ending := ".kept"
	if options.Removed {
		ending = ".removed"
	}
	name := c.downloadName(c.open.Dataset.File(protocol.TableRole).Name, ending)
	save := func(exported protocol.Exported, file protocol.Blob) {
		c.DownloadNotices = exported.Notices
		c.page.Host.Save(name, file)
	}
	c.download.Drop()
	c.download = kit.Start(c.scope, protocol.Export, request, save, nil)
}

// DownloadReordering saves the lines of a reordering table whose pairs a rule keeps.
func (c *Corpus) DownloadReordering(rule recipe.Rule, fileName string, content protocol.Blob) {
	request := protocol.ReorderingRequest{Selection: c.Selection(rule), Name: fileName, Gzip: c.settings.Download.Gzip}
	name := c.downloadName(fileName, ".kept")
	save := func(filtered report.Filtered, file protocol.Blob) {
		tally := message.Commas(filtered.Kept) + " of " + kit.EntryCount(filtered.Entries) + " kept"
		c.DownloadNotices = append([]message.Message{{File: fileName, Problem: tally}}, filtered.Notices...)
		c.page.Host.Save(name, file)
	}
	c.download.Drop()
	c.download = kit.Start(c.scope, protocol.FilterReordering, request, save, nil, content)
}

func (c *Corpus) downloadName(original, ending string) string {
	if c.settings.Download.Gzip {
		ending += ".gz"
	}
	return protocol.BaseName(original) + ending
}
