package extract

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestFractionsAreWrittenAsStrconvWritesThem(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	quick, tried := 0, 0
	try := func(v float64) {
		for _, v := range []float64{v, math.Nextafter(v, 0), math.Nextafter(v, 2)} {
			if v == math.Trunc(v) {
				continue
			}
			if got, want := string(appendNumber(nil, v)), " "+strconv.FormatFloat(v, 'g', 6, 64); got != want {
				t.Fatalf("%v is written as %q, want %q", v, got, want)
			}
		}
	}
	for exponent := -70; exponent < 3; exponent++ {
		for _, digits := range []float64{1, 9.999995, 9.9999949, 9.99999, 1.000005, 1.0000049, 2.5, 1.234565} {
			try(digits * math.Pow10(exponent))
		}
	}
	for range 100_000 {
		try(float64(r.IntN(100)) / float64(1+r.IntN(3000)))
		try((float64(r.IntN(1e6)) + 0.5) * math.Pow10(-6-r.IntN(20))) // on the edge between two roundings
		v := math.Exp(-100 * r.Float64())
		try(v)
		tried++
		if _, _, ok := sixDigits(v); ok {
			quick++
		}
	}
	if quick < tried*99/100 {
		t.Errorf("only %d of %d are written quickly", quick, tried)
	}
}
