//go:build !js

package e2e

import (
	"slices"
	"testing"

	"phraselab/internal/testkit"
	"phraselab/internal/testkit/inputs"
)

// The page's own tests run every kind of input. This one shows that decoded
// text also survives a browser's blobs and storage.
func TestUntidyFilesAreStoredAsCleanOnes(t *testing.T) {
	t.Parallel()
	cases := inputs.All(t)
	var paths []string
	for i, name := range []string{"untidy/UTF-16LE", "compression/xz", "encodings/Windows-1252"} {
		f := cases[slices.IndexFunc(cases, func(c inputs.Case) bool { return c.Name == name })].Files[i]
		paths = append(paths, testkit.Write(t, f.Name, f.Content))
	}
	p := open(t)
	p.Drop("#drop", paths...)
	p.Shows("#answer", "3 of 6 entries kept")
	p.Reload()
	p.Shows("#notices", "read as Windows-1252")
	p.Shows("#entries", "café")
	same(t, "kept", p.Download("#download", "table.kept"), testkit.Kept+"le chat ||| the cat ||| 1 1 1 1\n")
}
