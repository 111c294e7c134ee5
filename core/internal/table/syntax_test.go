package table

import "testing"

func TestTheQuickTestPassesOnlyNumbers(t *testing.T) {
	const alphabet, longest = "7.e-:/", 7
	passed := 0
	var try func(word []byte)
	try = func(word []byte) {
		if isUsualScore(word) {
			passed++
			if !isAnyNumber(word) {
				t.Fatalf("%q passes", word)
			}
		}
		for i := 0; i < len(alphabet) && len(word) < longest; i++ {
			try(append(word, alphabet[i]))
		}
	}
	try(make([]byte, 0, 32))
	// Seven whole numbers, six with a point, and five with an exponent.
	if passed != 18 {
		t.Errorf("%d words pass", passed)
	}
	for word, want := range map[string]bool{"1.23457e-05": true, "0.000123457": true, "0.12345678901234": true, "0.1234567x": false, "0.1234567é": false} {
		if isUsualScore(append(make([]byte, 0, 32), word...)) != want {
			t.Errorf("%q: want %v", word, want)
		}
	}
}
