// Package assets holds the static site. The Makefile writes the page's compiled
// parts to site/built, and has internal/sitegen write site/index.html and site/help. Those
// are not in version control.
package assets

import (
	"embed"
	"errors"
	"io/fs"
)

//go:embed site
var files embed.FS

var errNoPage = errors.New(
	"this binary was built without the page: build it with “make build”, not with “go build” alone")

// Site returns the site's files, or an error if the page was not compiled
// before this program was.
func Site() (fs.FS, error) {
	if _, err := fs.Stat(files, "site/built/phraselab.wasm"); err != nil {
		return nil, errNoPage
	}
	return fs.Sub(files, "site")
}
