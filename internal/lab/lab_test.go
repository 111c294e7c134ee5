package lab_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"phraselab/internal/core/prune"
	"phraselab/internal/core/sweep"
	"phraselab/internal/lab"
	"phraselab/internal/testkit"
)

type fixture struct {
	*testing.T
	store lab.Store
	lab   *lab.Lab
	saved string // the last file that came back
}

func newFixture(t *testing.T) *fixture {
	f := &fixture{T: t, store: &lab.MemoryStore{}}
	f.reload()
	return f
}

func (f *fixture) reload() { f.lab = lab.New(f.store, lab.NewBytesWriter, nil) }

func try[Request, Response any](f *fixture, m lab.Method[Request, Response], request Request, blobs ...lab.Blob) (response Response, _ *lab.Failure) {
	reply := f.lab.Serve(f.Context(), m.Call(request, blobs...), func(lab.Progress) {})
	if reply.Failure != nil {
		return response, reply.Failure
	}
	if reply.Blob != nil {
		f.saved = string(reply.Blob.(lab.Bytes))
	}
	response, err := m.Response(reply)
	testkit.Check(f, err)
	return response, nil
}

func call[Request, Response any](f *fixture, m lab.Method[Request, Response], request Request, blobs ...lab.Blob) Response {
	f.Helper()
	response, failure := try(f, m, request, blobs...)
	if failure != nil {
		f.Fatal(failure.Text)
	}
	return response
}

// identify takes names and contents in turn.
func (f *fixture) identify(files ...string) (lab.ImportRequest, []lab.Blob) {
	var list []lab.File
	var blobs []lab.Blob
	for file := range slices.Chunk(files, 2) {
		list, blobs = append(list, lab.File{Name: file[0]}), append(blobs, lab.Bytes(file[1]))
	}
	return lab.ImportRequest{Files: call(f, lab.Identify, list, blobs...), Guessed: true}, blobs
}

func (f *fixture) load(source, target, table string) lab.Selection {
	f.Helper()
	request, blobs := f.identify("en", target, "table", table, "fr", source)
	request.SkipBad, request.Recipe = true, lab.UsualRecipe()
	return lab.Selection{Dataset: call(f, lab.Import, request, blobs...).ID, Rule: prune.Rule{Threshold: prune.AboveAlpha}}
}

func (f *fixture) export(r lab.ExportRequest) string {
	f.Helper()
	count := call(f, lab.Export, r).Entries
	testkit.Equal(f, strings.Count(f.saved, "\n"), count)
	return f.saved
}

func roles(files []lab.File) (out string) {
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
	request.Files[0].Role, request.Files[2].Role = lab.Source, lab.Target
	testkit.Equal(t, roles(call(f, lab.Import, request, blobs...).Files), "en=target table=table fr=source ")

	request.Guessed = false // the user's own choice is not overruled
	_, failure := try(f, lab.Import, request, blobs...)
	if failure == nil || failure.Kind != lab.Mismatch || len(call(f, lab.List, false).Datasets) != 1 {
		t.Errorf("got %+v", failure)
	}
}

func TestStoredDatasetGivesTheSameAnswersWithoutScoring(t *testing.T) {
	// The table is clean for more than a block, and then is not.
	padding := strings.Repeat("chien ||| dog ||| 1 1 1 1\n", 12_000)
	f := newFixture(t)
	sel := f.load("\n"+testkit.French, "\n"+testkit.English, padding+"\nnot an entry\n"+strings.ReplaceAll(testkit.Table, "\n", "\r\n")+"oops\n")
	for range 2 {
		testkit.Equal(t, f.export(lab.ExportRequest{Selection: sel}), testkit.Kept)
		removed := f.export(lab.ExportRequest{Selection: sel, Removed: true, Extras: prune.Extras{Counts: true}})
		testkit.Equal(t, strings.Count(removed, "\n"), 12_003)
		testkit.Mentions(t, removed, "chat ||| the ||| 1 1 0.1 1 ||| 2 2 3\n")
		in := call(f, lab.Inspect, lab.InspectRequest{Selection: sel, Focus: lab.Focus{Entry: 12_002, Cell: 2}})
		testkit.Equal(t, fmt.Sprint(in.Line, in.Result.Table, in.Sentences), "12005 {2 2 3 5} [{4 [{le chien dort false}] [{the true} {dog sleeps false}] <nil>}]")

		f.reload()
		f.lab.Serve(t.Context(), lab.Sizes.Call(sel), func(p lab.Progress) { testkit.Equal(t, p.Stage, "Opening the dataset") })
	}
}

