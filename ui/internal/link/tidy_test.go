package link_test

import (
	"strings"
	"testing"

	"phraselab/internal/testkit"
	"phraselab/ui/internal/link"
)

func TestALinkSurvivesAMessage(t *testing.T) {
	good := strings.TrimSpace(testkit.Fixture(t, "link-1.txt"))
	want, err := link.Decode(good)
	testkit.Check(t, err)
	for _, fragment := range []string{
		good + " ", good + "%20", good + "%C2%A0", good + ".", good + ").", good + "%3E", good + "%E2%80%9D",
		good[:70] + "%20%20" + good[70:], good[:70] + "%0D%0A" + good[70:],
	} {
		got, err := link.Decode(fragment)
		testkit.Check(t, err)
		testkit.Equal(t, link.Encode(got), link.Encode(want))
	}
	_, err = link.Decode(good[:len(good)-8] + "...")
	testkit.Fails(t, err, "cut off or altered")
}
