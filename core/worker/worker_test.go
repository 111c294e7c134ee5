package worker_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"phraselab/core/worker"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/storage"
	"phraselab/internal/testkit"
)

type fixture struct {
	*testing.T
	store  storage.Store
	worker *worker.Worker
	saved  string // the last file that came back
}

func newFixture(t *testing.T) *fixture {
	f := &fixture{T: t, store: &storage.Memory{}}
	f.reload()
	return f
}

func (f *fixture) reload() {
	f.worker = worker.New(f.store, protocol.NewBytesWriter, nil, protocol.Device{})
}

func try[Request, Response any](f *fixture, m protocol.Method[Request, Response], request Request, blobs ...protocol.Blob) (response Response, _ *protocol.Failure) {
	reply := f.worker.Serve(f.Context(), m.Call(request, blobs...), func(protocol.Progress) {})
	if reply.Failure != nil {
		return response, reply.Failure
	}
	if reply.Blob != nil {
		f.saved = string(reply.Blob.(protocol.Bytes))
	}
	response, err := m.Response(reply)
	testkit.Check(f, err)
	return response, nil
}

func call[Request, Response any](f *fixture, m protocol.Method[Request, Response], request Request, blobs ...protocol.Blob) Response {
	f.Helper()
	response, failure := try(f, m, request, blobs...)
	if failure != nil {
		f.Fatal(failure.Text)
	}
	return response
}

// identify takes names and contents in turn.
func (f *fixture) identify(files ...string) (protocol.ImportRequest, []protocol.Blob) {
	var list []protocol.File
	var blobs []protocol.Blob
	for file := range slices.Chunk(files, 2) {
		list, blobs = append(list, protocol.File{Name: file[0]}), append(blobs, protocol.Bytes(file[1]))
	}
	return protocol.ImportRequest{Files: call(f, protocol.Identify, list, blobs...), Guessed: true}, blobs
}

func (f *fixture) load(source, target, table string) protocol.Selection {
	f.Helper()
	request, blobs := f.identify("en", target, "table", table, "fr", source)
	request.SkipBad, request.Recipe = true, recipe.DefaultDataset()
	return protocol.Selection{Dataset: call(f, protocol.Import, request, blobs...).ID, Rule: recipe.Rule{Threshold: recipe.AboveAlpha}}
}

func (f *fixture) export(r protocol.ExportRequest) string {
	f.Helper()
	count := call(f, protocol.Export, r).Entries
	testkit.Equal(f, strings.Count(f.saved, "\n"), count)
	return f.saved
}

func roles(files []protocol.File) (out string) {
	for _, f := range files {
		out += fmt.Sprintf("%s=%s ", f.Name, f.Role)
	}
	return out
}

func TestFilesAreToldApartInAnyOrder(t *testing.T) {
	f := newFixture(t)
	files := []string{"a", testkit.English, "b", testkit.Table, "c", testkit.French, "d", "unrelated words\n", "e", "%PDF-1.4", "g", ""}
	for range len(files) / 2 {
		request, _ := f.identify(files...)
		testkit.Mentions(t, roles(request.Files), "a=target ", "b=table ", "c=source ", "d= ", "e= ", "g= ")
		files = append(files[2:], files[:2]...)
	}
}

func TestSidesThatProveSwappedArePutRight(t *testing.T) {
	f := newFixture(t)
	request, blobs := f.identify("en", testkit.English, "table", testkit.Table, "fr", testkit.French)
	request.Files[0].Role, request.Files[2].Role = protocol.SourceRole, protocol.TargetRole
	testkit.Equal(t, roles(call(f, protocol.Import, request, blobs...).Files), "en=target table=table fr=source ")

	request.Guessed = false // the user's own choice is not overruled
	_, failure := try(f, protocol.Import, request, blobs...)
	if failure == nil || failure.Kind != protocol.Mismatch || len(call(f, protocol.List, false).Datasets) != 1 {
		t.Errorf("got %+v", failure)
	}
}

