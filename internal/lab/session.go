package lab

import (
	"bytes"
	"context"
	"sort"

	"phraselab/internal/core/align"
	"phraselab/internal/core/cooc"
	"phraselab/internal/core/corpus"
	"phraselab/internal/core/extract"
	"phraselab/internal/core/noise"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/text"
)

// A session is an open dataset: its scores in memory, its text in blobs, and
// what has been worked out from them.
type session struct {
	dataset Dataset
	store   Store
	parts   map[string]Blob
	columns *prune.Columns
	offsets []int64  // by entry: where its line starts in the table's part
	lines   []uint32 // by entry: its line in the user's file

	index   cache[None, *cooc.Index]
	ranks   cache[int, prune.Ranks] // by column
	phrases cache[None, *phraseText]
	order   cache[Order, []uint32]
	matches cache[Search, []bool]

	links    cache[None, *align.Alignment]
	usages   cache[None, [2][]extract.Usage]
	analysis cache[noise.Classes, *analysis]
	model    cache[noise.Classes, *model]
	measures cache[prune.Measure, prune.Measures]
	trial    cache[split, *trial]
}

// open returns the session of a dataset. One is open at a time.
func (j *job) open(id string) (*session, error) {
	return j.current.get(id, func() (*session, error) {
		if err := j.step("Opening the dataset", 0, 0); err != nil {
			return nil, err
		}
		d, store, err := j.find(id)
		if id == ExampleID && err != nil {
			return j.buildExample()
		}
		if err != nil {
			return nil, err
		}
		s := &session{dataset: d}
		if err := s.attach(j.ctx, store); err != nil {
			return nil, err
		}
		return s, s.readScores(s.parts[scoresPart])
	})
}

// attach fetches the dataset's parts from the store that has them.
func (s *session) attach(ctx context.Context, store Store) (err error) {
	s.store, s.parts = store, map[string]Blob{}
	names := []string{scoresPart}
	for _, f := range s.dataset.Files {
		names = append(names, string(f.Role))
	}
	for _, name := range names {
		if s.parts[name], err = store.Part(ctx, s.dataset.ID, name); err != nil {
			return err
		}
	}
	return nil
}

// openPart returns a reader of a stored file, which is always UTF-8.
func (j *job) openPart(s *session, verb string, role Role) (*text.Reader, error) {
	name := s.dataset.File(role).Name
	return text.Open(name, j.watch(verb+" "+name, s.parts[string(role)]), "")
}

// indexOf returns the corpus index, which is not stored: it is quick to build.
func (j *job) indexOf(s *session) (*cooc.Index, error) {
	return s.index.get(false, func() (*cooc.Index, error) {
		return j.readCorpus(s.dataset.Recipe.Prepare, func(role Role, use func(*text.Reader) error) error {
			r, err := j.openPart(s, "Reading", role)
			if err != nil {
				return err
			}
			return use(r)
		})
	})
}

// readCorpus indexes the two sides that read hands out.
func (j *job) readCorpus(prepare text.Preparation, read func(Role, func(*text.Reader) error) error) (*cooc.Index, error) {
	var sides [2]*corpus.Side
	for i, role := range []Role{Source, Target} {
		err := read(role, func(r *text.Reader) (err error) {
			sides[i], err = corpus.ReadSide(j.ctx, r, prepare)
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	c, err := corpus.Pair(sides[0], sides[1])
	if err != nil {
		return nil, err
	}
	if err := j.step("Indexing the corpus", 0, 0); err != nil {
		return nil, err
	}
	return cooc.NewIndex(j.ctx, c, 1)
}

// line returns the text of one entry.
func (s *session) line(entry int) ([]byte, error) {
	data, err := readRange(s.parts[string(Table)], nil, s.offsets[entry], s.end(entry))
	return firstLine(data), err
}

// end returns an offset at or past the end of an entry's line.
func (s *session) end(entry int) int64 {
	if entry+1 < len(s.offsets) {
		return s.offsets[entry+1]
	}
	return s.parts[string(Table)].Size()
}

// firstLine cuts off the line feed, and any blank or malformed lines after it.
func firstLine(data []byte) []byte {
	line, _, _ := bytes.Cut(data, []byte{'\n'})
	return line
}

// eachLine calls visit with the text of each entry that is wanted, in order.
func (j *job) eachLine(s *session, stage string, wanted func(entry int) bool, visit func(entry int, line []byte) error) error {
	const chunk = 2 << 20
	var data []byte
	for first, n := 0, len(s.offsets); first < n; {
		if !wanted(first) {
			first++
			continue
		}
		start := s.offsets[first]
		last := first + sort.Search(n-1-first, func(k int) bool { return s.end(first+k)-start >= chunk })
		for !wanted(last) {
			last--
		}
		err := j.step(stage, int64(first), int64(n))
		if err == nil {
			data, err = readRange(s.parts[string(Table)], data, start, s.end(last))
		}
		for ; first <= last && err == nil; first++ {
			if wanted(first) {
				err = visit(first, firstLine(data[s.offsets[first]-start:]))
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func everyEntry(int) bool { return true }