func TestListOfEntries(t *testing.T) {
	f := newFixture(t)
	sel := f.load(testkit.French, testkit.English, testkit.Table+"le  chat ||| the cat ||| 1 1 1 1\nLoup ||| dog ||| 1 1 1 1\n")
	for query, want := range map[lab.EntryQuery]string{
		{}:                                 "1450326",
		{Page: 9}:                          "1450326",
		{Show: lab.ShowKept}:               "145",
		{Show: lab.ShowRemoved}:            "0326",
		{Show: lab.ShowMissing}:            "6",
		{Order: lab.Order{By: lab.ByLine}}: "6543210",
		{Order: lab.Order{By: lab.ByTarget, Rising: true}}:        "1036425",
		{Order: lab.Order{By: lab.BySource}}:                      "6543120",
		{Order: lab.Order{By: lab.ByTargetCount}}:                 "2145036",
		{Order: lab.Order{By: lab.ByBoth, Rising: true}}:          "6031245",
		{Search: lab.Search{Text: "CHAT"}}:                        "152",
		{Search: lab.Search{Text: "chat", Whole: true}}:           "12",
		{Search: lab.Search{Text: "le chat ||| ", Whole: true}}:   "5",
		{Search: lab.Search{Text: "||| the"}, Show: lab.ShowKept}: "5",
		{Search: lab.Search{Text: "cafe\u0301"}}:                  "0",
		{Search: lab.Search{Text: "loup"}}:                        "6",
		{Search: lab.Search{Text: "0.9"}}:                         "",
	} {
		page := call(f, lab.Entries, lab.EntriesRequest{Selection: sel, EntryQuery: query})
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
	d := call(f, lab.Rename, lab.RenameRequest{ID: old, Name: " Pets "}).Datasets[0]
	for i := range d.Files {
		d.Files[i].StoredIn, d.Files[i].StoredPart = old, d.Files[i].Role
	}
	again := call(f, lab.Import, lab.ImportRequest{Files: d.Files, Replaces: old})
	if l := again.Listing.Datasets; len(l) != 1 || l[0].Name != "Pets" || l[0].ID == old || l[0].Bytes != d.Bytes {
		t.Fatalf("got %+v", l)
	}
	testkit.Equal(t, len(call(f, lab.Delete, again.ID).Datasets), 0)
	if _, failure := try(f, lab.Sizes, lab.Selection{Dataset: again.ID}); failure == nil || failure.Kind != lab.Gone {
		t.Errorf("a deleted dataset gave %+v", failure)
	}
}

func TestCancelAtAnyStepLeavesNothing(t *testing.T) {
	f := newFixture(t)
	request, blobs := f.identify("en", testkit.English, "table", testkit.Table, "fr", testkit.French)
	for steps := 1; ; steps++ {
		ctx, cancel := context.WithCancel(t.Context())
		left := steps
		reply := f.lab.Serve(ctx, lab.Import.Call(request, blobs...), func(lab.Progress) {
			if left--; left == 0 {
				cancel()
			}
		})
		cancel()
		if stored := len(call(f, lab.List, false).Datasets); left > 0 {
			testkit.Equal(t, stored == 1 && steps > 4, true)
			return
		} else if stored > 0 || reply.Failure == nil {
			t.Fatalf("cancelled at step %d, but %d datasets are stored", steps, stored)
		}
	}
}

type fullStore struct{ lab.MemoryStore }

func (*fullStore) Add(context.Context, string, []byte, map[string]lab.Blob) error {
	return errors.New("full")
}

func TestWorkGoesOnWhenStorageIsFull(t *testing.T) {
	f := &fixture{T: t, store: &fullStore{}}
	f.reload()
	first := f.load(testkit.French, testkit.English, testkit.Table)
	f.load(testkit.French, testkit.English, testkit.Kept)
	testkit.Equal(t, call(f, lab.List, false).Datasets[0].Unsaved, "full")
	testkit.Equal(t, f.export(lab.ExportRequest{Selection: first}), testkit.Kept)
}

func TestNewerAndDamagedDatasetsAreReported(t *testing.T) {
	f := newFixture(t)
	sel := f.load(testkit.French, testkit.English, testkit.Table)
	testkit.Check(t, f.store.Add(t.Context(), "x", []byte(`{"format": 99, "name": "Future", "files": 3}`), nil))
	l := call(f, lab.List, false)
	testkit.Equal(t, len(l.Datasets), 1)
	testkit.Mentions(t, strings.Join(l.Problems, ""), "Future", "newer")

	record, _ := f.store.Record(t.Context(), sel.Dataset)
	scores, _ := f.store.Part(t.Context(), sel.Dataset, "scores")
	for n := range scores.Size() {
		testkit.Check(t, f.store.Update(t.Context(), sel.Dataset, record, map[string]lab.Blob{"scores": scores.Head(n)}))
		f.reload()
		if _, failure := try(f, lab.Sizes, sel); failure == nil || !strings.Contains(failure.Text, "damaged") {
			t.Fatalf("scores cut to %d bytes gave %+v", n, failure)
		}
	}
}

type fillingStore struct{ lab.Store }

func (fillingStore) Update(context.Context, string, []byte, map[string]lab.Blob) error {
	return errors.New("the quota is used up")
}

func TestASweepGoesOnWhenItsPointsCannotBeStored(t *testing.T) {
	f := newFixture(t)
	request := lab.SweepRequest{Plan: sweep.Plan{PValue: "a+e"}, Round: 1}
	request.Dataset, request.Setup = f.load(testkit.French, testkit.English, testkit.Table).Dataset, lab.UsualSetup()
	request.HoldOut, f.store = 2, fillingStore{f.store}
	f.reload()
	call(f, lab.RunSweep, request)
	swept := call(f, lab.RunSweep, request)
	testkit.Equal(t, len(swept.Report.Rows), 2)
	testkit.Mentions(t, testkit.Notices(swept.Notices), "only until the page is closed", "quota is used up")
}
