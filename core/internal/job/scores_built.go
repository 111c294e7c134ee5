package job

import (
	"cmp"
	"io"
	"iter"
	"time"

	"phraselab/internal/message"
)

// scoresWhileBuilding reports whether the table is yet to be built, and can be stored as it is read.
func (d *Dataset) scoresWhileBuilding(env *Env) bool {
	_, isBuilt := d.table.Peek()
	return env.StoreTable != nil && d.files.Table == nil && !isBuilt
}

// buildAndScore makes the table and its scores in one pass. Writing a table is work for one worker
// alone, so this gives its helpers something to do meanwhile.
func (s *scoreStage) buildAndScore(env *Env, cost int64, visit visitor) (*Scores, error) {
	const usualLineLength = 120
	d := s.dataset
	built, err := d.build(env, d.settings.Recipe.Extract)
	if err != nil {
		return nil, err
	}
	entries := built.Len()

	var notices []message.Message
	progress := func(_ string, done, total int) error {
		return env.Progress("Writing and scoring the table", done, total)
	}
	content := newPulledReader(func(w io.Writer) error {
		err := built.Write(w, progress)
		notices = built.Notices
		built.Close()
		built = nil // so that its memory can serve for sorting the scores
		reclaimAfter(entries)
		return err
	})
	defer content.stop()
	file := env.StoreTable(content)
	lines := &Lines{File: file, expected: entries}
	scores, err := s.scoreFile(env, file, lines, time.Duration(entries)*usualLineLength*scoringTime, cost, visit)
	if err != nil {
		return nil, err
	}
	env.notify(notices...)
	d.table.Put(file)
	return scores, nil
}

// A pulledReader reads what a function writes. That function runs as a coroutine: only while the reader
// waits for more, and never at the same time as its caller.
type pulledReader struct {
	next func() ([]byte, bool)
	stop func()
	rest []byte // of the last write
	err  error  // of the function, once it has returned
}

func newPulledReader(write func(io.Writer) error) *pulledReader {
	r := &pulledReader{}
	r.next, r.stop = iter.Pull(func(yield func([]byte) bool) { r.err = write(yieldingWriter(yield)) })
	return r
}

func (r *pulledReader) Read(p []byte) (int, error) {
	for len(r.rest) == 0 {
		var more bool
		if r.rest, more = r.next(); !more {
			return 0, cmp.Or(r.err, io.EOF)
		}
	}
	n := copy(p, r.rest)
	r.rest = r.rest[n:]
	return n, nil
}

// A yieldingWriter returns from each write when all of it has been read.
type yieldingWriter func([]byte) bool

func (yield yieldingWriter) Write(p []byte) (int, error) {
	if !yield(p) {
		return 0, io.ErrClosedPipe
	}
	return len(p), nil
}
