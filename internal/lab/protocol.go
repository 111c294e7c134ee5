// Package lab is the work behind the page: it imports datasets, keeps them in a
// Store, and answers the page's questions with small results. In the browser it
// runs in a Web Worker; it knows nothing of that, and is tested natively.
package lab

import (
	"bytes"
	"context"
	"encoding/gob"
	"errors"
	"fmt"

	"phraselab/internal/core/align"
	"phraselab/internal/core/compare"
	"phraselab/internal/core/noise"
	"phraselab/internal/core/prune"
)

// A Call is a request in a form that can pass between threads.
type Call struct {
	Method string
	Body   []byte
	Blobs  []Blob // files, which travel by reference
}

// A Reply answers a Call.
type Reply struct {
	Body    []byte
	Blob    Blob // a file to save, or nil
	Failure *Failure
}

// A Failure is an error as the page shows it.
type Failure struct {
	Text string
	Kind FailureKind
}

// A FailureKind tells the page what it can offer.
type FailureKind int

// The kinds of failure.
const (
	Other    FailureKind = iota
	BadLine              // it can go on without such lines
	Mismatch             // it can go on although phrases are missing
	Gone                 // the dataset is no longer stored
)

func failure(err error) Reply {
	f := &Failure{Text: err.Error()}
	switch {
	case errors.As(err, new(prune.BadLineError)), errors.As(err, new(align.BadLineError)):
		f.Kind = BadLine
	case errors.As(err, new(prune.MismatchError)):
		f.Kind = Mismatch
	case errors.Is(err, ErrGone):
		f.Kind = Gone
	}
	return Reply{Failure: f}
}

// Progress tells how far a long call has come.
type Progress struct {
	Stage string
	Share float64 // of this stage, from 0 to 1; negative when it cannot be told
}

// A Method is one thing that the page can ask, with its types.
type Method[Request, Response any] struct {
	name string
	run  func(*job, Request) (Response, error)
}

// Call packs a request.
func (m Method[Request, Response]) Call(request Request, blobs ...Blob) Call {
	return Call{Method: m.name, Body: pack(request), Blobs: blobs}
}

// Response unpacks a reply that is no failure.
func (m Method[Request, Response]) Response(reply Reply) (Response, error) {
	return unpack[Response](reply.Body)
}

type handler interface {
	serve(*job, Call) (Reply, bool)
}

func (m Method[Request, Response]) serve(j *job, call Call) (Reply, bool) {
	if call.Method != m.name {
		return Reply{}, false
	}
	request, err := unpack[Request](call.Body)
	if err != nil {
		return failure(err), true
	}
	response, err := m.run(j, request)
	if err != nil {
		return failure(err), true
	}
	return Reply{Body: pack(response), Blob: j.saved}, true
}

// None is the request or response of a method that needs none.
type None bool

// The methods.
var (
	List     = Method[None, Listing]{"list", (*job).list}
	Rename   = Method[RenameRequest, Listing]{"rename", (*job).rename}
	Delete   = Method[string, Listing]{"delete", (*job).delete}
	Identify = Method[[]File, []File]{"identify", (*job).identify}
	Import   = Method[ImportRequest, Imported]{"import", (*job).importFiles}
	Sizes    = Method[Selection, prune.Curve]{"sizes", (*job).sizes}
	Entries  = Method[EntriesRequest, EntryPage]{"entries", (*job).entries}
	Inspect  = Method[InspectRequest, Inspection]{"inspect", (*job).inspect}
	Export   = Method[ExportRequest, Exported]{"export", (*job).export}

	Example = Method[None, Listing]{"example", (*job).example}
	Noise   = Method[NoiseRequest, noise.Curves]{"noise", (*job).noise}
	Shuffle = Method[ShuffleRequest, Shuffled]{"shuffle", (*job).shuffle}
	Idioms  = Method[IdiomsRequest, IdiomPage]{"idioms", (*job).idioms}
	Rivals  = Method[RivalsRequest, RivalPage]{"rivals", (*job).rivals}

	SaveSet     = Method[SetRequest, Imported]{"save-set", (*job).saveSet}
	Compare     = Method[CompareRequest, Comparison]{"compare", (*job).compare}
	Differences = Method[PairRequest, compare.Differences]{"differences", (*job).differences}
	Calibrate   = Method[PairRequest, compare.Calibration]{"calibrate", (*job).calibrate}
	Power       = Method[PairRequest, compare.Power]{"power", (*job).power}

	Cutoff           = Method[CutoffRequest, Cutoffs]{"cutoff", (*job).cutoffs}
	FilterReordering = Method[ReorderingRequest, prune.Filtered]{"filter-reordering", (*job).filterReordering}
	AddTestFiles     = Method[TestFilesRequest, Listing]{"add-test-files", (*job).addTestFiles}
	RunSweep         = Method[SweepRequest, Sweep]{"sweep", (*job).sweep}
	Changes          = Method[PointRequest, ChangePage]{"changes", (*job).changes}
	SendToCompare    = Method[PointRequest, Imported]{"send-to-compare", (*job).sendToCompare}
	Translate        = Method[TranslateRequest, [2]Rendering]{"translate", (*job).translate}

	Inline        = Method[string, Bundle]{"inline", (*job).inline}
	OpenBundle    = Method[Bundle, Imported]{"open-bundle", (*job).openBundle}
	SiteExamples  = Method[None, Catalogue]{"site-examples", (*job).siteExamples}
	SaveWorkspace = Method[WorkspaceRequest, None]{"save-workspace", (*job).saveWorkspace}
	OpenWorkspace = Method[string, Imported]{"open-workspace", (*job).openWorkspace}

	methods = []handler{
		List, Rename, Delete, Identify, Import, Sizes, Entries, Inspect, Export, Example, Noise, Shuffle, Idioms, Rivals,
		SaveSet, Compare, Differences, Calibrate, Power, Inline, OpenBundle, SiteExamples, SaveWorkspace, OpenWorkspace,
		Cutoff, FilterReordering, AddTestFiles, RunSweep, Changes, SendToCompare, Translate,
	}
)

// A job is one call in progress.
type job struct {
	*Lab
	ctx     context.Context
	blobs   []Blob
	newBlob func() BlobWriter
	report  func(Progress)
	saved   Blob // goes back with the reply
}

// Serve answers a call. Calls may overlap.
func (l *Lab) Serve(ctx context.Context, call Call, report func(Progress)) Reply {
	j := &job{Lab: l, ctx: ctx, blobs: call.Blobs, newBlob: l.blobWriter, report: report}
	for _, m := range methods {
		if reply, ok := m.serve(j, call); ok {
			return reply
		}
	}
	return failure(fmt.Errorf("there is no method %q; reload the page", call.Method))
}

// step reports progress, and returns an error if the call was cancelled.
func (j *job) step(stage string, done, total int64) error {
	share := -1.0
	if total > 0 {
		share = float64(done) / float64(total)
	}
	j.report(Progress{stage, share})
	return j.ctx.Err()
}

// progress is step as a parallel.Progress.
func (j *job) progress(stage string, done, total int) error {
	return j.step(stage, int64(done), int64(total))
}

func pack(value any) []byte {
	var buf bytes.Buffer
	if err := gob.NewEncoder(&buf).Encode(value); err != nil {
		panic(err) // only a type that gob cannot take fails, whatever the data
	}
	return buf.Bytes()
}

func unpack[T any](data []byte) (value T, err error) {
	err = gob.NewDecoder(bytes.NewReader(data)).Decode(&value)
	return value, err
}
