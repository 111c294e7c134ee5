package luck

import (
	"math"
	"testing"

	"phraselab/core/fisher"
)

func TestDealsFollowFishersDistribution(t *testing.T) {
	const deals = 20_000
	table := fisher.Table{Source: 6, Target: 5, N: 20}
	tally := make([]float64, 6)
	for run := range deals {
		tally[NewDeal(table, run).Both()]++
	}
	for both, ways := range []float64{2002, 6006, 5460, 1820, 210, 6} { // C(6, k) × C(14, 5 − k)
		if want := deals * ways / 15504; math.Abs(tally[both]-want) > 4*math.Sqrt(want) {
			t.Errorf("%v deals share %d, want about %.0f", tally[both], both, want)
		}
	}
}

func TestTheRiskOfAFalseAlarm(t *testing.T) {
	// In tables of the studentized range, 5% of samples of 6 exceed 4.030, and of 10 exceed 4.474.
	for systems, gap := range map[int]float64{2: 2.772, 6: 4.030, 10: 4.474} {
		level := math.Erfc(gap / 2)
		if risk := AlarmRisk(systems, level); math.Abs(risk-0.05) > 0.0002 {
			t.Errorf("the risk for %d systems is %v", systems, risk)
		}
	}
	const runs = 20_000
	alarms := 0.0
	for run := range runs {
		if RaisesAlarm(EqualScores(6, run), 0.05) {
			alarms++
		}
	}
	if risk := AlarmRisk(6, 0.05); math.Abs(alarms/runs-risk) > 0.012 {
		t.Errorf("%v of the experiments raise an alarm, want %v", alarms/runs, risk)
	}
}
