package text

import (
	"bytes"
	"testing"
)

// Each fast form is held to its plain definition.

func TestSurveyByEightsEqualsPlainSurvey(t *testing.T) {
	check := func(data []byte) {
		if got, want := surveyByEights(data), plainSurvey(data); got != want {
			t.Fatalf("%q: got %+v, want %+v", data, got, want)
		}
	}
	check(nil)
	// Any byte at any place, in data that ends before, at and after the end of a step.
	for _, background := range []string{"a", "\n", "\x00", "é"} {
		for _, length := range []int{1, 31, 32, 33, 70} {
			for at := range length {
				for c := range 256 {
					data := bytes.Repeat([]byte(background), length)[:length]
					data[at] = byte(c)
					check(data)
				}
			}
		}
	}
}

func TestNormalizeEqualsPlainNormalize(t *testing.T) {
	for r := range rune(0x1000) {
		for _, before := range []string{"e", "seven e", "eight  e", "sixteen bytes  é", byteOrderMark} {
			word := []byte(before + string(r))
			if got, want := Normalize(word), plainNormalize(word); !bytes.Equal(got, want) {
				t.Fatalf("%q: got %q, want %q", word, got, want)
			}
		}
	}
}
