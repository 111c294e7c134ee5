package job

import (
	"fmt"
	"math"
	"strings"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/decode"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// longestTyped is the most words that a typed sentence may have.
const longestTyped = 100

// TranslateTyped translates one sentence that a user has typed, with the whole table
// and with the table pruned at a step. The table must be a StoredFile.
func (x *Experiment) TranslateTyped(
	env *Env, setup Setup, step recipe.Step, typed string,
) (whole, pruned report.Rendering, _ error) {
	c, err := x.whole.Corpus(env)
	if err != nil {
		return whole, pruned, err
	}
	sentence := likeCorpus(typed, c.Source.Vocabulary, x.whole.settings.Recipe.Prepare)
	if len(sentence) > longestTyped {
		return whole, pruned, message.Message{
			Problem: fmt.Sprintf("This has more than %d words", longestTyped),
			Remedy:  "Type one sentence, or use phraselab translate",
		}
	}
	table, err := x.prune(env, step)
	if err != nil {
		return whole, pruned, err
	}
	entries, err := x.entriesFor(env, table.Lines, sentence)
	if err != nil {
		return whole, pruned, err
	}
	system, _, err := x.system(env, setup, entries)
	if err != nil {
		return whole, pruned, err
	}

	if whole, err = render(env, system, sentence, table.Selection); err != nil {
		return whole, pruned, err
	}
	system.Keeps = table.Keeps
	pruned, err = render(env, system, sentence, table.Selection)
	return whole, pruned, err
}

// render translates a sentence, and says of each phrase what a selection makes of its entry.
func render(env *Env, system decode.System, sentence decode.Sentence, selection *Selection) (report.Rendering, error) {
	request := decode.Request{Progress: parallel.Silent(env.Ctx)}
	found, err := decode.New(system).Translate([]decode.Sentence{sentence}, request)
	if err != nil {
		return report.Rendering{}, err
	}
	best := &found[0][0]
	best.Respell(sentence)
	rendering := report.Rendering{Source: sentence.String(), Text: best.Text}
	for i, target := range best.Targets() {
		phrase := best.Phrases[i]
		used := report.UsedPhrase{Source: sentence[phrase.Start:phrase.End].String(), Target: target, Copied: phrase.Copied()}
		if !used.Copied {
			used.Score = selection.Of(phrase.Entry).Score
			used.Removed = !selection.Keeps(phrase.Entry)
		}
		rendering.Phrases = append(rendering.Phrases, used)
	}
	return rendering, nil
}

var mosesEscapes = strings.NewReplacer("'", "&apos;", "’", "&apos;", `"`, "&quot;")

// likeCorpus prepares typed text as a corpus was. That may have happened before the
// corpus came here, so it takes the way that leaves the fewest words unknown.
func likeCorpus(typed string, known *corpus.Vocabulary, prepare recipe.Preparation) decode.Sentence {
	var best decode.Sentence
	fewest := math.MaxInt
	for _, way := range []recipe.Preparation{prepare, {Tokenize: true}, {Tokenize: true, Lowercase: true}} {
		prepared := string(text.Prepare(way, []byte(typed)))
		for _, line := range []string{prepared, mosesEscapes.Replace(prepared)} {
			sentence := decode.Split([]byte(line))
			if unknown := CountUnknown(sentence, known); unknown < fewest {
				best = sentence
				fewest = unknown
			}
		}
	}
	return best
}

// CountUnknown returns how many of a sentence's words a vocabulary lacks.
func CountUnknown(sentence decode.Sentence, known *corpus.Vocabulary) int {
	unknown := 0
	for _, word := range sentence {
		if known.Lookup([]byte(word)) == corpus.Unknown {
			unknown++
		}
	}
	return unknown
}

// entriesFor reads only the lines that one sentence can use. It finds them by a hash
// of each entry's first words, which it takes once for all sentences.
func (x *Experiment) entriesFor(env *Env, lines *Lines, sentence decode.Sentence) (*decode.Entries, error) {
	openings, err := x.openings.Get(func() ([]uint64, error) {
		var opener decode.Opener
		openings := make([]uint64, len(lines.Offsets))
		err := lines.Each(env, "Indexing the table", EveryEntry, func(entry int, line []byte) error {
			openings[entry] = opener.Opening(line)
			return nil
		})
		return openings, err
	})
	if err != nil {
		return nil, err
	}
	entries := decode.NewEntries(lines.File.Name(), []decode.Sentence{sentence}, env.Limits.DecoderEntries)
	wanted := func(entry int) bool {
		return entry == 0 || entries.Wants(openings[entry]) // the first entry shows the number of scores
	}
	err = lines.Each(env, "Translating", wanted, func(entry int, line []byte) error {
		return entries.Add(line, entry, int(lines.Numbers[entry]))
	})
	return entries, err
}
