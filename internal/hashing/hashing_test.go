package hashing_test

import (
	"testing"

	"phraselab/internal/hashing"
	"phraselab/internal/testkit"
)

// Stored data is filed under these values, which are those of the first release.
func TestHashesNeverChange(t *testing.T) {
	for s, want := range map[string]uint64{
		"":                     0x0000000000000000,
		"chat":                 0xbf88dfc2a50f2c7d,
		"8 bytes.":             0xe3753f14ab1502e0,
		"9 bytes..":            0xa37f31930ead6f6f,
		"un café et deux thés": 0x68a4ca90be1710fb,
	} {
		testkit.Equal(t, hashing.Bytes([]byte(s)), want)
	}
	testkit.Equal(t, hashing.Extend(1<<63+5, 7), 0xffcb5c99f6aa8871)
}
