package kit

import (
	"time"

	"phraselab/internal/message"
)

// A forecast tells when some work will end, if it goes on at the mean pace that it has had. The
// zero value has seen no work.
type forecast struct {
	topic string  // tells one piece of work from the next
	share float64 // that is done

	// The pace is measured from the first advance on, since what comes before is mostly preparation.
	start      time.Time
	startShare float64

	end   time.Time     // zero until there is enough to go by
	shown time.Duration // the last answer of left
}

const (
	leastObserved = 2 * time.Second // before there is a forecast
	leastAdvance  = 0.02            // likewise
	mostOverdue   = 3 * time.Second // after which a forecast has proved wrong, and is withdrawn
	moment        = 5 * time.Second
)

// observe notes how far some work has come. A share that is negative is not known.
func (f *forecast) observe(now time.Time, topic string, share float64) {
	if topic != f.topic || share < f.share {
		*f = forecast{topic: topic, share: share}
	}
	if share == f.share {
		return
	}
	f.share = share
	if f.start.IsZero() {
		f.start = now
		f.startShare = share
	}
	observed := now.Sub(f.start)
	if advance := share - f.startShare; observed >= leastObserved && advance >= leastAdvance {
		f.end = now.Add(time.Duration(float64(observed) * (1 - share) / advance))
	}
}

// left returns the time left in round figures, or 0 if there is nothing to say.
//
// The figure falls as soon as the forecast does. But it rises only if it has become too low by a
// third, so that it does not flicker between two figures.
func (f *forecast) left(now time.Time) time.Duration {
	left := f.end.Sub(now)
	wasNeverLong := f.shown == 0 && left <= moment
	if f.end.IsZero() || left < -mostOverdue || wasNeverLong {
		return 0
	}
	if rounded := roundUp(left); rounded < f.shown || left > f.shown*4/3 {
		f.shown = rounded
	}
	return f.shown
}

// roundUp rounds to coarser steps the longer the time is, since a forecast is only good to a tenth or so.
func roundUp(left time.Duration) time.Duration {
	step := 5 * time.Minute
	switch {
	case left <= 30*time.Second:
		step = moment
	case left <= 90*time.Second:
		step = 10 * time.Second
	case left <= 15*time.Minute:
		step = time.Minute
	}
	return max(step, (left + step - 1).Truncate(step))
}

// timeLeftText words an answer of forecast.left.
func timeLeftText(left time.Duration) string {
	switch {
	case left <= moment:
		return "A few seconds left"
	case left < 2*time.Minute:
		return "About " + message.Commas(int(left.Seconds())) + " seconds left"
	}
	return "About " + message.Commas(int(left.Minutes())) + " minutes left"
}
