package job

import (
	"io"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/lm"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// PrepareText writes each line of a file tokenized, as a corpus's line would be.
func PrepareText(env *Env, file File, prepare recipe.Preparation, w io.Writer) error {
	return file.Read(env, Reading{Verb: "Reading"}, func(r *text.Reader) error {
		var prepared []byte
		var respelling text.Respelling
		err := r.Each(func(block text.Block) error {
			prepared = prepared[:0]
			for number, line := range block.Lines() {
				respelling.Note(line, number)
				prepared = append(prepared, text.Prepare(prepare, line)...)
				prepared = append(prepared, '\n')
			}
			_, err := w.Write(prepared)
			return err
		})
		env.notify(r.Notices()...)
		env.notify(respelling.Notices(r.Name(), "tokenizing")...)
		return err
	})
}

// An Estimate is a language model that was made from a text.
type Estimate struct {
	*lm.Listing
	Untokenized bool    // the text has punctuation joined to its words
	TestFit     *lm.Fit // nil without a test text
}

// EstimateModel makes a language model of a text. If there is a test text, it also
// measures how well the model fits that.
func EstimateModel(env *Env, training, test File, prepare recipe.Preparation, order int) (*Estimate, error) {
	trainingText, err := readText(env, training, prepare)
	if err != nil {
		return nil, err
	}
	var testText *corpus.Side
	if test != nil {
		if testText, err = readText(env, test, prepare); err != nil {
			return nil, err
		}
	}
	listing, err := lm.Estimate(trainingText, order, env.forModel(), env.Progress)
	if err != nil {
		return nil, err
	}
	env.notify(trainingText.SpellingNotices()...)
	estimate := &Estimate{Listing: listing, Untokenized: trainingText.LooksRaw()}
	if testText != nil {
		model, err := listing.Compile()
		if err != nil {
			return nil, err
		}
		estimate.TestFit = new(model.Fit(testText))
	}
	return estimate, nil
}

// readText reads the text of one language, which must have some words.
func readText(env *Env, file File, prepare recipe.Preparation) (*corpus.Side, error) {
	return read(env, file, Reading{Verb: "Reading", Cost: sideCost}, func(r *text.Reader) (*corpus.Side, error) {
		if err := env.checkProse(r); err != nil {
			return nil, err
		}
		side, err := corpus.ReadSide(env.Ctx, r, prepare)
		env.notify(r.Notices()...)
		if err != nil {
			return nil, err
		}
		if side.Vocabulary.Len() == 1 { // the end of a sentence is all that it knows
			return nil, message.Message{
				File:    r.Name(),
				Problem: "the file has no words",
				Remedy:  "Choose a text with one sentence to a line",
			}
		}
		return side, nil
	})
}