func TestStoredDatasetGivesTheSameAnswersWithoutScoring(t *testing.T) {
	// The table is clean for more than a block, and then is not.
	padding := strings.Repeat("chien ||| dog ||| 1 1 1 1\n", 12_000)
	f := newFixture(t)
	sel := f.load("\n"+testkit.French, "\n"+testkit.English, padding+"\nnot an entry\n"+strings.ReplaceAll(testkit.Table, "\n", "\r\n")+"oops\n")
	for range 2 {
		testkit.Equal(t, f.export(protocol.ExportRequest{Selection: sel}), testkit.Kept)
		removed := f.export(protocol.ExportRequest{Selection: sel, Removed: true, Extras: recipe.Extras{Counts: true}})
		testkit.Equal(t, strings.Count(removed, "\n"), 12_003)
		testkit.Mentions(t, removed, "chat ||| the ||| 1 1 0.1 1 ||| 2 2 3\n")
		in := call(f, protocol.Inspect, protocol.InspectRequest{Selection: sel, Focus: protocol.Focus{Entry: 12_002, Cell: 2}})
		testkit.Equal(t, fmt.Sprint(in.Line, in.Result.Table, in.Sentences), "12005 {2 2 3 5} [{4 [{le chien dort false}] [{the true} {dog sleeps false}] <nil>}]")

		f.reload()
		f.worker.Serve(t.Context(), protocol.Sizes.Call(sel), func(p protocol.Progress) { testkit.Equal(t, p.Stage, "Opening the dataset") })
	}
}

func TestListOfEntries(t *testing.T) {
	f := newFixture(t)
	sel := f.load(testkit.French, testkit.English, testkit.Table+"le  chat ||| the cat ||| 1 1 1 1\nLoup ||| dog ||| 1 1 1 1\n")
	for query, want := range map[protocol.EntryQuery]string{
		{}:                           "1450326",
		{Page: 9}:                    "1450326",
		{Show: protocol.ShowKept}:    "145",
		{Show: protocol.ShowRemoved}: "0326",
		{Show: protocol.ShowMissing}: "6",
		{Order: protocol.Order{By: protocol.ByLine}}:                        "6543210",
		{Order: protocol.Order{By: protocol.ByTarget, Rising: true}}:        "1036425",
		{Order: protocol.Order{By: protocol.BySource}}:                      "6543120",
		{Order: protocol.Order{By: protocol.ByTargetCount}}:                 "2145036",
		{Order: protocol.Order{By: protocol.ByBoth, Rising: true}}:          "6031245",
		{Search: protocol.Search{Text: "CHAT"}}:                             "152",
		{Search: protocol.Search{Text: "chat", Whole: true}}:                "12",
		{Search: protocol.Search{Text: "le chat ||| ", Whole: true}}:        "5",
		{Search: protocol.Search{Text: "||| the"}, Show: protocol.ShowKept}: "5",
		{Search: protocol.Search{Text: "cafe\u0301"}}:                       "0",
		{Search: protocol.Search{Text: "loup"}}:                             "6",
		{Search: protocol.Search{Text: "0.9"}}:                              "",
	} {
		page := call(f, protocol.Entries, protocol.EntriesRequest{Selection: sel, EntryQuery: query})
		got := ""
		for _, row := range page.Rows {
			got += fmt.Sprint(row.Entry)
		}
		// Entries 1, 4 and 5 have the same counts, and so do 0 and 3.
		if got != want || page.Total != len(want) {
			t.Errorf("%+v: got %s of %d, want %s", query, got, page.Total, want)
		}
	}
}

func TestRenameReplaceAndDelete(t *testing.T) {
	f := newFixture(t)
	old := f.load(testkit.French, testkit.English, testkit.Table).Dataset
	d := call(f, protocol.Rename, protocol.RenameRequest{ID: old, Name: " Pets "}).Datasets[0]
	for i := range d.Files {
		d.Files[i].StoredIn, d.Files[i].StoredPart = old, string(d.Files[i].Role)
	}
	again := call(f, protocol.Import, protocol.ImportRequest{Files: d.Files, Replaces: old})
	if l := again.Listing.Datasets; len(l) != 1 || l[0].Name != "Pets" || l[0].ID == old || l[0].Bytes != d.Bytes {
		t.Fatalf("got %+v", l)
	}
	testkit.Equal(t, len(call(f, protocol.Delete, again.ID).Datasets), 0)
	if _, failure := try(f, protocol.Sizes, protocol.Selection{Dataset: again.ID}); failure == nil || failure.Kind != protocol.Gone {
		t.Errorf("a deleted dataset gave %+v", failure)
	}
}

