package job

import (
	"bytes"

	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
)

// Untokenized is the notice for a corpus that is about to be aligned as raw text.
var Untokenized = message.Message{
	Problem: "The corpus looks untokenized, with punctuation joined to words",
	Remedy:  "Have it tokenized and lower-cased for a better result",
}

// Alignment returns the links between the words of the corpus: those of the user's
// file, or else new ones.
func (d *Dataset) Alignment(env *Env) (*align.Alignment, error) {
	return d.alignment.Get(func() (*align.Alignment, error) {
		c, err := d.Corpus(env)
		if err != nil {
			return nil, err
		}
		var links *align.Alignment
		switch {
		case d.files.hasOwnAlignment():
			links, err = read(env, d.files.Alignment, readingLinks, func(r *text.Reader) (*align.Alignment, error) {
				return align.Read(r, c, d.settings.Lenient.SkipBad)
			})
		case d.files.Alignment != nil:
			links, err = readMadeAlignment(env, d.files.Alignment, c)
		default:
			links, err = d.align(env, c)
		}
		if err != nil {
			return nil, err
		}
		env.notify(links.Notices...)
		return links, nil
	})
}

var readingLinks = Reading{Verb: "Reading", Cost: bothSidesCost}

func readMadeAlignment(env *Env, file File, c *corpus.Corpus) (*align.Alignment, error) {
	return read(env, file, readingLinks, func(r *text.Reader) (*align.Alignment, error) { return align.ReadOwn(r, c) })
}

// align makes the alignment, unless the cache has it. There it is kept as text.
func (d *Dataset) align(env *Env, c *corpus.Corpus) (*align.Alignment, error) {
	const cacheName = "alignment"
	if lines, ok := load[[]byte](env, d.cache, cacheName); ok {
		return readMadeAlignment(env, &MemoryFile{Label: "the alignment", Data: lines}, c)
	}
	if LooksUntokenized(c) {
		env.notify(Untokenized)
	}
	links, err := alignWords(env, c, d.settings.Recipe.Align)
	if err != nil || d.cache == nil {
		return links, err
	}
	var lines bytes.Buffer
	if err := links.Write(&lines, c); err != nil {
		return nil, err
	}
	_ = store(env, d.cache, cacheName, lines.Bytes()) // it can be made again
	return links, nil
}
