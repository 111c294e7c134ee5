//go:build !js

package main

func buildCommand(b *bench) {
	d := europarl(b.plain)
	align := command{args: d.line("align"), runs: 3, threads: 1, says: "in 10,000 sentence pairs"}
	b.printTime("Align Europarl, one thread", b.timeCommand(align), target{most: 4})
	extract := command{args: d.line("extract", "-a", b.plain(europarlAlignment)), runs: 3, threads: 2, says: "756,882"}
	b.printTime("Extract its table, two threads", b.timeCommand(extract), target{most: 3.4})
}

func examplePage(b *bench) {
	b.printTime("The start page at 10 Mbit/s, from opening it until its text is painted", b.timeStartPage(), noTarget)
	m := b.timeFirstVisit(5, answer("entries kept"), showPrune)
	b.printTime("The built-in example in Chromium, from opening the page to the answer", m, target{most: 2})
}

// buildPage gives the page a corpus without table or alignment.
func buildPage(b *bench) {
	p := b.visit()
	files := []string{b.plain("data/libreoffice/corpus.fr.gz"), b.plain("data/libreoffice/corpus.en.gz")}
	built := b.timeWorker(p, sight{selector: "#scores", text: "N = 41,014"}, func() { p.Drop("main", files...) })
	b.printTime("LibreOffice in Chromium, from the bare corpus to the pruned table", built,
		target{most: 30, megabytes: 1500})

	curves := b.timeWorker(p, answer("at Noise"), func() { p.Click("#tab-noise") })
	b.printTime("From there to its Noise curves", curves, noTarget)
	ranking := b.timeWorker(p, answer("frequent pairs"), func() { p.Click("#tab-flexibility") })
	b.printTime("From there to its flexibility ranking", ranking, noTarget)
}
