package lab

import (
	"fmt"
	"math"
	"strings"

	"phraselab/internal/core/corpus"
	"phraselab/internal/core/decode"
	"phraselab/internal/core/parallel"
	"phraselab/internal/core/sweep"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// A TranslateRequest asks for a typed sentence under the whole and a pruned table.
type TranslateRequest struct {
	Experiment
	Step sweep.Step
	Text string
}

// A Rendering is a translation, phrase by phrase.
type Rendering struct {
	Source, Text string
	Phrases      []UsedPhrase
}

// A UsedPhrase is one entry in a translation.
type UsedPhrase struct {
	Source, Target string
	Score          float64 // −ln p
	Copied         bool    // the source word has no entry
	Removed        bool    // the pruned table lacks the entry
}

const longestTyped = 100

func (j *job) translate(r TranslateRequest) (both [2]Rendering, _ error) {
	t, err := j.trialOf(r.Experiment)
	if err != nil {
		return both, err
	}
	ix, err := j.indexOf(t.whole)
	if err != nil {
		return both, err
	}
	sentence := likeCorpus(r.Text, ix.Corpus.Source.Vocabulary, t.whole.dataset.Recipe.Prepare)
	if len(sentence) > longestTyped {
		return both, message.Message{Problem: fmt.Sprintf("This has more than %d words", longestTyped), Remedy: "Type one sentence, or use phraselab translate"}
	}
	s, err := j.trainingOf(t)
	if err != nil {
		return both, err
	}
	entries, err := j.entriesFor(t, s, sentence)
	if err != nil {
		return both, err
	}
	cut, err := t.cut.get(r.Step, func() (*sweep.Cut, error) { return j.tableOf(t, s).Cut(r.Step) })
	if err != nil {
		return both, err
	}
	system, _, err := j.systemOf(t, s, r.Setup, entries)
	if err != nil {
		return both, err
	}
	for i, keeps := range []func(int) bool{nil, cut.Keeps} {
		system.Keeps = keeps
		found, err := decode.New(system).Translate([]decode.Sentence{sentence}, decode.Request{Progress: parallel.Silent(j.ctx)})
		if err != nil {
			return both, err
		}
		best := &found[0][0]
		both[i] = Rendering{Source: sentence.String(), Text: best.Text}
		for k, target := range best.Targets() {
			p := best.Phrases[k]
			used := UsedPhrase{Source: sentence[p.Start:p.End].String(), Target: target, Copied: p.Copied()}
			if !used.Copied {
				used.Score, used.Removed = s.columns.Of(p.Entry).Score, !cut.Keeps(p.Entry)
			}
			both[i].Phrases = append(both[i].Phrases, used)
		}
	}
	return both, nil
}

var mosesEscapes = strings.NewReplacer("'", "&apos;", "’", "&apos;", `"`, "&quot;")

// likeCorpus prepares typed text as a corpus was. That may have happened before
// it came here, so the way is taken that leaves the fewest words unknown.
func likeCorpus(typed string, known *corpus.Vocabulary, prepare text.Preparation) (best decode.Sentence) {
	fewest := math.MaxInt
	for _, p := range []text.Preparation{prepare, {Tokenize: true}, {Tokenize: true, Lowercase: true}} {
		prepared := text.Prepare(p, []byte(typed))
		for _, line := range []string{string(prepared), mosesEscapes.Replace(string(prepared))} {
			sentence, unknown := decode.Split([]byte(line)), 0
			for _, word := range sentence {
				if known.Lookup([]byte(word)) == corpus.Unknown {
					unknown++
				}
			}
			if unknown < fewest {
				best, fewest = sentence, unknown
			}
		}
	}
	return best
}

// entriesFor reads only the lines that one sentence can use, and the first,
// which tells the number of scores.
func (j *job) entriesFor(t *trial, s *session, sentence decode.Sentence) (*decode.Table, error) {
	openings, err := t.openings.get(false, func() ([]uint64, error) {
		var opener decode.Opener
		openings := make([]uint64, len(s.offsets))
		return openings, j.eachLine(s, "Indexing the table", everyEntry, func(entry int, line []byte) error {
			openings[entry] = opener.Opening(line)
			return nil
		})
	})
	if err != nil {
		return nil, err
	}
	entries := decode.NewTable(s.dataset.File(Table).Name, []decode.Sentence{sentence}, Limits.Held)
	return entries, j.fill(entries, s, "Translating", func(entry int) bool { return entry == 0 || entries.Wants(openings[entry]) })
}
