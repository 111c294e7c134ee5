package portable_test

import (
	"math"
	"testing"

	"phraselab/internal/core/portable"
)

func TestAgreeWithPackageMath(t *testing.T) {
	for x := 1e-9; x < 600; x *= 1.07 {
		if math.Abs(portable.Exp(-x)/math.Exp(-x)-1) > 1e-15*(2+x) || math.Abs(portable.Exp(x)/math.Exp(x)-1) > 1e-15*(2+x) || math.Abs(portable.Log(x)/math.Log(x)-1) > 1e-15 {
			t.Errorf("at %v: exp %v, log %v", x, portable.Exp(-x), portable.Log(x))
		}
	}
}
