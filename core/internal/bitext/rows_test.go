package bitext_test

import (
	"testing"

	"phraselab/internal/recipe"
)

// The sentences in these tests are model-written.
var pets = []string{"le chat=the cat", "un chien=a dog"}

func TestRows(t *testing.T) {
	type choice = recipe.CorpusChoice
	checkReadings(t, []reading{
		{what: "bars", content: "le chat ||| the cat\nun chien|||a dog\n", want: pets},
		{what: "bars with a blank side", content: "le chat |||\n||| a dog\n", want: []string{"le chat=", "=a dog"}},
		{what: "bars turned round", content: "the cat ||| le chat\na dog ||| un chien\n", choice: choice{Source: "2"}, want: pets},
		{what: "bars that look like headings", content: "en ||| no\nde ||| of\n", want: []string{"en=no", "de=of"}},
		{what: "bars with a third field", content: "le chat ||| the cat ||| 0-0\nun chien ||| a dog ||| 1-1\n", choice: choice{Format: "bars"}, want: pets},
		{what: "a stray bar", content: "le chat ||| the cat\na ||| b ||| c\nun chien ||| a dog\n", want: pets, notices: []string{"line 2: 1 row left out for having more"}},
		{what: "no bar", content: "alone\nle chat ||| the cat\nun chien ||| a dog\n", want: pets, notices: []string{"line 1: 1 row left out for having too few"}},
		{what: "tabs", content: "le chat\tthe cat\nun chien\ta dog\n", want: pets},
		{what: "ids and scores", content: "s1\t0.9\tle chat\tthe cat\ns2\t1e-3\tun chien\ta dog\n", want: pets},
		{what: "labels", content: "news\tle chat\tthe cat\nweb\tun chien\ta dog\n", want: pets},
		{what: "sides by heading", content: "Target\tsrc_lang\tSource text\nthe cat\tfr\tle chat\na dog\tfr\tun chien\n", want: pets},
		{what: "source as provenance", name: "a.csv", content: "source,French,English\nthe web,le chat,the cat\na book,un chien,a dog\n", want: pets},
		{what: "headings above numbers", content: "n\tlinks\trechts\n1\tle chat\tthe cat\n2\tun chien\ta dog\n", want: pets},
		{what: "named headings", content: "b\ta\nthe cat\tle chat\na dog\tun chien\n", choice: choice{Source: "A", Target: "b"}, want: pets},
		{what: "header by choice", content: "b\ta\nle chat\tthe cat\nun chien\ta dog\n", choice: choice{Header: recipe.Yes}, want: pets},
		{what: "no header by choice", content: "source\ttarget\n", choice: choice{Header: recipe.No}, want: []string{"source=target"}},
		{what: "quotes as text", content: "\"le chat\t\"the cat\nun chien\"\ta dog\"\n", want: []string{`"le chat="the cat`, `un chien"=a dog"`}},
		{what: "quoted speech", content: "\"oui\"\t\"yes\"\nun chien\ta dog\n", want: []string{`"oui"="yes"`, pets[1]}, notices: []string{"kept as text"}},
		{what: "a spreadsheet's tabs", content: "\"le \"\"chat\"\"\"\tthe cat\nun chien\ta dog\n", want: []string{`le "chat"=the cat`, pets[1]}, notices: []string{"without those quotes"}},
		{what: "quotes by choice", content: "\"le chat\"\tthe cat\nun chien\ta dog\n", choice: choice{Quotes: recipe.Yes}, want: pets},
		{what: "commas", name: "A.CSV.gz", content: "le chat,the cat\nun chien, \"a dog\" \n", want: pets},
		{what: "commas known by headings", content: "fr-CA,en_GB\nle chat,the cat\n,\n\nun chien,a dog\n", want: pets},
		{what: "semicolons", name: "a.csv", content: "oui, merci;yes thanks\nnon, merci;no thanks\n", want: []string{"oui, merci=yes thanks", "non, merci=no thanks"}},
		{what: "sep=", content: "sep=;\nle chat;the cat\nun chien;a dog\n", want: pets},
		{what: "a title", content: "My corpus;;\n;;\nid;fr;en\n1;le chat;the cat\n2;un chien;a dog\n", want: pets, notices: []string{"line 1: 1 row above the table"}},
		{what: "a title and no headings", name: "a.csv", content: "My corpus\nle chat,the cat\nun chien,a dog\n", want: pets, notices: []string{"as a title"}},
		{what: "headings of groups", content: "Pair,Text,\nid,fr,en\n1,le chat,the cat\n2,un chien,a dog\n", want: pets, notices: []string{"as a title"}},
		{what: "a word list", content: "oui\tyes\nen\tit\n", want: []string{"oui=yes", "en=it"}},
		{what: "No as a heading", content: "No,French,English\n1,le chat,the cat\n2,un chien,a dog\n", want: pets},
		{what: "R's row numbers", content: "fr,en\n1,le chat,the cat\n2,un chien,a dog\n", want: pets},
		{what: "scores without a heading", content: "fr,en\nle chat,the cat,0.5\nun chien,a dog,1\n", want: pets},
		{what: "a narrow row", content: "fr,en,note\nle chat,the cat,x\nun chien,a dog\n", want: pets, notices: []string{"line 3: 1 row with fewer cells"}},
		{what: "headings twice", content: "fr,en\nle chat,the cat\nfr,en\nun chien,a dog\n", want: pets, notices: []string{"line 3: 1 row left out for repeating"}},
		{
			what: "quotes and line breaks", content: "fr,en\n\"le\r\n\n chat\",\"the \"\"cat\"\", yes\"\nun clou,a 5\" nail\n",
			want: []string{`le chat=the "cat", yes`, `un clou=a 5" nail`}, notices: []string{"line 2: 1 row with line breaks"},
		},
	})
}
