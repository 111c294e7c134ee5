package compare

import (
	"context"
	"fmt"
	"hash/fnv"
	"math"
	"slices"
	"strings"

	"phraselab/internal/core/metric"
	"phraselab/internal/core/metric/batch"
	"phraselab/internal/core/sigtest"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// A System is the outputs of one system: a file for each run of its optimizer.
type System struct {
	Name string // "" stands for the names of its files
	Runs []*File
}

// A Set is references and systems whose segments are lined up. It keeps the
// statistics that its calls work out, so only one call may run at a time.
type Set struct {
	kind        Kind
	references  []*File
	systems     []System
	rows        []int // the segments that count, by their place in the files
	byLemma     bool  // parses are matched by lemma, not by word form
	fingerprint string
	notices     []message.Message
	traits      traits
	tables      map[string]measured // by the metric's name
}

// measured is a metric's table for all runs of all systems, under the options used last.
type measured struct {
	options metric.Options
	table   metric.Table
}

// Prepare checks that the files belong together, and lines them up. Scores need
// no references. It does not change the files, which may serve other sets too.
func Prepare(ctx context.Context, references []*File, systems []System) (*Set, error) {
	s := &Set{references: slices.Clone(references), systems: slices.Clone(systems), tables: map[string]measured{}}
	if err := s.nameSystems(); err != nil {
		return nil, err
	}
	if err := s.agreeOnKind(); err != nil {
		return nil, err
	}
	if err := s.matchByID(); err != nil {
		return nil, err
	}
	for _, f := range s.files() {
		s.notices = append(s.notices, f.Notices...)
	}
	if err := s.lineUp(ctx); err != nil {
		return nil, err
	}
	if s.kind == Parses {
		s.chooseLemmas()
	}
	if err := s.survey(ctx); err != nil {
		return nil, err
	}
	return s, s.takeFingerprint(ctx)
}

// Kind returns what the files hold. It decides which metrics there are.
func (s *Set) Kind() Kind { return s.kind }

// Len returns the number of segments that count.
func (s *Set) Len() int { return len(s.rows) }

// Names returns the names of the systems. No two are the same.
func (s *Set) Names() []string {
	names := make([]string, len(s.systems))
	for i, system := range s.systems {
		names[i] = system.Name
	}
	return names
}

func (s *Set) outputs() (files []*File) {
	for _, system := range s.systems {
		files = append(files, system.Runs...)
	}
	return files
}

func (s *Set) files() []*File { return slices.Concat(s.references, s.outputs()) }

func fileNames(files []*File) (names []string) {
	for _, f := range files {
		names = append(names, f.Name)
	}
	return names
}

func (s *Set) nameSystems() error {
	if len(s.systems) == 0 {
		return message.Message{Problem: "there is no system to score", Remedy: "Add the output of at least one"}
	}
	taken := map[string]bool{}
	for i, system := range s.systems {
		if len(system.Runs) == 0 {
			return message.Message{Problem: fmt.Sprintf("system %d has no file", i+1), Remedy: "Add its output"}
		}
		if system.Name == "" {
			system.Name = strings.Join(fileNames(system.Runs), ",")
		}
		name := system.Name
		for n := 2; taken[name]; n++ {
			name = fmt.Sprintf("%s (%d)", system.Name, n)
		}
		s.systems[i].Name, taken[name] = name, true
	}
	return nil
}

// agreeOnKind finds the one kind of all files. A blank file fits any.
func (s *Set) agreeOnKind() error {
	filled := func(f *File) bool { return f.filledLength() > 0 }
	outputs := slices.DeleteFunc(s.outputs(), func(f *File) bool { return !filled(f) })
	if len(outputs) > 0 && outputs[0].Kind == Scores && len(s.references) > 0 {
		if r := s.references[0]; r.Kind == Scores {
			return r.message(0, "Leave out the reference if the files are scores; if they are translations, choose text as the kind of input",
				"the reference holds numbers, as %s does", outputs[0].Name)
		}
		s.notices = append(s.notices, s.references[0].message(0, "", "references are not used, since %s holds %s", outputs[0].Name, Scores.Label()))
		s.references = nil
	}
	files := slices.DeleteFunc(s.files(), func(f *File) bool { return !filled(f) })
	if len(files) == 0 {
		return s.files()[0].message(0, "Choose files with one segment to a line", "this file is blank, and so are any others")
	}
	s.kind = files[0].Kind
	for _, f := range files {
		if f.Kind != s.kind {
			return f.message(0, "Compare files of one kind at a time; if this one was misjudged, choose the kind of input",
				"this file holds %s, but %s holds %s", f.Kind.Label(), files[0].Name, s.kind.Label())
		}
	}
	if s.kind != Scores && len(s.references) == 0 {
		return files[0].message(0, "Add a reference translation", "%s cannot be scored without a reference", s.kind.Label())
	}
	for _, r := range s.references {
		if !filled(r) {
			return r.message(0, "Choose a file with one reference translation to a line", "the reference is blank")
		}
	}
	return nil
}

// chooseLemmas matches by lemma only if every file has lemmas.
func (s *Set) chooseLemmas() {
	files := s.files()
	i := slices.IndexFunc(files, func(f *File) bool { return !f.hasLemmas() })
	if s.byLemma = i < 0; !s.byLemma {
		s.notices = append(s.notices, files[i].message(0, "", "there are no lemmas, so the relations of all files are matched by word form"))
	}
}

// segments returns what the metrics read of each file.
func (s *Set) segments(files ...*File) [][]string {
	all := make([][]string, len(files))
	for k, f := range files {
		all[k] = make([]string, len(s.rows))
		for i, row := range s.rows {
			if all[k][i] = f.Segments[row].Text; s.kind == Parses {
				all[k][i] = relations(f.Segments[row].Parse, s.byLemma)
			}
		}
	}
	return all
}

// takeFingerprint hashes the content and the order of the files, but not their names.
func (s *Set) takeFingerprint(ctx context.Context) error {
	h := fnv.New32a()
	var buffer []byte
	for _, group := range append([]System{{Runs: s.references}}, s.systems...) {
		fmt.Fprintln(h, len(group.Runs))
		for _, f := range group.Runs {
			sum := uint64(0)
			for i, segment := range s.segments(f)[0] {
				buffer = append(buffer[:0], strings.TrimSpace(segment)...)
				if sum *= 1_000_003; s.kind == Scores {
					sum += math.Float64bits(f.Segments[s.rows[i]].Score) >> 1
				} else {
					sum += text.Hash(buffer)
				}
			}
			if fmt.Fprintln(h, sum); ctx.Err() != nil {
				return ctx.Err()
			}
		}
	}
	s.fingerprint = fmt.Sprintf("%08x", h.Sum32())
	return nil
}

// scored is the systems' rows under one metric.
type scored struct {
	metric.Table
	systems []sigtest.System
}

// measure returns the rows of all systems, from memory if it can.
func (s *Set) measure(ctx context.Context, run batch.Runner, name string, o metric.Options) (scored, error) {
	m, _ := metric.Find(name)
	if !m.Tokenizes {
		o.Tokenizer = ""
	}
	if m.Name == metric.TER {
		o.Lowercase = false
	} else {
		o.TERCase = false
	}
	known, ok := s.tables[m.Name]
	if !ok || known.options != o {
		var err error
		if known.options = o; s.kind == Scores {
			known.table = metric.Mean(s.scores())
		} else if known.table, err = m.Measure(ctx, run, o, s.segments(s.references...), s.segments(s.outputs()...)); err != nil {
			return scored{}, err
		}
		s.tables[m.Name] = known
	}
	result, rest := scored{Table: known.table}, known.table.Outputs
	for _, system := range s.systems {
		result.systems, rest = append(result.systems, rest[:len(system.Runs)]), rest[len(system.Runs):]
	}
	return result, nil
}

func (s *Set) scores() (all [][]float64) {
	for _, f := range s.outputs() {
		scores := make([]float64, len(s.rows))
		for i, row := range s.rows {
			scores[i] = f.Segments[row].Score
		}
		all = append(all, scores)
	}
	return all
}
