package testkit

import (
	"fmt"
	"html"
	"path/filepath"
	"strings"
)

// ExampleMemory returns the built-in example's corpus as a TMX file, from French to English.
func ExampleMemory(t Failer) string {
	t.Helper()
	side := func(name string) []string {
		text, err := ReadFile(filepath.Join(Root(), "internal", "example", "corpus", name))
		Check(t, err)
		return Lines(html.EscapeString(string(text)))
	}
	const unit = `<tu><tuv xml:lang="fr"><seg>%s</seg></tuv><tuv xml:lang="en-GB"><seg>%s</seg></tuv></tu>` + "\n"
	var memory strings.Builder
	memory.WriteString(`<tmx version="1.4"><header srclang="fr"/><body>` + "\n")
	english := side("train.en")
	for i, french := range side("train.fr") {
		fmt.Fprintf(&memory, unit, french, english[i])
	}
	return memory.String() + "</body></tmx>\n"
}
