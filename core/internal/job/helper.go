package job

import (
	"io"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/decode"
	"phraselab/core/internal/pool"
	"phraselab/core/internal/resample"
	"phraselab/core/internal/scan"
	"phraselab/core/internal/text"
)

// A Helper is the other end of Env.Pool. Briefings give it a copy of the caller's dataset, of which
// it makes the stages that its pieces need, by the same code as the caller does.
//
// Each kind of work has a file whose name starts with "shared", with both of its ends.
type Helper struct {
	env     *Env     // of the current message
	dataset *Dataset // the copy

	scorer  *scan.Helper
	system  decode.System
	decoder *decode.Decoder
	trials  resample.Helper
}

// The names of a helper's duties.
const (
	corpusDuty    = "take a corpus"
	tableDuty     = "take a scored table"
	directionDuty = "align in one direction"
	indexDuty     = "index the corpus"
	modelDuty     = "make the model of Noise"
	shuffleDuty   = "count in a shuffled corpus"
	systemDuty    = "make a translation system"
	pruningDuty   = "prune the system"
	sentencesDuty = "translate sentences"
)

var duties = pool.Duties[*Helper]{
	corpusDuty:          pool.Taking((*Helper).takeCorpus),
	tableDuty:           (*Helper).takeTable,
	directionDuty:       pool.Taking((*Helper).alignDirection),
	indexDuty:           (*Helper).makeScorer,
	scan.BatchDuty:      (*Helper).scoreBatch,
	modelDuty:           pool.Taking((*Helper).makeNoiseModel),
	shuffleDuty:         pool.Taking((*Helper).shuffle),
	systemDuty:          pool.Taking((*Helper).makeSystem),
	pruningDuty:         (*Helper).pruneSystem,
	sentencesDuty:       pool.Taking((*Helper).translate),
	resample.SeriesDuty: (*Helper).takeSeries,
	resample.TrialsDuty: (*Helper).runTrials,
}

// Answer does what a message asks. Calls must not overlap.
func (h *Helper) Answer(env *Env, m pool.Message) ([]byte, error) {
	h.env = env
	return duties.Answer(h, m)
}

func (h *Helper) takeSeries(m pool.Message) ([]byte, error) {
	return nil, h.trials.Take(h.env.Ctx, m.Body)
}

func (h *Helper) runTrials(m pool.Message) ([]byte, error) { return h.trials.Run(m.Body) }

// corpusBriefing starts a helper's copy of a dataset.
func corpusBriefing(c *corpus.Corpus) pool.Briefing {
	return pool.Briefing{Key: c, Pack: func() pool.Message { return pool.NewMessage(corpusDuty, c.Pack()) }}
}

func (h *Helper) takeCorpus(packed corpus.Packed) ([]byte, error) {
	*h = Helper{env: h.env, dataset: NewDataset(Files{}, Settings{})}
	h.dataset.corpus.Put(packed.Unpack())
	return nil, nil
}

// wordsOf returns the size of a corpus, by which plans go.
func wordsOf(c *corpus.Corpus) int64 { return int64(len(c.Source.Words) + len(c.Target.Words)) }

// A packedTable is what a helper needs beside a table's text, which travels by reference.
type packedTable struct {
	Name    string
	Outline ScoresOutline
	Scores  []byte
}

// tableBriefing gives a helper that has the corpus a stored table with its scores.
func tableBriefing(scores *Scores) pool.Briefing {
	return pool.Briefing{Key: scores, Pack: func() pool.Message {
		file := scores.Lines.File
		packed := packedTable{Name: file.Name(), Outline: scores.outline(), Scores: scores.pack()}
		message := pool.NewMessage(tableDuty, packed)
		message.Text = file.Text()
		return message
	}}
}

func (h *Helper) takeTable(m pool.Message) ([]byte, error) {
	var packed packedTable
	if !pool.Unpack(m.Body, &packed) {
		return nil, io.ErrUnexpectedEOF
	}
	file := &sentFile{name: packed.Name, text: m.Text}
	scores, ok := ReadScores(packed.Scores, packed.Outline, file)
	if !ok {
		return nil, io.ErrUnexpectedEOF
	}
	c, err := h.dataset.Corpus(h.env)
	if err != nil {
		return nil, err
	}
	h.dataset = NewDataset(Files{Table: file}, Settings{})
	h.dataset.corpus.Put(c)
	h.dataset.RestoreScores(scores)
	return nil, nil
}

// A sentFile is the StoredFile of a text that a helper was sent.
type sentFile struct {
	name string
	text Text
}

func (f *sentFile) Name() string       { return f.name }
func (f *sentFile) CanReread() bool    { return true }
func (f *sentFile) Keep() error        { return nil }
func (f *sentFile) Text() Text         { return f.text }
func (f *sentFile) ShareRead() float64 { return 1 } // only scoring asks

func (f *sentFile) Read(_ *Env, _ Reading, use func(*text.Reader) error) error {
	r, err := text.Open(f.name, io.NewSectionReader(f.text, 0, f.text.Size()), "utf-8")
	if err != nil {
		return err
	}
	return use(r)
}
