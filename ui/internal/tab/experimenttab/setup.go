package experimenttab

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/panel"
	"phraselab/ui/internal/tab"
)

// A Setup has the controls for what is pruned by, and tested on.
type Setup struct {
	*tab.Env
	settings      *Settings
	scope         *kit.Scope
	sweep         *Sweep
	addingTestSet *kit.Task
}

// Uses reports whether a criterion is switched on.
func (s *Setup) Uses(by recipe.Criterion) bool { return *s.settings.Plan.Levels(by) != "" }

// Use switches a criterion on, with its usual levels, or off.
func (s *Setup) Use(by recipe.Criterion, on bool) {
	plan := &s.settings.Plan
	*plan.Levels(by) = ""
	if on {
		*plan.Levels(by) = usualLevels(by, plan)
	}
	if !s.Uses(recipe.PValue) { // there are no sizes to match
		for _, other := range recipe.Criteria() {
			if levels := plan.Levels(other); strings.Contains(strings.ToLower(*levels), recipe.Match) {
				*levels = usualLevels(other, plan)
			}
		}
	}
	if _, err := plan.Steps(); err != nil {
		*plan.Levels(by) = ""
		s.Page.Problem = err.Error()
	}
	s.Corpus.Boxes.Reset()
}

func (s *Setup) card() g.Node {
	return h.Section(h.ID("setup"), h.Class("card aside"),
		h.H2(g.Text("Prune by")),
		h.Ul(h.Class("criteria"), g.Map(recipe.Criteria(), s.criterionView)),
		kit.Hint("A level can also be a size, such as 10%. "+
			"“match” gives the sizes of the p-value's levels, as nearly as ties allow."),
		s.KeepWordsBox(),
		s.sweep.RunButton(),
		h.H2(g.Text("Test on")),
		s.testSetView(),
		s.decoderView())
}

// KeepWordsBox switches the keeping of words on or off, for all pruned tables.
func (s *Setup) KeepWordsBox() g.Node {
	return s.Page.Checkbox("sweep-keep-words", "Keep an entry for every source word", &s.settings.Plan.KeepWords)
}

func (s *Setup) criterionView(by recipe.Criterion) g.Node {
	setLevels := func(typed string) error {
		if strings.TrimSpace(typed) == "" {
			return message.Message{Problem: "Type a level, or switch the criterion off"}
		}
		return s.settings.try(func(changed *Settings) { *changed.Plan.Levels(by) = typed })
	}
	levelsBox := func() g.Node {
		return s.Corpus.Boxes.Checked("levels-"+string(by), *s.settings.Plan.Levels(by), setLevels,
			h.Class("grow"), h.Aria("label", "Levels of "+by.Label()))
	}
	toggle := s.Page.Toggle("use-"+string(by), by.Title(), s.Uses(by), func(on bool) { s.Use(by, on) })
	return h.Li(kit.Row(toggle, g.Iff(s.Uses(by), levelsBox)), kit.Hint(by.Row().Summary))
}

// A number is a whole number of the setup.
type number struct {
	id, label string
	least     int
	in        func(*protocol.Setup) *int
}

var (
	holdOut = number{
		id: "hold-out", label: "Sentence pairs to hold out", least: 1,
		in: func(s *protocol.Setup) *int { return &s.HoldOut },
	}
	decoderNumbers = []number{
		{
			id: "order", label: "Order of the language model", least: 1,
			in: func(s *protocol.Setup) *int { return &s.Order },
		},
		{
			id: "stack", label: "Hypotheses in each stack", least: 1,
			in: func(s *protocol.Setup) *int { return &s.Search.Stack },
		},
		{
			id: "distortion", label: "Longest jump, in words", least: 0,
			in: func(s *protocol.Setup) *int { return &s.Search.Distortion },
		},
		{
			id: "sweep-seed", label: "Seed", least: 0,
			in: func(s *protocol.Setup) *int { return &s.Seed },
		},
	}
)

func (s *Setup) numberField(field number) g.Node {
	set := func(typed string) error {
		n, err := strconv.Atoi(strings.TrimSpace(typed))
		if err != nil || n < field.least {
			return message.Message{Problem: "Type a whole number from " + strconv.Itoa(field.least) + " up"}
		}
		return s.settings.try(func(changed *Settings) { *field.in(&changed.Setup) = n })
	}
	inEffect := s.sweep.Experiment().Setup
	value := strconv.Itoa(*field.in(&inEffect))
	box := s.Corpus.Boxes.Checked(field.id, value, set, h.Class("short"), g.Attr("inputmode", "numeric"))
	return kit.Field(field.label, box)
}

func (s *Setup) testSetView() g.Node {
	d := s.Dataset()
	holdsOut := s.sweep.Experiment().HoldOut > 0
	tested := h.P(h.ID("test-files"), h.Class("provenance"),
		panel.FileUsedAs("Source", d.File(protocol.TestSourceRole)),
		panel.FileUsedAs("Reference", d.File(protocol.TestReferenceRole)))
	if holdsOut {
		tested = g.Group{
			s.numberField(holdOut),
			kit.Hint("They are drawn at random. The table and the language model are built anew from the others."),
		}
	}
	options := kit.EitherOr("The test set", "Held-out sentences")
	return g.Group{
		g.If(d.HasTestSet(), kit.Buttons(s.Page, "test-on", "Test set", holdsOut, options, s.setHoldingOut)),
		tested,
		g.Iff(d.ID != protocol.ExampleID, s.testSetInput),
	}
}

func (s *Setup) setHoldingOut(on bool) {
	s.settings.HoldOut = 0
	if on {
		s.settings.HoldOut = s.sweep.usualHoldOut()
	}
}

func (s *Setup) testSetInput() g.Node {
	return h.Label(h.Class("drop slim"),
		s.Page.FileInput("test-set", s.addTestSet, h.Multiple()),
		h.Span(
			kit.Strong("Drop a test set here, or choose it: "),
			g.Text("its source and a reference, or one file with both.")))
}

// addTestSet stores the user's test set with the corpus, and tests on it from then on.
func (s *Setup) addTestSet(files []protocol.File, blobs []protocol.Blob) {
	added := func(listing protocol.Listing, _ protocol.Blob) {
		s.settings.HoldOut = 0
		s.Page.Problem = ""
		s.Importer.StoredFilesChanged()
		s.Library.SetListing(listing)
	}
	s.addingTestSet.Drop()
	s.sweep.Query.Drop()
	request := protocol.TestFilesRequest{Dataset: s.Dataset().ID, Files: files}
	s.addingTestSet = kit.Start(s.scope, protocol.AddTestFiles, request, added, nil, blobs...)
}

func (s *Setup) decoderView() g.Node {
	weights := s.settings.Weights
	if weights == "" {
		weights = recipe.DefaultWeights(s.Dataset().Report.Scores).Format("\n")
	}
	return kit.Folded("decoder", "Decoder settings",
		g.Map(decoderNumbers, s.numberField),
		h.Label(h.For("weights"), g.Text("Weights")),
		h.Textarea(h.Rows("5"), g.Attr("spellcheck", "false"), g.Text(weights),
			s.Page.On("change", "weights", func(typed string) { s.settings.Weights = typed })),
		kit.Hint("These start as Moses' untuned weights, and are the same for every table. "+
			"Paste those of “phraselab tune”, or empty the box to go back."))
}
