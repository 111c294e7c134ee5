package report

import "math"

// NoiseCounts has a number of pairs for each class, and in it for each point of a grid.
type NoiseCounts [][]float64

// A NoiseMean averages the counts of simulated runs. The zero value has none.
type NoiseMean struct {
	Runs          int
	sums, squares NoiseCounts
}

// Add adds a run.
func (m *NoiseMean) Add(run NoiseCounts) {
	if m.Runs == 0 {
		for _, counts := range run {
			m.sums = append(m.sums, make([]float64, len(counts)))
			m.squares = append(m.squares, make([]float64, len(counts)))
		}
	}
	m.Runs++
	for class, counts := range run {
		for point, count := range counts {
			m.sums[class][point] += count
			// The conversion prevents a fused multiply-add, which only some platforms have.
			m.squares[class][point] += float64(count * count)
		}
	}
}

// At returns the mean and the sample standard deviation, which is 0 for one run.
func (m *NoiseMean) At(class, point int) (mean, spread float64) {
	runs := float64(m.Runs)
	sum := m.sums[class][point]
	mean = sum / runs
	// Σ (x − mean)² = Σ x² − mean · Σ x, which rounding can take just below 0.
	squaredDeviations := max(0, m.squares[class][point]-float64(mean*sum))
	return mean, math.Sqrt(squaredDeviations / max(1, runs-1))
}
