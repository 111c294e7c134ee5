package recipe_test

import (
	"encoding/json"
	"fmt"
	"testing"

	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

func planOf(t *testing.T, object string) (plan recipe.Plan) {
	t.Helper()
	testkit.Check(t, json.Unmarshal([]byte(object), &plan))
	return plan
}

func TestPlans(t *testing.T) {
	steps, err := planOf(t, `{"pValue": "α+ε; 10 %, a+e", "entropy": "match, -1e-9", "floor": -5}`).Steps()
	testkit.Check(t, err)
	// The names of stored points depend on this very form.
	var names []string
	for _, step := range steps[1:] {
		names = append(names, step.StoredName())
	}
	testkit.Equal(t, fmt.Sprint(names), "[{p-value a+e {0 0}  0} {p-value  {0 0.1}  0} {entropy a+e {0 0}  -5} {entropy  {0 0.1}  -5} {entropy  {-1e-09 0}  -5}]")

	many := ""
	for i := range recipe.MaxSteps {
		many += fmt.Sprint(i, " ")
	}
	for plan, problem := range map[string]string{
		`{"pValue": "x"}`:           "not a threshold",
		`{"pValue": "match"}`:       "no sizes to match",
		`{"count": "match"}`:        "no sizes to match",
		`{"noise": "2"}`:            "above 0 and at most 1",
		`{"fdr": "0"}`:              "above 0 and at most 1",
		`{"count": "0%"}`:           "not a level",
		`{"count": "NaN"}`:          "not a level",
		`{"count": "` + many + `"}`: "more than 60",
		`{"floor": 1}`:              "-700 to 0",
		`{"classes": "x"}`:          "“x” are unknown",
	} {
		_, err := planOf(t, plan).Steps()
		testkit.Fails(t, err, problem)
	}
}

func TestAPlanKeepsTheJSONOfLinks(t *testing.T) {
	const released = `{"pValue":"a+e","noise":"match","entropy":"10%","count":"2","probability":"0.1","classes":"gaps","floor":-7}`
	plan := planOf(t, released)
	testkit.Equal(t, *plan.Levels(recipe.PValue)+*plan.Levels(recipe.Count)+string(plan.Classes), "a+e2gaps")

	written, err := json.Marshal(plan)
	testkit.Check(t, err)
	var before, after map[string]any
	testkit.Check(t, json.Unmarshal([]byte(released), &before))
	testkit.Check(t, json.Unmarshal(written, &after))
	for key, value := range before {
		testkit.Equal(t, after[key], value)
	}

	testkit.Check(t, json.Unmarshal([]byte(`{"count": "3"}`), &plan))
	testkit.Equal(t, *plan.Levels(recipe.PValue)+*plan.Levels(recipe.Count), "a+e3")
}
