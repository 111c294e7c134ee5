package worker_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"phraselab/core/worker"
	limits "phraselab/core/worker/internal/call"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

func TestLessMemoryMeansFewerHelpers(t *testing.T) {
	for _, c := range []struct {
		cores   int
		memory  int64
		helpers int
	}{{1, 8e9, 0}, {2, 8e9, 1}, {8, 8e9, 4}, {8, 4e9, 2}, {8, 2e9, 1}, {8, 1e9, 0}, {8, 0, 3}, {64, 32e9, 7}} {
		helpers := 0
		if pool := limits.NewPool(protocol.Device{Cores: c.cores, Memory: c.memory}); pool != nil {
			helpers = pool.Helpers
		}
		testkit.Equal(t, helpers, c.helpers)
	}
}

// importWatched imports files, and returns the progress that it has reported, and any failure.
func (f *fixture) importWatched(files ...string) (reports []protocol.Progress, failure string) {
	request, blobs := f.identify(files...)
	request.Recipe = recipe.DefaultDataset()
	reply := f.worker.Serve(f.Context(), protocol.Import.Call(request, blobs...), func(p protocol.Progress) { reports = append(reports, p) })
	if reply.Failure != nil {
		return reports, reply.Failure.Text
	}
	return reports, ""
}

// furthest returns how far a stage has come, or -1 if it has not begun.
func furthest(reports []protocol.Progress, stage string) float64 {
	share := -1.0
	for _, p := range reports {
		if strings.HasPrefix(p.Stage, stage) {
			share = max(share, p.Share)
		}
	}
	return share
}

// The devices here are tiny, so that small files are past their limits.
func TestASmallDeviceRefusesEarly(t *testing.T) {
	const remedy = "This device has only about 0.04 GB of memory. Use a part of the data"
	f := onDevice(t, protocol.Device{Memory: 40e6})
	source, target := smallCorpus()

	reports, failure := f.importWatched("a.fr", strings.Repeat(source, 10), "a.en", strings.Repeat(target, 10))
	testkit.Mentions(t, failure, "a.fr and a.en", "5,000 sentence pairs would take more than", remedy)
	testkit.Equal(t, furthest(reports, "Aligning"), -1)

	reports, failure = f.importWatched("fr", testkit.French, "en", testkit.English, "table", strings.Repeat(testkit.Table, 100_000))
	testkit.Mentions(t, failure, "table: by its start, the table has more than 125,000 entries", remedy)
	testkit.Equal(t, furthest(reports, "Scoring") < 0.05, true)

	_, failure = f.importWatched("a.fr", strings.Repeat(source, 100), "a.en", strings.Repeat(target, 100))
	testkit.Mentions(t, failure, "a.fr: the file holds more than", remedy)

	_, failure = f.importWatched("a.fr", source, "a.en", target)
	testkit.Equal(t, failure, "")
	_, failure = onDevice(t, protocol.Device{Memory: 400e6}).importWatched("a.fr", strings.Repeat(source, 10), "a.en", strings.Repeat(target, 10))
	testkit.Equal(t, failure, "")
}

func TestWhatWasStoredOpensOnASmallDevice(t *testing.T) {
	f := newFixture(t)
	selection := f.load(testkit.French, testkit.English, testkit.Table)
	f.worker = worker.New(f.store, protocol.NewBytesWriter, nil, protocol.Device{Memory: 1})
	testkit.Equal(t, f.export(protocol.ExportRequest{Selection: selection}), testkit.Kept)
	call(f, protocol.Noise, protocol.NoiseRequest{Dataset: selection.Dataset}) // which reads the corpus
}

func TestAnImportTellsHowFarItHasComeInAll(t *testing.T) {
	source, target := smallCorpus()
	reports, _ := newFixture(t).importWatched("a.fr", strings.Repeat(source, 4), "a.en", strings.Repeat(target, 4))
	var shares []float64
	for _, p := range reports {
		shares = append(shares, p.Job.Share)
	}
	shares = shares[:slices.Index(shares, slices.Max(shares))+1]
	testkit.Equal(t, slices.IsSorted(shares) && slices.Max(shares) > 0.95, true)
	for i := 1; i < len(shares); i++ {
		if shares[i]-shares[i-1] > 0.1 { // as it would if a stage had another name than the import knows
			t.Errorf("the import leaps from %.2f to %.2f, at %q", shares[i-1], shares[i], reports[i].Stage)
		}
	}
}

// strictInflate reads as browsers do: one member, with nothing after it. It counts what it hands out.
func strictInflate(inflated *int) func(io.Reader) io.Reader {
	return func(compressed io.Reader) io.Reader {
		data, _ := io.ReadAll(compressed)
		rest := bytes.NewReader(data)
		var content []byte
		member, err := gzip.NewReader(rest)
		if err == nil {
			member.Multistream(false)
			content, err = io.ReadAll(member)
		}
		if err != nil || rest.Len() > 0 {
			content = content[:len(content)*2/3] // a stream that fails drops what it holds
			*inflated += len(content)
			return io.MultiReader(bytes.NewReader(content), iotest.ErrReader(errors.New("TypeError")))
		}
		*inflated += len(content)
		return bytes.NewReader(content)
	}
}

func TestGzipIsReadAlikeWithTheDevicesInflater(t *testing.T) {
	var table strings.Builder
	for i := range 4000 {
		table.WriteString(testkit.Table + fmt.Sprintf("le ||| the ||| %d\n", i*i))
	}
	whole := testkit.Gzip(t, table.String())
	flipped := func(at int) string { return whole[:at] + string([]byte{^whole[at]}) + whole[at+1:] }
	for name, c := range map[string]struct{ file, says string }{
		"sound":          {whole, "24000 entries"},
		"two members":    {whole + whole, "48000 entries"},
		"twice":          {testkit.Gzip(t, whole), "24000 entries"},
		"cut off":        {whole[:len(whole)*3/4], "cut off before its end"},
		"no trailer":     {whole[:len(whole)-8], "cut off before its end"},
		"wrong checksum": {flipped(len(whole) - 6), "invalid checksum"},
		"damaged":        {flipped(len(whole) * 3 / 4), "table"},
		"junk after it":  {whole + "and then some words", "invalid header"},
	} {
		outcome := func(device protocol.Device) string {
			f := onDevice(t, device)
			request, blobs := f.identify("fr", testkit.French, "en", testkit.English, "table.gz", c.file)
			imported, failure := try(f, protocol.Import, request, blobs...)
			if failure != nil {
				return failure.Text
			}
			return fmt.Sprint(imported.Listing.Datasets[0].Report.Entries, " entries: ", f.part(imported.ID, "table"))
		}
		inflated := 0
		want := outcome(protocol.Device{})
		got := outcome(protocol.Device{Inflate: strictInflate(&inflated)})
		if got != want || !strings.Contains(got, c.says) || inflated == 0 {
			t.Errorf("%s, of which %d bytes were inflated: got %.200q, want %.200q", name, inflated, got, want)
		}
	}
}

func TestAGlossaryTooLargeForTheDeviceIsRefused(t *testing.T) {
	f := onDevice(t, protocol.Device{Memory: 200e6})
	copies := 1 + (1<<20)/len(testkit.French)
	selection := f.load(strings.Repeat(testkit.French, copies), strings.Repeat(testkit.English, copies), testkit.Table)
	_, failure := try(f, protocol.Terms, protocol.TermsRequest{Dataset: selection.Dataset})
	if failure == nil {
		t.Fatal("the glossary was made")
	}
	testkit.Mentions(t, failure.Text, "at most 1 MB of text", "phraselab glossary")
}
