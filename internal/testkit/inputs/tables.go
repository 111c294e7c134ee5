package inputs

import (
	"strings"

	"phraselab/internal/testkit"
)

func tableLines() []Case {
	// Each case adds a line that a+e removes.
	kept := func(name, source, lines, removed string, tells ...string) Case {
		return Case{Name: name, Job: Prune, Files: three(source, english, lines+removed), Want: lines, Entries: len(testkit.Lines(lines)) + 1, Tells: tells}
	}
	factored := func(s string) string { return replace(s, " ", "|X ", "\n", "|X\n") }
	twenty := strings.Repeat(" 1e-05", 20)
	return []Case{
		kept("fields", french, `chat ||| cat ||| 1
chat ||| cat ||| 1 ||| 0-0
chat ||| cat ||| 1 |||
chat ||| cat ||| 1 ||| ||| 2 2 2
chat ||| cat ||| 1 ||| 0-0 ||| 2 2 2 ||| w_chat 1
chat ||| cat ||| 1 ||| 0-0 ||| 2 2 2 ||| ||| {{Tree [X cat]}}
chat ||| cat ||| 1 ||| 0-0 ||| 2 2 2 ||| ||| |||
chat  |||	cat ||| 1.000 w_chat=1 
`, "chien ||| dog ||| 1\n"),
		kept("20 scores", french, "chat ||| cat |||"+twenty+"\n", "chien ||| dog |||"+twenty+"\n"),
		kept("factors", factored(french), "le|X chat|X ||| the cat ||| 1\n", "chien|X ||| dog ||| 1\n"),
		kept("rules", french, `<s> [X] ||| <s> [S] ||| 1 ||| ||| 0
[X][S] </s> [X] ||| [X][S] </s> [S] ||| 1 ||| 0-0 ||| 0
[X][S] [X][X] [X] ||| [X][S] [X][X] [S] ||| 2.718 ||| 0-0 1-1 ||| 0
[NP][NP-SBJ] dort [S/VP] ||| [NP][NP-SBJ] sleeps [ROOT] ||| 1 ||| 0-0
`, "chien [N] ||| dog [NN] ||| 1\n", "3 kept without a test"),
		kept("no words", french, "chat ||| ||| 1\n||| cat ||| 1\n", "chien ||| dog ||| 1\n", "2 kept without a test"),
	}
}

func ungrouped() []Case {
	const best, worse, other = "chat ||| cat ||| 1 1 0.9 1\n", "chat ||| the cat ||| 1 1 0.1 1\n", "dort ||| sleeps ||| 1 1 1 1\n"
	return []Case{
		{Name: "all", Job: Prune, Files: three(french, english, worse+other+"chien ||| dog ||| 1 1 1 1\n"+best), Want: worse + other + best, Entries: 4},
		{Name: "top 1, sorted", Job: Prune, Settings: Settings{Top: 1}, Files: three(french, english, best+worse+other), Want: best + other, Entries: 3},
		{Name: "top 1", Job: Prune, Settings: Settings{Top: 1}, Files: three(french, english, worse+other+best), Want: other + best, Entries: 3},
	}
}

func missing() []Case {
	const lacking = "cheval ||| horse ||| 1 1 1 1\n"
	stops := func(name, source, target, table, cause string) Case {
		return Case{Name: name, Files: three(source, target, table), Refusal: parts("table: the corpus lacks", "(line 1)", cause)}
	}
	swapped := stops("swapped", english, french, table, "sides look swapped")
	swapped.Insist = true
	const tokenized = "l' eau ||| water ||| 1\n"
	return []Case{
		{Name: "one", Files: three(french, english, table+lacking), Want: counted + withCounts(lacking, "0 0 0"), Notices: parts("1 of 7 entries", "“cheval” (line 7)", "score 0")},
		{Name: "one, pruned", Job: Prune, Files: three(french, english, testkit.Table+lacking), Want: testkit.Kept, Entries: 6, Notices: parts("1 of 6 entries")},
		swapped,
		stops("case", strings.ToUpper(french), english, table, "Letter case"),
		stops("escapes", "l' eau\n", "water\n", replace(tokenized, "'", "&apos;"), "Moses escapes"),
		stops("factors", french, english, "chat|NN ||| cat|NN ||| 1\n", "factors"),
		stops("untokenized", "l'eau\n", "water\n", tokenized, "untokenized"),
		{Name: "allowed", Files: three("l'eau\n", "water\n", tokenized), Settings: Settings{AllowMissing: true}, Want: withCounts(tokenized, "0 0 1"), Notices: parts("untokenized")},
	}
}

func malformed() (cases []Case) {
	skip := Settings{SkipBad: true}
	for _, bad := range []struct{ name, line, problem string }{
		{"no entry", "chat ||| cat", "is not a table entry"},
		{"score", "chat ||| cat ||| 1 nan 1 1", "“nan” is not a finite number"},
		{"link", "chat ||| cat ||| 1 1 1 1 ||| 0-1", "“0-1” points outside"},
	} {
		files, said := three(french, english, afterFirst(table, bad.line)), parts("table, line 2", bad.problem)
		cases = append(cases, Case{Name: bad.name, Files: files, Refusal: said},
			Case{Name: bad.name + ", skipped", Files: files, Settings: skip, Want: counted, Notices: append(said, "1 malformed line was left out")})
	}
	for _, bad := range []struct{ name, line, problem string }{
		{"alignment", "0-7", "“0-7” points outside"},
		{"alignment's form", "0-0 oops", "“oops” is not an alignment link"},
	} {
		files := sides("café noir\nthé\n", "black coffee\nthe tea\n", File{Alignment, "links", "0-1 1-0\n" + bad.line + "\n"})
		said := parts("links, line 2", bad.problem)
		cases = append(cases, Case{Name: bad.name, Job: Extract, Files: files, Refusal: said},
			Case{Name: bad.name + ", skipped", Job: Extract, Files: files, Settings: skip, Want: blackCoffee, Notices: append(said, "read as having no links")})
	}
	return cases
}
