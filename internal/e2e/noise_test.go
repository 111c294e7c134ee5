//go:build !js

package e2e

import (
	"encoding/json"
	"strings"
	"testing"

	"phraselab/internal/core/noise"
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
	p := open(t)
	p.Drop("#drop", source, target, table)
	p.Read("#answer", "53,408")
	p.Click("#tab-noise")
	p.Read("#answer", "38,876 of 756,882 entries kept at Noise 0.0015")
	testkit.Mentions(t, p.Text("#class-table"), "13.64", "14.69", "13.93")

	// One seed gives the same counts here as natively.
	var report noise.Report
	testkit.Check(t, json.Unmarshal([]byte(cli("noise", "--null", "sentences", "--runs", "1", "--beta", "a+e", "--format", "json")), &report))
	p.Click("#shuffle-once")
	p.Read("#runs", "after 1 shuffle")
	for _, row := range report.Rows {
		p.Read("#simulated", message.Commas(int(row.Expected)))
	}
	p.Click("#shuffle-20")
	p.Read("#runs", "after 3 shuffles")
	p.Click("#cancel")
	p.Settle()
	if runs := p.Text("#runs"); strings.Contains(runs, "21") {
		t.Errorf("Cancel did not stop the shuffles: %s", runs)
	}
	p.Read("#disputed-0", "kept only by the level")
	look(t, p, "noise")

	p.Drag("#level-slider", [2]float64{0.5, 0.5}, [2]float64{0.5, 0.8})
	if level := driver.Eval[float64](p, `+document.getElementById("level").value`); level < 0.05 || level > 0.2 {
		t.Errorf("a fifth of the way up the chart, the level is %v, not about e^-2.4", level)
	}
	p.Type("#level", "0.01")
	p.Read("#answer", "47,295")
	want := cli("prune", "--noise", "0.01")
	same(t, "Noise tab", p.Download("#download", "phrase-table.kept"), want)

	p.Settle()
	p.Click("#disputed-0-row-0")
	p.Read("#entry-class", "Noise at its score is")
	p.Reload()
	p.Read("#answer", "47,295 of 756,882 entries kept")
	p.Read("#pair", "kept")
	same(t, "Prune tab", p.Download("#download", "phrase-table.kept"), want)
	look(t, p, "prune-by-noise")
}
