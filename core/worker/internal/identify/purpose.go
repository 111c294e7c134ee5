package identify

import (
	"io"
	"slices"
	"strings"

	"phraselab/core/internal/evalfile"
	"phraselab/core/internal/flaw"
	"phraselab/core/internal/job"
	"phraselab/core/internal/text"
	"phraselab/core/worker/internal/call"
	"phraselab/core/worker/internal/library"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
)

// A dropped is a file with what it would be in a corpus, and in a comparison.
type dropped struct {
	protocol.File
	look
	held []*evalfile.File // its references and outputs; nil if it cannot be compared
}

// Purpose decides whether files are a corpus or a comparison. Their content goes first, then their
// names, and last the place where they were dropped.
func Purpose(c *call.Call, drop protocol.Drop) (protocol.Decision, error) {
	var files []dropped
	for i, f := range drop.Files {
		seen := lookAt(c, f, library.Content{Blob: c.Blobs[i]})
		if seen.isOnlyForCorpus() {
			return protocol.Decision{Purpose: protocol.ForCorpus}, nil
		}
		files = append(files, dropped{File: f, look: seen})
	}
	for i := range files {
		files[i].held = heldBy(c, files[i], c.Blobs[i], len(files) == 1)
	}

	decision, isClear := byContent(files, drop.OnCompare)
	hasReferenceName := protocol.LookLikeOutputs(drop.Files)
	switch {
	case isClear:
	case hasReferenceName:
		decision = comparison("one is named as a reference")
	case drop.OnCompare:
		decision = comparison("they were dropped on the Compare tab")
	default:
		decision = corpus("nothing shows them to be the outputs of translation systems")
	}
	decision.IsWhole = hasReferenceName || slices.ContainsFunc(files, dropped.isWholeComparison)
	return decision, c.Ctx.Err()
}

func corpus(reason string) protocol.Decision {
	return protocol.Decision{Purpose: protocol.ForCorpus, Reason: reason}
}

func comparison(reason string) protocol.Decision {
	return protocol.Decision{Purpose: protocol.ForComparison, Reason: reason}
}

// isOnlyForCorpus is true of the files that no comparison can use.
func (l look) isOnlyForCorpus() bool {
	if l.kind == bothSides {
		return slices.Contains([]recipe.CorpusFormat{"bars", "tmx", "po", "xliff", "zip"}, l.layout.Format)
	}
	// An n-best list has the bars of a table, but starts with the number of its sentence.
	return l.kind == phraseTable && !strings.HasPrefix(string(l.block.Data), "0 |||") || l.kind == links
}

func byContent(files []dropped, onCompare bool) (_ protocol.Decision, isClear bool) {
	all := func(holds func(dropped) bool) bool {
		return len(files) > 0 && !slices.ContainsFunc(files, func(f dropped) bool { return !holds(f) })
	}
	some := func(holds func(dropped) bool) bool { return slices.ContainsFunc(files, holds) }
	hasSource := some(dropped.IsNamedSource)
	isTwoSides := len(files) == 2 && all(func(f dropped) bool { return f.kind == plainText })
	texts := textsOf(files)

	switch {
	case all(dropped.holdsScoresOrParses), some(dropped.isTestSet):
		return comparison(""), true
	case isTwoSides && hasSource && some(dropped.IsNamedTarget) && !onCompare: // such as a corpus of paraphrases
		return corpus("they are named as source and target"), true
	case anyTwo(texts, flaw.Wording.SaysTheSame):
		return comparison("two texts say the same in one language, line by line"), true
	case onCompare && (!isTwoSides || hasSource): // a comparison may have its source, also in a column
		return protocol.Decision{}, false
	case len(files) == 1 && files[0].holdsPairs():
		return corpus("it has sentences with their translations"), true
	case isTwoSides && anyTwo(texts, flaw.Wording.DiffersInLanguage):
		return corpus("they are in different languages"), true
	}
	return protocol.Decision{}, false
}

func (f dropped) holdsPairs() bool { return f.kind == bothSides && f.layout.Problem == "" }

// holdsScoresOrParses is false of a corpus with a column of scores beside its sentences.
func (f dropped) holdsScoresOrParses() bool {
	return f.held != nil && f.held[0].Kind != recipe.TextInput && (!f.holdsPairs() || len(f.held) > 1)
}

func (f dropped) isTestSet() bool { return f.held != nil && f.held[0].InTestSet }

// isWholeComparison reports whether a file has several systems, with their reference if they need one.
func (f dropped) isWholeComparison() bool {
	isReference := func(held *evalfile.File) bool { return held.Role == evalfile.Reference }
	return len(f.held) > 2 && slices.ContainsFunc(f.held, isReference)
}

// textsOf returns the wording of the first few references and outputs that files hold.
func textsOf(files []dropped) []flaw.Wording {
	const enoughTexts = 12
	var texts []flaw.Wording
	for _, f := range files {
		for _, held := range f.held {
			if held.Kind != recipe.TextInput || len(texts) == enoughTexts {
				continue
			}
			var lines []string
			for _, segment := range held.Segments {
				lines = append(lines, segment.Text)
			}
			texts = append(texts, flaw.WordingOf(lines))
		}
	}
	return texts
}

func anyTwo(texts []flaw.Wording, related func(a, b flaw.Wording) bool) bool {
	for i, a := range texts {
		if slices.ContainsFunc(texts[:i], func(b flaw.Wording) bool { return related(a, b) }) {
			return true
		}
	}
	return false
}

// heldBy reads a file as a comparison would. Of plain text, the start is enough. Another file must
// be read whole, so one that is far larger than any test set is taken for none.
func heldBy(c *call.Call, f dropped, content protocol.Blob, alone bool) (held []*evalfile.File) {
	const largest = 20e6
	if f.kind == plainText {
		content = protocol.Bytes(f.block.Data)
	}
	if content.Size() > largest {
		return nil
	}
	listed := evalfile.Listed{AsOutput: true, Alone: alone}
	how := job.Reading{Verb: "Looking at"}
	how.Archive = func(zipped io.Reader, _ string, limit text.Limit) (err error) {
		held, err = evalfile.ReadWorkbook(c.Ctx, f.Name, zipped, limit, recipe.InputOptions{}, listed)
		return err
	}
	err := call.NewFile(f.Name, protocol.OutputRole, content, "").Read(c.Env(), how, func(r *text.Reader) (err error) {
		held, err = evalfile.ReadAll(c.Ctx, r, recipe.InputOptions{}, listed)
		return err
	})
	if err != nil {
		return nil
	}
	return held
}
