//go:build !js

package main

func glossaryCommand(b *bench) {
	french, english := b.plain("data/libreoffice/corpus.fr.gz"), b.plain("data/libreoffice/corpus.en.gz")
	args := []string{"glossary", "-f", french, "-e", english}
	find := command{args: args, runs: 3, threads: 2, says: "in 41,014 sentence pairs"}
	b.printTime("LibreOffice's glossary, two threads", b.timeCommand(find), target{most: 8})
}
