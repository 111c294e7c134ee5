package cli

import (
	"context"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"

	"phraselab/internal/core/parallel"
)

// showsProgress reports whether there is a terminal to draw bars on.
func (in *inputs) showsProgress() bool { return !in.quiet && isTerminal(in.cmd.ErrOrStderr()) }

// stages returns a Progress that a terminal shows as a bar, and a function that
// clears the bar.
func (in *inputs) stages(ctx context.Context) (parallel.Progress, func()) {
	if !in.showsProgress() {
		return parallel.Silent(ctx), func() {}
	}
	const steps = 1000
	bar := progressbar.NewOptions(steps+1, progressbar.OptionSetWriter(in.cmd.ErrOrStderr()),
		progressbar.OptionThrottle(200*time.Millisecond), progressbar.OptionClearOnFinish(), progressbar.OptionSetPredictTime(false))
	var mu sync.Mutex
	current := ""
	return func(stage string, done, total int) error {
		mu.Lock()
		defer mu.Unlock()
		if stage != current {
			current = stage
			bar.Describe(stage)
		}
		_ = bar.Set(done * steps / max(1, total)) // a bar that cannot be drawn harms no result
		return ctx.Err()
	}, func() { _ = bar.Finish() }
}
