//go:build !js

package main

import (
	"fmt"
	"time"

	"phraselab/internal/e2e/driver"
)

// browserStartup is how long Chromium is left to finish starting. It goes on
// using the processor after it has begun to answer, and does not say when it ends.
const browserStartup = 2 * time.Second

// A sight is a text in an element. Its appearing ends a measurement.
type sight struct{ selector, text string }

func answer(text string) sight { return sight{selector: "#answer", text: text} }

// visit opens the page in a fresh browser, and lets that finish starting.
func (b *bench) visit() *driver.Page {
	url := driver.Serve(b, driver.Binary())
	p := driver.Launch(b)
	p.IgnoreNetwork()
	p.Open(url)
	showPrune(p)
	p.Settle()
	time.Sleep(browserStartup)
	return p
}

func showPrune(p *driver.Page) { p.Click("#tab-prune") }

// timeStartPage goes by the browser's own clock, from the start of the navigation.
func (b *bench) timeStartPage() measurement {
	const painted = `performance.getEntriesByName("first-contentful-paint")[0]`
	return b.repeat(3, func() measurement {
		url := driver.Serve(b, driver.Binary())
		p := driver.Launch(b)
		p.Throttle()
		time.Sleep(browserStartup)
		p.Visit(url)
		p.Until(painted + ` && document.querySelector("#story").checkVisibility()`)
		milliseconds := driver.Eval[float64](p, painted+".startTime")
		return measurement{time: time.Duration(milliseconds * float64(time.Millisecond))}
	})
}

// timeUntil measures from the start of what a user does until its result shows.
func timeUntil(p *driver.Page, end sight, do func()) measurement {
	start := time.Now()
	do()
	p.Await(end.selector, end.text)
	return measurement{time: time.Since(start), memory: p.PeakMemory()}
}

// timeWorker is timeUntil for what the worker does, with a profile if one was asked for.
func (b *bench) timeWorker(p *driver.Page, end sight, do func()) measurement {
	if !b.profile {
		return timeUntil(p, end, do)
	}
	var m measurement
	fmt.Print(driver.Profile(p, func() { m = timeUntil(p, end, do) }))
	return m
}

// timeFirstVisit times a fresh browser from opening the page, through some steps.
func (b *bench) timeFirstVisit(runs int, end sight, steps func(*driver.Page)) measurement {
	return b.repeat(runs, func() measurement {
		url := driver.Serve(b, driver.Binary())
		p := driver.Launch(b)
		time.Sleep(browserStartup)
		return timeUntil(p, end, func() {
			p.Open(url)
			steps(p)
		})
	})
}

// moveSlider moves a slider about, at a hand's pace. It returns the milliseconds
// from each input event until the frame after it is painted, the least first.
// The stride of 7 has each move jump, and visits each of the places once.
const moveSlider = `(async (slider, follower, moves) => {
	const shown = () => document.querySelector(follower).textContent;
	const times = [];
	for (let i = 0; i < moves; i++) {
		const input = document.querySelector(slider);
		const before = shown();
		const start = performance.now();
		input.value = input.max * (0.1 + 0.5 * (i * 7 %% moves) / moves);
		input.dispatchEvent(new Event("input", {bubbles: true}));
		await driver.nextFrame();
		times.push(performance.now() - start);
		if (shown() == before) throw new Error("the page did not follow the slider");
		await new Promise(resolve => setTimeout(resolve, 30));
	}
	return times.sort((a, b) => a - b);
})(%s, %s, %s)`

// printRedraw prints how long an element takes to follow a slider, at the 90th percentile.
func (b *bench) printRedraw(name string, p *driver.Page, slider, follower string) {
	const moves = 40
	p.Settle()
	times := driver.Eval[[]float64](p, moveSlider, slider, follower, moves)
	b.printRow(name, result{value: times[moves*9/10-1], unit: "ms"}, target{most: 50})
}
