//go:build !js

package e2e

import (
	"fmt"
	"strings"
	"testing"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

// device is a script for the worker that changes what the browser says of the device.
func device(cores, gigabytes int) string {
	return fmt.Sprintf(`Object.defineProperty(navigator, "hardwareConcurrency", {value: %d});
		Object.defineProperty(navigator, "deviceMemory", {value: %d});`, cores, gigabytes)
}

// tellEvents has the worker tell what its helpers and its inflater do, and countEvents has the page count that.
const (
	tellEvents = `{
		const channel = new BroadcastChannel("events");
		const tell = (event) => channel.postMessage(event);
		self.Worker = class extends Worker {
			constructor(...args) {
				super(...args);
				tell("started");
				this.addEventListener("message", ({data}) => { if (data.body.length > 0) tell("helped"); });
				this.addEventListener("error", () => tell("died"));
			}
			terminate() { tell("stopped"); super.terminate(); }
		};
		self.DecompressionStream = class extends DecompressionStream {
			constructor(format) { super(format); tell("inflated"); }
		};
	}`
	countEvents = `(window.events = {started: 0, helped: 0, died: 0, stopped: 0, inflated: 0},
		(window.channel = new BroadcastChannel("events")).onmessage = ({data}) => events[data]++, true)`
)

// awaitEvents waits for a condition on the counts, which change with nothing in the document.
func awaitEvents(t *testing.T, p *driver.Page, condition string) {
	t.Helper()
	until(t, condition, func() bool { return driver.Eval[bool](p, condition) })
}

// europarlStart returns Europarl with the first 250,000 entries of its table, which is worth a helper.
// The table is returned as gzip data, and not as a path.
func europarlStart(t *testing.T) (source, target, zipped string) {
	const entries = 250_000
	source, target, table := europarl(t)
	content, err := testkit.ReadFile(table)
	testkit.Check(t, err)
	lines := strings.SplitAfterN(string(content), "\n", entries+1)[:entries]
	return source, target, testkit.Gzip(t, strings.Join(lines, ""))
}

// Each helper dies at its twentieth piece, so it has lived to align, and to score a part of the table.
func TestHelpersChangeNoResultEvenIfTheyDie(t *testing.T) {
	t.Parallel()
	p := openWithWorkerScript(t, device(4, 8)+tellEvents+`
		if (self.name == "helper") {
			const post = postMessage;
			let replies = 0;
			self.postMessage = (...args) => ++replies > 20 ? reportError(new Error("out of memory")) : post(...args);
		}`)
	driver.Eval[bool](p, countEvents)
	source, target, _ := europarl(t)
	p.Drop("#drop", source, target)
	p.Shows("#scores", "N = 10,000")
	awaitEvents(t, p, "events.died > 1 && events.helped > 20 && events.stopped == events.started")

	table := testkit.Write(t, "table", driver.Command(t, "extract", "-f", source, "-e", target))
	same(t, "kept", p.Download("#download", "phrase-table.kept"), driver.Command(t, "prune", "-f", source, "-e", target, table))
}

func TestHelpersWorkOfflineAndEndWhenCancelledOrIdle(t *testing.T) {
	t.Parallel()
	server, url, _ := plainHost(t)
	p := launch(t)
	openData(p, url)
	if driver.Eval[int](p, "navigator.hardwareConcurrency") < 2 {
		t.Skip("a device with one core gets no helper")
	}
	driver.Eval[bool](p, "navigator.serviceWorker.ready.then(() => true)")
	server.Close()
	p.Reload()
	p.Shows("#examples")
	p.RunInWorker(tellEvents)
	driver.Eval[bool](p, countEvents)

	source, target, zipped := europarlStart(t)
	p.Drop("#drop", source, target, testkit.Write(t, "long.gz", strings.Repeat(zipped, 20)))
	awaitEvents(t, p, "events.helped > 0")
	p.Click("#cancel")
	p.Shows("#draft-problem", "Cancelled")
	awaitEvents(t, p, "events.stopped == events.started")

	driver.Eval[bool](p, "events.helped = 0, true")
	p.Drop("#drop", source, target, testkit.Write(t, "table.gz", zipped))
	p.Shows("#answer", "of 250,000")
	awaitEvents(t, p, "events.helped > 0 && events.stopped == events.started && events.died == 0")
}

func TestASmallDeviceIsRefusedEarly(t *testing.T) {
	t.Parallel()
	p := openWithWorkerScript(t, device(8, 1)+tellEvents)
	driver.Eval[bool](p, countEvents)
	p.Drop("#drop", slowFiles(t)...)
	p.Shows("#draft-problem", "by its start, the table has more than 3,125,000 entries", "only about 1 GB of memory")
	testkit.Equal(t, driver.Read[int](p, "events.started"), 0)
	look(t, p, "small-device")
}

// The page's clock is moved by hand, by three seconds for each reply.
func TestTheTimeLeftShowsInItsOwnRoom(t *testing.T) {
	t.Parallel()
	p := launch(t)
	p.OnNewDocument(`{ const now = performance.now.bind(performance); window.ahead = 0; performance.now = () => now() + ahead; }`)
	replies := driver.InterceptReplies(p, false)
	openExample(p, serve(t))
	p.Click("#tab-noise")
	p.Shows("#answer", "at Noise")
	replies.Hold()
	p.Click("#shuffle-20")

	const box = `JSON.stringify(["status", "cancel"].map(id => document.getElementById(id).getBoundingClientRect()))`
	before := map[int64]string{}
	for _, width := range []int64{phoneWidth, desktopWidth} {
		p.Resize(width, windowHeight)
		before[width] = driver.Eval[string](p, box)
	}
	timeLeft := func() string { return driver.Eval[string](p, `document.getElementById("time-left").textContent`) }
	testkit.Equal(t, timeLeft(), "")
	for range 3 {
		driver.Eval[bool](p, "ahead += 3000, true")
		replies.Next()
	}
	for width, want := range before {
		p.Resize(width, windowHeight)
		testkit.Mentions(t, timeLeft(), "About ", " left")
		testkit.Equal(t, driver.Eval[string](p, box), want)
		screenshot(p, fmt.Sprint("time-left-", width))
	}
	replies.Release()
	p.Shows("#runs", "after 20 shuffles")
}

// A browser's inflater refuses a file of several members. Its two here are alike, so that the
// size at the file's end cannot tell that one is missing.
func TestHelpersAndInflatingInOtherEngines(t *testing.T) {
	t.Parallel()
	for name, start := range map[string]func(*testing.T) *remote{
		"Firefox": func(t *testing.T) *remote { return startFirefox(t, false) },
		"WebKit":  startWebKit,
	} {
		t.Run(name, func(t *testing.T) {
			r := start(t)
			r.open(hostWithWorkerScript(t, device(3, 8)+tellEvents))
			r.shows("#story", "Kept")
			r.eval(countEvents)
			r.click("#start-files")
			r.shows("#examples")

			source, target, zipped := europarlStart(t)
			r.pick(source, target, testkit.Write(t, "cut.gz", zipped[:len(zipped)/10]))
			r.shows("#draft-problem", "cut.gz: the gzip data is cut off before its end")
			r.pick(source, target, testkit.Write(t, "table.gz", zipped))
			r.shows("#answer", "of 250,000")
			const probes = 2
			until(t, "helpers and the inflater to have worked", func() bool {
				return r.eval("return events.helped > 0 && events.died == 0 && events.inflated > arguments[0]", probes) == true
			})

			r.click("#tab-data")
			r.shows("#examples")
			files := smallFiles(t)
			r.pick(files[0], files[2], testkit.Write(t, "two.gz", strings.Repeat(testkit.Gzip(t, testkit.Table), 2)))
			r.shows("#answer", "4 of 10")
		})
	}
}
