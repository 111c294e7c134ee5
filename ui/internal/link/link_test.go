package link_test

import (
	"strings"
	"testing"

	"phraselab/internal/testkit"
	"phraselab/ui/internal/link"
)

func TestEveryCutAndEveryChangeIsNoticed(t *testing.T) {
	good := strings.TrimSpace(testkit.Fixture(t, "link-1.txt"))
	want, err := link.Decode(good)
	testkit.Check(t, err)
	for i := range good {
		_, err := link.Decode(good[:i])
		testkit.Fails(t, err, "cut off or altered")
		// A few bits are padding, and change nothing.
		if got, err := link.Decode(good[:i] + string(good[i]^1) + good[i+1:]); err == nil {
			testkit.Equal(t, link.Encode(got), link.Encode(want))
		}
	}
}

func TestALinkCannotExpandWithoutBound(t *testing.T) {
	bomb := link.Encode(link.State{Tab: strings.Repeat("a", 20<<20), BuiltIn: "example"})
	testkit.Equal(t, len(bomb) < link.MaxLength, true)
	_, err := link.Decode(bomb)
	testkit.Fails(t, err, "cut off or altered")
}
