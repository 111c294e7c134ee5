//go:build !js

package e2e

import (
	"testing"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

// A level this low needs deeper curves, which start to come while the user is still typing.
func TestALowLevelCanBeTypedAndKeepsWhatTheCommandKeeps(t *testing.T) {
	onTheExample(t, []int64{desktopWidth}, func(w *layoutWatcher) {
		prepared := []string{"-f", exampleFile("train.fr"), "-e", exampleFile("train.en"), "--tokenize", "--lowercase"}
		table := testkit.Write(w.t, "table", driver.Command(w.t, append([]string{"extract"}, prepared...)...))
		want := driver.Command(w.t, append([]string{"prune", "--noise", "1.3e-100", table}, prepared...)...)
		testkit.Mentions(w.t, want, " ||| ")

		w.Click("#tab-noise")
		w.Click("#shuffle-once")
		w.Shows("#runs", "after 1 shuffle")
		w.changes("a low level", w.typing("#level", "1.3e-100"))
		w.Shows("#answer", "kept at Noise 1.3e-100")
		w.Shows("#runs", "after 1 shuffle")
		testkit.Equal(w.t, driver.Read[string](w.Page, "document.activeElement.id"), "level")
		look(w.t, w.Page, "noise-low-level")
		same(w.t, "a low level", w.Download("#download", "phrase-table.kept"), want)
	})
}
