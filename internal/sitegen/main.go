//go:build !js

// Sitegen writes those pages of the site that are made when it is built: the start page (start.go),
// and the manual (manual.go). Run it with make site.
package main

import (
	"log"
	"os"
	"path/filepath"
)

func main() {
	log.SetFlags(0)
	site := filepath.Join("assets", "site")
	page, err := startPage()
	if err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(site, "index.html"), page, 0o644); err != nil {
		log.Fatal(err)
	}
	if err := writeManual(filepath.Join(site, "help")); err != nil {
		log.Fatal(err)
	}
}
