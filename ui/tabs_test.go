package ui_test

import (
	"encoding/json"
	"strings"
	"testing"

	"phraselab/internal/testkit"
	"phraselab/ui/internal/link"
)

// The expected text is what the first release remembers, and one key more: "fdr". It also
// starts at another lesson.
func TestSettingsAreRememberedInTheReleasedForm(t *testing.T) {
	p := newPage(t)
	p.drop(small...)
	p.click("tab-compare")
	var place struct{ Dataset string }
	testkit.Check(t, json.Unmarshal([]byte(p.remembered["phraselab.1.place"]), &place))

	testkit.Equal(t, p.remembered["phraselab.1.place"],
		`{"tab":"compare","dataset":"`+place.Dataset+`","set":"example-outputs","lesson":7,"present":false,"link":""}`)
	testkit.Equal(t, p.remembered["phraselab.1.settings."+place.Dataset],
		`{"rule":{"threshold":"a+e","top":0,"column":2,"dropSingles":false},`+
			`"list":{"search":{"text":"","whole":false},"show":"","order":{"by":"","rising":false},"page":0},`+
			`"focus":{"entry":-1,"cell":0,"page":0},"linear":false,`+
			`"download":{"removed":false,"gzip":false,"flexibility":false,"extras":{"counts":false,"score":false}},`+
			`"byLevel":false,"level":{"value":0.0015,"fdr":false},"classes":"source-length","class":0,`+
			`"null":"sentences","seed":1,"shuffles":0,"given":0,"idiomPage":0,"pair":["",""],"cells":[0,0,0,0],`+
			`"rival":{"by":"","level":"","floor":-10},`+
			`"experiment":{"holdOut":0,"seed":1,"order":4,"search":{"stack":100,"distortion":6,"options":30},`+
			`"weights":"","plan":{"pValue":"a-e, a+e, 20, 50, 100","noise":"","entropy":"","count":"",`+
			`"probability":"","fdr":"","classes":"","floor":-10},"nist":false,"point":"","typed":null}}`)
	testkit.Equal(t, p.remembered["phraselab.1.settings.example-outputs"],
		`{"settings":{"metrics":"bleu,chrf",`+
			`"options":{"tokenize":"13a","lowercase":false,"ter_case":false,"normalize":false},`+
			`"read":{"kind":"","column":""},"lowerIsBetter":false,"test":"randomization","trials":10000,`+
			`"seed":12345,"alpha":0.05,"correction":"holm","baseline":""},`+
			`"metric":"","pair":["",""],"format":"tsv","allPairs":false,"systems":2}`)
}

func TestLinksAreCheckedAgainstTheListOfTabs(t *testing.T) {
	p := newPage(t)
	for _, c := range []struct{ tab, builtIn, settings, problem string }{
		{"data", "example", `{}`, "there is no such view"},
		{"unknown", "example", `{}`, "there is no such view"},
		{"learn", "example-outputs", `{}`, "its view does not suit its data"},
		{"prune", "example", `{"rival": {"by": "noise"}}`, "a setting is out of range"},
		{"prune", "example", `{"experiment": {"plan": {"pValue": "x"}}}`, "“x” is not a threshold"},
		{"prune", "example", `{"experiment": {"nist": 1}}`, "cannot unmarshal"},
		{"compare", "example-outputs", `{"systems": 1}`, "a setting is out of range"},
	} {
		fragment := link.Encode(link.State{Tab: c.tab, BuiltIn: c.builtIn, Settings: []byte(c.settings)})
		p.follow(fragment).shows("This link is cut off or altered", c.problem)
	}
}

func TestUnsoundSettingsOfOneTabAreDroppedWithAllOthers(t *testing.T) {
	p := newPage(t)
	p.drop(small...)
	p.set("threshold", "0")
	for key, value := range p.remembered {
		p.remembered[key] = strings.Replace(value, `"pValue":"`, `"pValue":"x`, 1)
	}
	p.reload()
	p.shows("2 of 5 entries kept")
}

func TestClosingADatasetDropsTheWorkOfAllItsTabs(t *testing.T) {
	p := newPage(t)
	p.drop(small...)
	p.fire("top", "1")
	for _, id := range []string{"download", "tab-noise", "tab-flexibility", "tab-experiment", "tab-learn", "tab-data"} {
		p.fire(id, "")
	}
	p.fire("delete-0", "")
	p.fire("confirm-delete", "")
	testkit.Equal(t, p.app.Idle(), false)

	// The deletion was asked last, and is answered first.
	last := len(p.waiting) - 1
	answer := p.waiting[last]
	p.waiting = p.waiting[:last]
	(*answer)()
	testkit.Equal(t, p.app.Idle(), true)
}

func TestASweepGoesOnBehindAnotherTab(t *testing.T) {
	p := smallExperiment(t)
	p.fire("tab-experiment", "")
	for !strings.Contains(p.text(), "1 of 6 tables have translated") {
		p.step()
	}
	p.click("tab-prune")
	p.fire("tab-experiment", "")
	p.shows("for 5 comparisons")
}

func TestCancellingAnEditReturnsToItsOwnRow(t *testing.T) {
	p := newPage(t)
	p.drop(small...)
	p.drop("a", testkit.French, "b", testkit.English)
	p.click("tab-data", "rename-0", "stop-editing")
	testkit.Equal(t, p.revealed, "open-0")
}
