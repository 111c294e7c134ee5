package disk

import (
	"strings"
	"sync/atomic"
	"testing"

	"phraselab/core/internal/job"
	"phraselab/internal/testkit"
)

func TestFreeMemoryIsMeasuredOnce(t *testing.T) {
	measure := freeMemory
	t.Cleanup(func() { freeMemory = measure })
	var calls atomic.Int64
	freeMemory = func() int64 { return 32e6 / calls.Add(1) } // it shrinks as files are read

	// Each side may have 32 MB / 16, and has 1.5 MB.
	side := testkit.Write(t, "side", strings.Repeat("a"+strings.Repeat(" ", 998)+"\n", 1500))
	d := New(Options{})
	dataset := job.NewDataset(job.Files{Source: d.File(side), Target: d.File(side)}, job.Settings{})
	_, err := dataset.Corpus(d.Env(t.Context()))
	testkit.Check(t, err)
	testkit.Equal(t, calls.Load(), 1)
}
