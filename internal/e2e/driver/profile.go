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
	"github.com/chromedp/cdproto/target"
	"github.com/chromedp/chromedp"

	"phraselab/internal/testkit"
)

// worker attaches to the page's worker.
func (p *Page) worker() *Page {
	targets, err := chromedp.Targets(p.ctx)
	testkit.Check(p.t, err)
	i := slices.IndexFunc(targets, func(t *target.Info) bool { return t.Type == "worker" })
	if i < 0 {
		p.t.Fatalf("the page has no worker")
	}
	ctx, cancel := chromedp.NewContext(p.ctx, chromedp.WithTargetID(targets[i].TargetID), chromedp.WithDetachOnCancel())
	p.t.Cleanup(cancel)
	return &Page{t: p.t, ctx: ctx}
}

// InWorker runs JavaScript in the page's worker.
func (p *Page) InWorker(script string) { Eval[bool](p.worker(), script+"; true") }

// Profile returns the functions in which the worker spends most time while do runs.
func (p *Page) Profile(do func()) string {
	w := p.worker()
	Call(w, profiler.Enable, cdp.Empty{})
	Call(w, profiler.Start, cdp.Empty{})
	do()
	profile := Call(w, profiler.Stop, cdp.Empty{}).Profile
	names, micros := map[int64]string{}, map[string]int64{}
	for _, node := range profile.Nodes {
		names[node.ID] = node.CallFrame.FunctionName
	}
	for i, id := range profile.Samples {
		micros[names[id]] += profile.TimeDeltas[i]
	}
	var b strings.Builder
	top := slices.SortedFunc(maps.Keys(micros), func(a, b string) int { return cmp.Compare(micros[b], micros[a]) })
	for _, name := range top[:min(len(top), 40)] {
		fmt.Fprintf(&b, "%6d ms  %s\n", micros[name]/1000, name)
	}
	return b.String()
}
