package worker

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"phraselab/core/internal/compare"
	"phraselab/core/internal/decode"
	"phraselab/core/internal/job"
	"phraselab/core/internal/sweep"
	"phraselab/core/worker/internal/browse"
	"phraselab/core/worker/internal/call"
	"phraselab/core/worker/internal/library"
	"phraselab/core/worker/internal/session"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
)

// experiments answers the questions of the Experiment tab.
type experiments struct {
	library  *library.Library
	sessions *session.Sessions
}

func (e experiments) register(h handlers) {
	handle(h, protocol.RunSweep, e.sweep)
	handle(h, protocol.Changes, e.changes)
	handle(h, protocol.SendToCompare, e.sendToCompare)
	handle(h, protocol.Translate, e.translate)
}

func setupOf(s protocol.Setup) job.Setup {
	return job.Setup{Search: s.Search, Order: s.Order, Weights: s.Weights}
}

func (e experiments) sweep(c *call.Call, r protocol.SweepRequest) (protocol.Sweep, error) {
	steps, err := r.Plan.Steps()
	if err != nil {
		return protocol.Sweep{}, err
	}
	x, err := e.sessions.Experiment(c, r.Experiment)
	if err != nil {
		return protocol.Sweep{}, err
	}
	newPoints := min(1, r.Round)
	swept, err := x.Continue(c.Env(), setupOf(r.Setup), steps, uint64(r.Seed), newPoints)
	if err != nil {
		return protocol.Sweep{}, err
	}

	result := protocol.Sweep{
		Report:    swept.Report,
		Done:      swept.Done,
		Planned:   len(steps),
		Sentences: len(x.Set.Source),
		Sample:    sampleOf(x.Set),
		Hurt:      hurtSentence(swept),
		Notices:   slices.Clone(x.Notices),
	}
	if swept.Unsaved != nil {
		result.Notices = append(result.Notices, message.Message{Problem: fmt.Sprintf(
			"Some points last only until the page is closed or reloaded, since they could not be stored: %v", swept.Unsaved)})
	}
	return result, nil
}

// sampleOf returns a sentence of middling length, or else the start of the first.
func sampleOf(set *decode.TestSet) string {
	const shortest, longest = 6, 14
	for _, sentence := range set.Source {
		if shortest <= len(sentence) && len(sentence) <= longest {
			return sentence.String()
		}
	}
	return decode.Sentence(first(longest, set.Source[0])).String()
}

// hurtSentence returns the shortest test sentence with a word that the whole table translates, and that
// at α + ε copies. It returns "" if there is none.
func hurtSentence(swept *job.Swept) string {
	at := slices.IndexFunc(swept.Points, func(p sweep.Point) bool { return p.Step == recipe.DefaultStep() })
	if at < 0 || swept.Report == nil {
		return ""
	}
	var shortest decode.Sentence
	for i, sentence := range swept.Set.Source {
		whole, pruned := strings.Fields(swept.Points[0].Outputs[i]), strings.Fields(swept.Points[at].Outputs[i])
		isLost := func(word string) bool { return slices.Contains(pruned, word) && !slices.Contains(whole, word) }
		isCopiedAnyway := func(word string) bool { return len(word) > 1 && slices.Contains(whole, word) }
		isTelling := slices.ContainsFunc(sentence, isLost) && !slices.ContainsFunc(sentence, isCopiedAnyway)
		if isTelling && (shortest == nil || len(sentence) < len(shortest)) {
			shortest = sentence
		}
	}
	return shortest.String()
}

// A pointPair is a test set with its translations by the whole and a pruned table.
type pointPair struct {
	set           *decode.TestSet
	whole, pruned sweep.Point
}

func (e experiments) pair(c *call.Call, r protocol.PointRequest) (pointPair, error) {
	x, err := e.sessions.Experiment(c, r.Experiment)
	if err != nil {
		return pointPair{}, err
	}
	whole, hasWhole := x.Known(c.Env(), setupOf(r.Setup), recipe.Step{})
	pruned, hasPruned := x.Known(c.Env(), setupOf(r.Setup), r.Step)
	if !hasWhole || !hasPruned {
		return pointPair{}, errors.New("this point is no longer stored; run the sweep again")
	}
	return pointPair{set: x.Set, whole: whole, pruned: pruned}, nil
}

func (e experiments) changes(c *call.Call, r protocol.PointRequest) (protocol.ChangePage, error) {
	p, err := e.pair(c, r)
	if err != nil {
		return protocol.ChangePage{}, err
	}
	changes, err := sweep.Changes(c.Ctx, p.set, p.whole, p.pruned)
	if err != nil {
		return protocol.ChangePage{}, err
	}

	page := protocol.ChangePage{Total: len(changes), Page: browse.NearestPage(r.Page, len(changes), protocol.ChangesShown)}
	for _, change := range changes {
		if change.Effect > 0 {
			page.Better++
		} else if change.Effect < 0 {
			page.Worse++
		}
	}
	for _, change := range first(protocol.ChangesShown, changes[page.Page*protocol.ChangesShown:]) {
		i := change.Sentence
		row := protocol.ChangedSentence{Change: change, Source: p.set.Source[i].String(), Reference: p.set.References[0][i]}
		row.Whole, row.Pruned = compare.Diff(p.whole.Outputs[i], p.pruned.Outputs[i], false)
		page.Rows = append(page.Rows, row)
	}
	return page, nil
}

// sendToCompare makes a test set of the reference, and of the outputs of a point and
// of the unpruned table.
func (e experiments) sendToCompare(c *call.Call, r protocol.PointRequest) (protocol.Imported, error) {
	p, err := e.pair(c, r)
	if err != nil {
		return protocol.Imported{}, err
	}
	from, _, err := e.library.Find(c.Ctx, r.Dataset)
	if err != nil {
		return protocol.Imported{}, err
	}
	record := protocol.Dataset{
		Kind:    protocol.TestSet,
		Name:    from.Name + ": " + p.pruned.Name() + " against unpruned",
		Credit:  from.Credit,
		Example: from.Example,
	}
	var blobs []protocol.Blob
	add := func(name string, role protocol.Role, lines []string) {
		content := protocol.Bytes(strings.Join(lines, "\n") + "\n")
		record.Files = append(record.Files, protocol.File{Name: name, Role: role, Size: content.Size()})
		blobs = append(blobs, content)
	}
	add("reference", protocol.ReferenceRole, p.set.References[0])
	add(p.whole.Name(), protocol.OutputRole, p.whole.Outputs)
	add(p.pruned.Name(), protocol.OutputRole, p.pruned.Outputs)
	return e.library.AddTestSet(c, record, blobs)
}

func (e experiments) translate(c *call.Call, r protocol.TranslateRequest) (protocol.Translated, error) {
	x, err := e.sessions.Experiment(c, r.Experiment)
	if err != nil {
		return protocol.Translated{}, err
	}
	whole, pruned, err := x.TranslateTyped(c.Env(), setupOf(r.Setup), r.Step, r.Text)
	return protocol.Translated{Whole: whole, Pruned: pruned}, err
}