func TestCancelAtAnyStepLeavesNothing(t *testing.T) {
	f := newFixture(t)
	request, blobs := f.identify("en", testkit.English, "table", testkit.Table, "fr", testkit.French)
	for steps := 1; ; steps++ {
		ctx, cancel := context.WithCancel(t.Context())
		left := steps
		reply := f.worker.Serve(ctx, protocol.Import.Call(request, blobs...), func(protocol.Progress) {
			if left--; left == 0 {
				cancel()
			}
		})
		cancel()
		if stored := len(call(f, protocol.List, false).Datasets); left > 0 {
			testkit.Equal(t, stored == 1 && steps > 4, true)
			return
		} else if stored > 0 || reply.Failure == nil {
			t.Fatalf("cancelled at step %d, but %d datasets are stored", steps, stored)
		}
	}
}

type fullStore struct{ storage.Memory }

func (*fullStore) Add(context.Context, string, []byte, map[string]protocol.Blob) error {
	return errors.New("full")
}

func TestWorkGoesOnWhenStorageIsFull(t *testing.T) {
	f := &fixture{T: t, store: &fullStore{}}
	f.reload()
	first := f.load(testkit.French, testkit.English, testkit.Table)
	f.load(testkit.French, testkit.English, testkit.Kept)
	testkit.Equal(t, call(f, protocol.List, false).Datasets[0].Unsaved, "full")
	testkit.Equal(t, f.export(protocol.ExportRequest{Selection: first}), testkit.Kept)
}

func TestNewerAndDamagedDatasetsAreReported(t *testing.T) {
	f := newFixture(t)
	sel := f.load(testkit.French, testkit.English, testkit.Table)
	testkit.Check(t, f.store.Add(t.Context(), "x", []byte(`{"format": 99, "name": "Future", "files": 3}`), nil))
	l := call(f, protocol.List, false)
	testkit.Equal(t, len(l.Datasets), 1)
	testkit.Mentions(t, strings.Join(l.Problems, ""), "Future", "newer")

	record, _ := f.store.Record(t.Context(), sel.Dataset)
	scores, _ := f.store.Part(t.Context(), sel.Dataset, "scores")
	for n := range scores.Size() {
		testkit.Check(t, f.store.Update(t.Context(), sel.Dataset, record, map[string]protocol.Blob{"scores": scores.Head(n)}))
		f.reload()
		if _, failure := try(f, protocol.Sizes, sel); failure == nil || !strings.Contains(failure.Text, "damaged") {
			t.Fatalf("scores cut to %d bytes gave %+v", n, failure)
		}
	}
}

// The aligner's settings stay in a record when a table is dropped on it, but are then neither shown nor used.
func TestAHoldOutBesideAGivenTableTakesNoPointsOfAnotherAligner(t *testing.T) {
	f := newFixture(t)
	request := protocol.SweepRequest{Round: 1}
	request.Dataset, request.Setup = f.load(testkit.French, testkit.English, testkit.Table).Dataset, protocol.UsualSetup()
	request.HoldOut = 2
	testkit.Equal(t, call(f, protocol.RunSweep, request).Done, 1)

	// Now that point stands for one that the first release made with Model 1.
	record, err := f.store.Record(t.Context(), request.Dataset)
	testkit.Check(t, err)
	testkit.Check(t, f.store.Update(t.Context(), request.Dataset, bytes.Replace(record, []byte(`"model":2`), []byte(`"model":1`), 1), nil))
	doneAfterReload := func(round int) int {
		f.reload()
		request.Round = round
		return call(f, protocol.RunSweep, request).Done
	}
	testkit.Equal(t, doneAfterReload(0), 0)
	testkit.Equal(t, doneAfterReload(1), 1)
	testkit.Equal(t, doneAfterReload(0), 1)
}

type fillingStore struct{ storage.Store }

func (fillingStore) Update(context.Context, string, []byte, map[string]protocol.Blob) error {
	return errors.New("the quota is used up")
}

func TestASweepGoesOnWhenItsPointsCannotBeStored(t *testing.T) {
	f := newFixture(t)
	request := protocol.SweepRequest{Round: 1}
	*request.Plan.Levels(recipe.PValue) = "a+e"
	request.Dataset, request.Setup = f.load(testkit.French, testkit.English, testkit.Table).Dataset, protocol.UsualSetup()
	request.HoldOut, f.store = 2, fillingStore{f.store}
	f.reload()
	call(f, protocol.RunSweep, request)
	swept := call(f, protocol.RunSweep, request)
	testkit.Equal(t, len(swept.Report.Rows), 2)
	testkit.Mentions(t, testkit.Notices(swept.Notices), "only until the page is closed", "quota is used up")
}
