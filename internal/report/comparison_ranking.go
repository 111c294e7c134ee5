package report

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// A Rank is one system's place among all.
type Rank struct {
	System int `json:"system"`
	// Best and Worst are the places that the tests leave open, from 1: it comes after the systems that
	// are significantly better, and before those that are significantly worse.
	Best  int `json:"best"`
	Worst int `json:"worst"`
	// Groups are letters. Two systems share one exactly if they cannot be told apart.
	Groups []string `json:"groups"`
}

// Places writes the range of places: "2", or "2–4".
func (r Rank) Places() string {
	if r.Best == r.Worst {
		return strconv.Itoa(r.Best)
	}
	return strconv.Itoa(r.Best) + "–" + strconv.Itoa(r.Worst)
}

// Letters writes the groups.
func (r Rank) Letters() string { return strings.Join(r.Groups, " ") }

// Rank orders the systems whose scores have no caveat, the best first. All pairs must have been tested.
func (m MetricResult) Rank() []Rank {
	var ranking []Rank
	for system, score := range m.Scores {
		if score.Caveat == "" {
			ranking = append(ranking, Rank{System: system})
		}
	}
	slices.SortStableFunc(ranking, func(a, b Rank) int {
		return cmp.Compare(m.Gain(m.Scores[b.System].Score), m.Gain(m.Scores[a.System].Score))
	})

	isFinding := map[[2]int]bool{} // by two systems
	for _, test := range m.Comparisons {
		isFinding[[2]int{test.Baseline, test.System}] = test.IsFinding()
		isFinding[[2]int{test.System, test.Baseline}] = test.IsFinding()
	}
	differ := func(i, j int) bool { return isFinding[[2]int{ranking[i].System, ranking[j].System}] }

	for i := range ranking {
		ranking[i].Best, ranking[i].Worst = 1, len(ranking)
		for j := range ranking {
			if differ(i, j) && j < i {
				ranking[i].Best++
			} else if differ(i, j) {
				ranking[i].Worst--
			}
		}
	}
	for g, group := range groupsOf(len(ranking), differ) {
		for _, i := range group {
			ranking[i].Groups = append(ranking[i].Groups, letterOf(g))
		}
	}
	return ranking
}

// groupsOf returns groups of the places 0 to n−1, such that two places share one exactly if they do
// not differ. Not differing is not transitive, so groups overlap. Each pair that shares no group yet
// starts one, which then takes in every place that fits.
func groupsOf(n int, differ func(i, j int) bool) [][]int {
	var groups [][]int
	together := map[[2]int]bool{}
	for i := range n {
		for j := i; j < n; j++ {
			if differ(i, j) || together[[2]int{i, j}] {
				continue
			}
			group := slices.Compact([]int{i, j})
			for k := range n {
				differsFromK := func(member int) bool { return differ(member, k) }
				if !slices.Contains(group, k) && !slices.ContainsFunc(group, differsFromK) {
					group = append(group, k)
				}
			}
			for _, a := range group {
				for _, b := range group {
					together[[2]int{a, b}] = true
				}
			}
			slices.Sort(group)
			groups = append(groups, group)
		}
	}
	slices.SortFunc(groups, slices.Compare)
	return groups
}

// letterOf names group 0 "a", and group 26 "a2".
func letterOf(group int) string {
	const letters = 26
	letter := string(rune('a' + group%letters))
	if group < letters {
		return letter
	}
	return letter + strconv.Itoa(1+group/letters)
}
