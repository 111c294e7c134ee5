package kit

import (
	"slices"
	"strings"
	"testing"
	"time"

	"phraselab/internal/protocol"
	"phraselab/internal/testkit"
)

// texts returns what the status bar says of the time left, each change once, if it is drawn five times a second.
func texts(seconds float64, progressAt func(second float64) protocol.Progress) string {
	var t timeLeft
	var shown []string
	for frame := range int(5 * seconds) {
		now := time.Unix(1e9, 0).Add(time.Duration(frame) * time.Second / 5)
		text := t.text(now, progressAt(float64(frame)/5))
		shown = append(shown, strings.NewReplacer("About ", "", " seconds left", "", " left", "").Replace(text))
	}
	return strings.Join(slices.Compact(shown), ", ")
}

func job(share float64) protocol.Progress {
	return protocol.Progress{Stage: "Working", Share: -1, Job: protocol.JobProgress{Name: "job", Share: share}}
}

func TestTimeLeft(t *testing.T) {
	for name, c := range map[string]struct {
		seconds    float64
		progressAt func(second float64) protocol.Progress
		want       string
	}{
		"an even pace": {
			200, func(s float64) protocol.Progress { return job(s / 200) },
			", 4 minutes, 3 minutes, 2 minutes, 90, 80, 70, 60, 50, 40, 30, 25, 20, 15, 10, A few",
		},
		"a pace that wavers never counts up": {
			28, func(s float64) protocol.Progress { return job((float64(int(s)) + min(1, 2*(s-float64(int(s))))) / 28) },
			", 30, 25, 20, 15, 10, A few",
		},
		"short work says nothing":       {6, func(s float64) protocol.Progress { return job(s / 6) }, ""},
		"an unknown share says nothing": {60, func(float64) protocol.Progress { return job(0) }, ""},
		"a forecast that has proved wrong is withdrawn": {
			30, func(s float64) protocol.Progress { return job(min(s, 5) / 12) }, ", 10, A few, ",
		},
		"work that slows down for good is owned up to": {
			9, func(s float64) protocol.Progress { return job(min(s, 2.4)/12 + max(0, s-2.4)/1000) }, ", 10, 15, 25, 40",
		},
		"a slow first round does not count": {
			42, func(s float64) protocol.Progress { return job(float64(max(0, int(s-27)/3)) / 5) }, ", 10, A few",
		},
		"each stage is told alone if the job is not known": {
			24, func(s float64) protocol.Progress {
				if s < 12 {
					return protocol.Progress{Stage: "First", Share: s / 12}
				}
				return protocol.Progress{Stage: "Second", Share: s/12 - 1}
			},
			", 10 in this step, A few in this step, , 10 in this step, A few in this step",
		},
	} {
		t.Run(name, func(t *testing.T) { testkit.Equal(t, texts(c.seconds, c.progressAt), c.want) })
	}
}
