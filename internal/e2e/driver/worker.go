//go:build !js

package driver

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/profiler"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/cdproto/target"
	"github.com/chromedp/chromedp"

	"phraselab/internal/testkit"
)

// attachToWorker returns the page's worker, which must have answered a call, as
// something to send commands to.
func attachToWorker(p *Page) *Page {
	targets, err := chromedp.Targets(p.ctx)
	testkit.Check(p.t, err)
	// Its helpers are listed too, but without an address.
	i := slices.IndexFunc(targets, func(t *target.Info) bool { return t.Type == "worker" && t.URL != "" })
	if i < 0 {
		p.t.Fatalf("the page has no worker")
	}
	ctx, cancel := chromedp.NewContext(p.ctx, chromedp.WithTargetID(targets[i].TargetID), chromedp.WithDetachOnCancel())
	p.t.Cleanup(cancel)
	return &Page{Console: p.Console, t: p.t, ctx: ctx}
}

// RunInWorker runs a script in the page's worker, which must have answered a call.
func (p *Page) RunInWorker(script string) {
	p.t.Helper()
	result := Call(attachToWorker(p), runtime.Evaluate, runtime.EvaluateParams{Expression: script})
	if result.ExceptionDetails != nil {
		p.t.Fatalf("in the worker: %v", result.ExceptionDetails)
	}
}

// Profile returns the functions in which the page's worker spends most time while do runs.
func Profile(p *Page, do func()) string {
	const functionsShown = 40
	worker := attachToWorker(p)
	Call(worker, profiler.Enable, cdp.Empty{})
	Call(worker, profiler.Start, cdp.Empty{})
	do()
	micros := microsByFunction(Call(worker, profiler.Stop, cdp.Empty{}).Profile)

	slowestFirst := func(a, b string) int { return cmp.Compare(micros[b], micros[a]) }
	names := slices.SortedFunc(maps.Keys(micros), slowestFirst)
	var lines strings.Builder
	for _, name := range names[:min(len(names), functionsShown)] {
		fmt.Fprintf(&lines, "%6d ms  %s\n", micros[name]/1000, name)
	}
	return lines.String()
}

// microsByFunction adds up the microseconds of the samples that were taken in each function.
func microsByFunction(profile *profiler.Profile) map[string]int64 {
	names := map[int64]string{}
	for _, node := range profile.Nodes {
		names[node.ID] = node.CallFrame.FunctionName
	}
	micros := map[string]int64{}
	for i, node := range profile.Samples {
		micros[names[node]] += profile.TimeDeltas[i]
	}
	return micros
}
