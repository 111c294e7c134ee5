package portable_test

import (
	"math"
	"testing"

	"phraselab/core/internal/portable"
	"phraselab/core/internal/random"
)

// A point is an argument with two answers. The bits are those that the first release
// gives on amd64, and every processor must give them. The exact value comes from
// Python's decimal, as Decimal(x).exp() or Decimal(x).ln(), to 20 digits.
type point struct {
	x     float64
	bits  uint64
	exact float64
}

// lastPlace is the greatest relative distance between two neighbouring float64s.
const lastPlace = 0x1p-52

func (p point) check(t *testing.T, got, tolerance float64) {
	t.Helper()
	if math.Float64bits(got) != p.bits {
		t.Errorf("at %v: got the bits %#016x, want %#016x", p.x, math.Float64bits(got), p.bits)
	}
	if !(math.Abs(got-p.exact) <= tolerance*math.Abs(p.exact)) {
		t.Errorf("at %v: got %v, but the exact value is %v", p.x, got, p.exact)
	}
}

func TestExpHasFixedBits(t *testing.T) {
	// At ±0.3466 the power of two changes, so the series is at its worst.
	for _, p := range []point{
		{-700, 0x00d14f2b0fb92f8c, 9.8596765437597708567e-305},
		{-523.75, 0x10b4f1b0de93f29e, 3.4535448719469091202e-228},
		{-100, 0x36ea8c1f14e2af51, 3.7200759760208359630e-44},
		{-36.04, 0x3cb00efddccb889e, 2.2285730391707303280e-16},
		{-10, 0x3f07cd79b5647c97, 0.000045399929762484851536},
		{-2.5, 0x3fb50385c094f424, 0.082084998623898795170},
		{-1, 0x3fd78b56362cef38, 0.36787944117144232160},
		{-0.3466, 0x3fe6a0773cd678a3, 0.70708810694101882027},
		{-0.3465, 0x3fe6a10b883d5676, 0.70715881928727133929},
		{-0.001, 0x3feff7cfe56f1a9e, 0.99900049983337499165},
		{-1e-17, 0x3ff0000000000000, 0.99999999999999999000},
		{0, 0x3ff0000000000000, 1},
		{1e-9, 0x3ff000000044b830, 1.0000000010000000005},
		{0.1, 0x3ff1aec7b35a00d4, 1.1051709180756476309},
		{0.3465, 0x3ff6a03146cf6ead, 1.4141094938303624151},
		{0.3466, 0x3ff6a0c5906bc779, 1.4142509118505286742},
		{0.5, 0x3ffa61298e1e069c, 1.6487212707001281468},
		{1, 0x4005bf0a8b14576a, 2.7182818284590452354},
		{2.302585092994046, 0x4024000000000002, 10.000000000000002171},
		{7.25, 0x4096006b5d53e8d9, 1408.1048482046955750},
		{42, 0x43b8232558201159, 1739274941520501047.4},
		{88.7, 0x47ef4705bbffae76, 3.3259869802505790386e+38},
		{333.3, 0x5dfcd85c19e76439, 5.6279576190981461707e+144},
		{700, 0x7f0d945df4f8ee2d, 1.0142320547350045095e+304},
	} {
		// Taking off the power of two rounds at the last place of x, which is
		// |x| times that of the result.
		p.check(t, portable.Exp(p.x), lastPlace*(1+math.Abs(p.x)))
	}
	if got := portable.Exp(-700.5); got != 0 {
		t.Errorf("below the range: got %v", got)
	}
}

func TestLogHasFixedBits(t *testing.T) {
	// At 0.7071 and 1.4142 the power of two changes.
	for _, p := range []point{
		{5e-324, 0xc0874385446d71c3, -744.44007192138126231},
		{2.2250738585072014e-308, 0xc086232bdd7abcd2, -708.39641853226410622},
		{1e-100, 0xc06cc845b54b54f1, -230.25850929940456838},
		{1e-9, 0xc034b927f32bffb8, -20.723265836946411094},
		{0.001, 0xc01ba18a998fffa0, -6.9077552789821370312},
		{0.1, 0xc0026bb1bbb55515, -2.3025850929940456285},
		{0.5, 0xbfe62e42fefa39ef, -0.69314718055994530942},
		{0.7071, 0xbfd62e6b3842a25e, -0.34658318037194200028},
		{0.7072, 0xbfd62c1a17840100, -0.34644176765870330084},
		{0.9, 0xbfbaf8e8210a415b, -0.10536051565782627656},
		{0.9999999999999999, 0xbca0000000000000, -1.1102230246251566021e-16},
		{1, 0x0000000000000000, 0},
		{1.0000000000000002, 0x3cb0000000000000, 2.2204460492503128343e-16},
		{1.001, 0x3f5060354f8c3cc3, 0.00099950033308342314271},
		{1.4142, 0x3fd62e1ac5b1d180, 0.34656400018800330914},
		{1.4143, 0x3fd62f4358c03e89, 0.34663470904431701146},
		{2, 0x3fe62e42fefa39ef, 0.69314718055994530942},
		{2.718281828459045, 0x3ff0000000000000, 0.99999999999999994682},
		{3, 0x3ff193ea7aad030a, 1.0986122886681096914},
		{10, 0x40026bb1bbb55515, 2.3025850929940456840},
		{53408, 0x4025c57c8b78676f, 10.885715826461561623},
		{688031, 0x402ae217f9e989cd, 13.441589174039928120},
		{1e15, 0x404144f69ff9ffc4, 34.538776394910685260},
		{1.7976931348623157e308, 0x40862e42fefa39ef, 709.78271289338399673},
	} {
		p.check(t, portable.Log(p.x), 2*lastPlace)
	}
}

// A fused product changes few results, so this test takes a checksum of many. The
// sums are those of the first release on amd64.
func TestManyArgumentsHaveFixedBits(t *testing.T) {
	var expSum, logSum uint64
	source := random.New(1, 0)
	for range 20_000 {
		x := float64(int64(source.Uint64())>>11) / (1 << 43) // within ±512, and exact
		expSum = 31*expSum + math.Float64bits(portable.Exp(x))
		logSum = 31*logSum + math.Float64bits(portable.Log(math.Abs(x)))
	}
	if expSum != 0xfa5f75e298c3283c || logSum != 0x52ff43a85be59b22 {
		t.Errorf("got the sums %#016x and %#016x", expSum, logSum)
	}
}

func TestAgreeWithPackageMath(t *testing.T) {
	differ := func(got, want, tolerance float64) bool { return math.Abs(got/want-1) > tolerance }
	for x := 1e-9; x < 600; x *= 1.07 {
		for _, power := range []float64{-x, x} {
			if got := portable.Exp(power); differ(got, math.Exp(power), 1e-15*(2+x)) {
				t.Errorf("Exp(%v) = %v", power, got)
			}
		}
		if got := portable.Log(x); differ(got, math.Log(x), 1e-15) {
			t.Errorf("Log(%v) = %v", x, got)
		}
	}
}
