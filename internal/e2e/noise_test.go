//go:build !js

package e2e

import (
	"encoding/json"
	"testing"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/message"
	"phraselab/internal/testkit"
)

func TestNoiseOnEuroparl(t *testing.T) {
	t.Parallel()
	source, target, table := europarl(t)
	cli := func(command string, args ...string) string {
		return driver.Command(t, append([]string{command, "-f", source, "-e", target, table}, args...)...)
	}
	p := launch(t)
	replies := driver.InterceptReplies(p, false)
	openData(p, serve(t))
	p.Drop("#drop", source, target, table)
	p.Shows("#answer", "53,408")
	p.Click("#tab-noise")
	p.Shows("#answer", "38,876 of 756,882 entries kept at Noise 0.0015")
	p.Shows("#class-table", "13.64", "14.69", "13.93")

	// One seed gives the same counts here as natively.
	var native struct{ Rows []struct{ Expected float64 } }
	printed := cli("noise", "--null", "sentences", "--runs", "1", "--beta", "a+e", "--format", "json")
	testkit.Check(t, json.Unmarshal([]byte(printed), &native))
	testkit.Equal(t, len(native.Rows) > 0, true)
	p.Click("#shuffle-once")
	p.Shows("#runs", "after 1 shuffle")
	for _, row := range native.Rows {
		p.Shows("#simulated", message.Commas(int(row.Expected)))
	}

	// Cancel stops a series of shuffles where it is.
	replies.Hold()
	p.Click("#shuffle-20")
	replies.Next()
	replies.Next()
	p.Click("#cancel")
	replies.Release()
	p.Shows("#runs", "after 3 shuffles")
	p.Shows("#disputed-0", "kept only by the level")
	look(t, p, "noise")

	p.Drag("#level-slider", driver.Point{Across: 0.5, Down: 0.5}, driver.Point{Across: 0.5, Down: 0.8})
	if level := driver.Read[float64](p, `+document.getElementById("level").value`); level < 0.05 || level > 0.2 {
		t.Errorf("a fifth of the way up the chart, the level is %v, not about e^-2.4", level)
	}
	p.Type("#level", "0.01")
	p.Shows("#answer", "47,295")
	want := cli("prune", "--noise", "0.01")
	same(t, "Noise tab", p.Download("#download", "phrase-table.kept"), want)

	p.Click("#disputed-0-row-0")
	p.Shows("#entry-class", "Noise at its score is")
	p.Reload()
	p.Shows("#answer", "47,295 of 756,882 entries kept")
	p.Shows("#pair", "kept")
	same(t, "Prune tab", p.Download("#download", "phrase-table.kept"), want)
	look(t, p, "prune-by-noise")
}
