// Package play takes a typed corpus through the pipeline, anew for each key. Nothing is stored.
package play

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/extract"
	"phraselab/core/internal/job"
	"phraselab/core/worker/internal/browse"
	"phraselab/core/worker/internal/call"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
)

// Run aligns the sentence pairs, extracts their phrase pairs, and scores those.
func Run(c *call.Call, r protocol.PlayRequest) (protocol.Played, error) {
	quiet := call.Call{Ctx: c.Ctx, NewBlob: protocol.NewBytesWriter, Report: func(protocol.Progress) {}}
	env := quiet.Env()
	played := split(r.Text)
	if played.Sentences == 0 || played.TooLarge != "" {
		return played, nil
	}

	settings := job.Settings{Recipe: recipe.DefaultDataset()}
	settings.Recipe.Prepare = recipe.Preparation{Tokenize: true, Lowercase: true}
	files := job.Files{
		Source: &job.MemoryFile{Label: "the left side", Data: []byte(played.Sides[corpus.Source])},
		Target: &job.MemoryFile{Label: "the right side", Data: []byte(played.Sides[corpus.Target])},
	}
	links, names, err := correctedLinks(env, job.NewDataset(files, settings), r.Corrections)
	if err != nil {
		return played, err
	}
	files.Alignment = &job.MemoryFile{Label: "the links", Data: []byte(links)}
	files.AlignmentMade = true // so that no other way of counting is suspected
	d := job.NewDataset(files, settings)

	played.Sentence = max(0, min(r.Sentence, len(names)-1))
	played.Name = names[played.Sentence]
	if played.Story, err = d.Story(env, played.Sentence); err != nil {
		return played, err
	}
	selection, err := d.Select(env, recipe.Rule{Threshold: r.Threshold}, "")
	if errors.Is(err, extract.ErrNoPairs) {
		return played, nil
	}
	if err != nil {
		return played, err
	}
	played.Kept = selection.Kept()
	view := browse.View{Selection: selection, Dataset: d, Classes: recipe.SourceLength}
	request := protocol.EntriesRequest{EntryQuery: protocol.EntryQuery{Page: r.Page}, Size: protocol.PlayPageSize}
	played.Table, err = new(browse.List).Page(env, view, request)
	return played, err
}

// split finds the two sides of a text.
func split(text string) protocol.Played {
	var played protocol.Played
	var sources, targets strings.Builder
	for i, line := range strings.Split(text, "\n") {
		source, target := sidesOf(line)
		if source == "" || target == "" {
			if strings.TrimSpace(line) != "" {
				played.Unpaired = append(played.Unpaired, i+1)
			}
			continue
		}
		played.Sentences++
		sources.WriteString(source + "\n")
		targets.WriteString(target + "\n")
		if max(len(strings.Fields(source)), len(strings.Fields(target))) > protocol.MostPlayWords {
			played.TooLarge = fmt.Sprintf("line %d has a sentence of more than %d words", i+1, protocol.MostPlayWords)
		}
	}
	if played.Sentences > protocol.MostPlayPairs {
		played.TooLarge = fmt.Sprintf("it has more than %d sentence pairs", protocol.MostPlayPairs)
	}
	played.Sides = [2]string{corpus.Source: sources.String(), corpus.Target: targets.String()}
	return played
}

// sidesOf splits a line at the first kind of separator that it has. It returns nothing if
// there are not just two parts, since it cannot know which are meant.
func sidesOf(line string) (source, target string) {
	for _, separator := range []string{"\t", "|||", " = "} {
		switch parts := strings.Split(strings.TrimSpace(line), separator); len(parts) {
		case 1:
		case 2:
			return strings.TrimSpace(parts[0]), strings.TrimSpace(parts[1])
		default:
			return "", ""
		}
	}
	return "", ""
}

// correctedLinks returns a dataset's alignment as a file, with the user's own lines in place of the
// aligner's. It also returns the name of each sentence pair.
func correctedLinks(env *job.Env, d *job.Dataset, corrections string) (file string, names []string, _ error) {
	c, err := d.Corpus(env)
	if err != nil {
		return "", nil, err
	}
	links, err := d.Alignment(env)
	if err != nil {
		return "", nil, err
	}
	var written bytes.Buffer
	if err := links.Write(&written, c); err != nil {
		return "", nil, err
	}
	lines := strings.Split(written.String(), "\n")
	own := protocol.ReadCorrections(corrections)
	for sentence := range c.Len() {
		source := c.Source.Vocabulary.Join(c.Source.Sentence(sentence))
		target := c.Target.Vocabulary.Join(c.Target.Sentence(sentence))
		name := source + " = " + target
		names = append(names, name)
		if corrected, ok := own[name]; ok {
			lines[c.Lines[sentence]-1] = corrected
		}
	}
	return strings.Join(lines, "\n"), names, nil
}
