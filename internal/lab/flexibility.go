package lab

import (
	"cmp"
	"slices"
	"strings"

	"phraselab/internal/core/corpus"
	"phraselab/internal/core/extract"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/text"
)

// The sizes of the Flexibility tab's answers.
const (
	IdiomsShown = 12
	RivalsShown = 6

	pairsExamined = 20_000
	pairsPlotted  = 1200
	contextsShown = 6
)

// An IdiomsRequest asks for a page of the frequent but inflexible pairs.
type IdiomsRequest struct {
	Dataset string
	Given   int // the side whose contexts count: 0 for the source, 1 for the target
	Page    int
}

// An IdiomPage is a page of the ranking, and the pairs to plot.
type IdiomPage struct {
	Rows             []extract.Usage
	Page             int
	Total            int             // fragments
	Examined         int             // frequent pairs
	Plotted          []extract.Usage // the most frequent ones, and after them the top fragments
	PlottedFragments int
}

// phraseSettings returns how the tab extracts: contiguous phrases, whatever the
// table has, because it is about pieces of running text.
func (s *session) phraseSettings() extract.Settings {
	settings := extract.Settings{Kind: extract.Phrases, Flexibility: true}
	if built := s.dataset.Recipe.Extract; built.Kind == extract.Phrases && s.dataset.File(Table).Made {
		settings.MaxLength = built.MaxLength
	}
	return settings
}

func (j *job) extractFrom(s *session, settings extract.Settings) (*extract.Table, error) {
	links, err := j.alignmentOf(s)
	if err != nil {
		return nil, err
	}
	ix, err := j.indexOf(s)
	if err != nil {
		return nil, err
	}
	return extract.Build(ix.Corpus, links, settings, extractionMemory, j.progress)
}

func (j *job) idioms(r IdiomsRequest) (IdiomPage, error) {
	s, err := j.open(r.Dataset)
	if err != nil {
		return IdiomPage{}, err
	}
	both, err := s.usages.get(false, func() ([2][]extract.Usage, error) {
		return derived(j, s, "usages", func() (none [2][]extract.Usage, _ error) {
			t, err := j.extractFrom(s, s.phraseSettings())
			if err != nil {
				return none, err
			}
			return t.Frequent(pairsExamined, j.progress)
		})
	})
	if err != nil {
		return IdiomPage{}, err
	}
	usages := both[r.Given&1]
	fragments := extract.Fragments(usages)
	page := IdiomPage{Total: len(fragments), Examined: len(usages), Page: max(0, min(r.Page, (len(fragments)-1)/IdiomsShown))}
	page.Rows = fragments[page.Page*IdiomsShown : min(len(fragments), (page.Page+1)*IdiomsShown)]
	others := slices.DeleteFunc(slices.Clone(usages[:min(len(usages), pairsPlotted)]), func(u extract.Usage) bool { return u.IsFragment() })
	page.PlottedFragments = min(len(fragments), pairsPlotted/4)
	page.Plotted = slices.Concat(others, fragments[:page.PlottedFragments])
	return page, nil
}

// A RivalsRequest asks for the translations of a phrase, with their contexts.
type RivalsRequest struct {
	Dataset string
	Given   int
	Phrases [2]string // the other side's may be empty
}

// A RivalPage has the most frequent translations, and the one asked for.
type RivalPage struct {
	Rivals []extract.Usage
	Total  int
	Chosen int // in Rivals; -1 if the pair is never extracted
}

func (j *job) rivals(r RivalsRequest) (RivalPage, error) {
	s, err := j.open(r.Dataset)
	if err != nil {
		return RivalPage{}, err
	}
	links, err := j.alignmentOf(s)
	if err != nil {
		return RivalPage{}, err
	}
	ix, err := j.indexOf(s)
	if err != nil {
		return RivalPage{}, err
	}
	given := r.Given & 1
	phrase := lookUp(ix.Corpus.Sides()[given].Vocabulary, r.Phrases[given], s.dataset.Recipe.Prepare)
	var sentences []int
	for _, i := range ix.NewCounter().Sentences(given, phrase) {
		sentences = append(sentences, int(i))
	}
	all, err := extract.NewExtractor(ix.Corpus, links, s.phraseSettings()).Rivals(given, phrase, sentences, contextsShown, j.progress)
	page := RivalPage{Rivals: all[:min(len(all), RivalsShown)], Total: len(all)}
	other := string(text.Normalize([]byte(strings.Join(strings.Fields(r.Phrases[1-given]), " "))))
	page.Chosen = slices.IndexFunc(all, func(u extract.Usage) bool { return u.Phrases[1-given] == cmp.Or(other, u.Phrases[1-given]) })
	if page.Chosen >= RivalsShown {
		page.Rivals, page.Chosen = append(page.Rivals, all[page.Chosen]), RivalsShown
	}
	return page, err
}

// lookUp returns a typed phrase as words of a corpus: as it is typed, or if the
// corpus lacks that, prepared as the corpus was.
func lookUp(v *corpus.Vocabulary, typed string, prepare text.Preparation) (phrase []corpus.Word) {
	var words text.Words
	for _, line := range [][]byte{[]byte(typed), text.Prepare(prepare, []byte(typed))} {
		phrase = phrase[:0]
		words.Split(line)
		for i := range words.Len() {
			phrase = append(phrase, v.Lookup(words.At(i)))
		}
		if !slices.Contains(phrase, corpus.Unknown) {
			break
		}
	}
	return phrase
}

// annotatorOf extracts again, for the flexibility of the table's own entries.
func (j *job) annotatorOf(s *session) (*extract.Annotator, error) {
	settings := s.dataset.Recipe.Extract
	if !s.dataset.File(Table).Made {
		r, err := j.openPart(s, "Reading", Table)
		if err == nil {
			settings, err = extract.SettingsLike(j.ctx, r, prune.Options{SkipBad: true})
		}
		if err != nil {
			return nil, err
		}
	}
	settings.Flexibility = true
	t, err := j.extractFrom(s, settings)
	if err != nil {
		return nil, err
	}
	return t.NewAnnotator(s.dataset.File(Table).Name), nil
}
