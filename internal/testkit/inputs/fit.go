package inputs

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"phraselab/internal/testkit"
)

// conventions has alignments that count in other ways than from 0, on the corpus's tokens.
func conventions() []Case {
	aligned := func(source, target, links string) []File {
		return sides(source, target, File{Alignment, "links", links})
	}
	thrice := func(s string) string { return strings.Repeat(s, 3) }
	const cafe = "café ||| the coffee ||| 1 1 1 0.25 ||| 0-0 0-1 ||| 3 3 3 ||| |||\n"
	const noir = "noir . ||| black . ||| 1 1 1 1 ||| 0-0 1-1 ||| 1 1 1 ||| |||\n"
	const split = ". ||| . ||| 1 1 1 1 ||| 0-0 ||| 1 1 1 ||| |||\n" + noir + "noir ||| black ||| 1 1 1 1 ||| 0-0 ||| 1 1 1 ||| |||\n"
	prepared := Settings{Prepare: true}
	return []Case{
		{Name: "from 1", Job: Extract, Files: aligned("café noir\n", "black coffee\n", "1-2 2-1\n"), Want: blackCoffee, Notices: parts("count from 1")},
		{
			Name: "target first", Job: Extract, Files: aligned(thrice("café\n"), thrice("the coffee\n"), thrice("0-0 1-0\n")),
			Want: cafe, Notices: parts("target word first"),
		},
		{Name: "whole words", Job: Extract, Files: aligned("noir.\n", "the.\n", "0-0\n"), Settings: prepared, Want: replace(split, "black", "the"), Notices: parts("carried over")},
		{Name: "tokens", Job: Extract, Files: aligned("noir.\n", "the.\n", "0-0 1-1\n"), Settings: prepared, Want: replace(split, "black", "the")},
	}
}

func spellings() []Case {
	decomposed := norm.NFD.String
	links := File{Alignment, "links", "0-1 1-0\n"}
	twice := replace(blackCoffee, "||| 1 1 1 |||", "||| 2 2 2 |||")
	return []Case{
		{Name: "kept", Job: Extract, Files: sides(decomposed("café noir\n"), "black coffee\n", links), Want: decomposed(blackCoffee)},
		{
			Name: "mixed", Job: Extract, Want: twice, Notices: parts("fr: 1 word is written in several", "“café”"),
			Files: sides(decomposed("café noir\n")+"café noir\n", "black coffee\nblack coffee\n", File{Alignment, "links", links.Content + links.Content}),
		},
	}
}

// structured has files that are never aligned as prose.
func structured() (cases []Case) {
	for name, c := range map[string]struct{ content, called string }{
		"page.html":   {"<!DOCTYPE html>\n<html>\n<p>le chat</p>\n<p>dort</p>\n</html>\n", "an HTML page"},
		"film.srt":    {"1\n00:00:01,000 --> 00:00:02,000\nle chat\n\n2\n", "SRT subtitles"},
		"A3.final":    {"# Sentence pair (1) source length 1 target length 1\ncat\nNULL ({ }) chat ({ 1 })\n\n\n", "GIZA++"},
		"links.wpt":   {strings.Repeat("1 1 1 S\n", 5), "WPT 2003"},
		"model.arpa":  {"\\data\\\nngram 1=1\n\\1-grams:\n-1 chat\n\\end\\\n", "ARPA"},
		"column.csv":  {"le chat dort\n\"oui, le chat\"\nle chien dort\nun café\nun thé\n", "cells or quotes"},
		"parse.conll": {strings.Repeat("1\tchat\tchat\tNOUN\t_\t_\t0\troot\t_\t_\n", 5), "CoNLL"},
	} {
		cases = append(cases, Case{Name: name, Job: Align, Files: []File{{Source, name, c.content}, {Target, "en", english}}, Refusal: parts(name, c.called)})
	}
	return cases
}

func moreFormats(t testkit.Failer) []Case {
	read := func(name, content, source, target string) Case {
		return Case{Name: name, Files: []File{{Corpus, name, content}, {Table, "table", table}}, Want: counted,
			Tells: parts(source, target, "le chat dort", "the cat sleeps")}
	}
	units := joined("<trans-unit><source>%s</source><target>%s</target></trans-unit>\n")
	return []Case{
		read("job.xlf", `<xliff version="1.2"><file source-language="fr" target-language="en"><body>`+units+"</body></file></xliff>", "fr", "en"),
		read("train.jsonl", joined(`{"translation": {"fr": %q, "en": %q}}`+"\n"), "translation.fr", "translation.en"),
		read("train.json", "[\n"+strings.TrimSuffix(joined(` {"src": %q, "tgt": %q},`+"\n"), ",\n")+"]", "src", "tgt"),
		read("pets.xlsx", testkit.Workbook(t, "id\tFrench\tEnglish\n"+joined("1\t%s\t%s\n")), "column 2 (French)", "column 3 (English)"),
		read("fr-en.txt.zip", testkit.Zip(t, "README", "Pets", "Pets.fr-en.en", english, "Pets.fr-en.fr", french), "Pets.fr-en.fr", "Pets.fr-en.en"),
	}
}
