// Package layout_test holds the module to docs/architecture.md, and uses it from outside.
package layout_test

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"phraselab/internal/testkit"
)

// importsByPackage has what the source of each package imports, natively or as
// WebAssembly. This module's packages are named without the module's path.
var importsByPackage = sync.OnceValues(func() (map[string][]string, error) {
	imports := map[string][]string{}
	for _, platform := range [][]string{nil, {"GOOS=js", "GOARCH=wasm"}} {
		list := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...")
		list.Dir = testkit.Root()
		list.Env = append(os.Environ(), platform...)
		out, err := list.Output()
		if err != nil {
			return nil, err
		}
		for _, line := range testkit.Lines(string(out)) {
			paths := strings.Fields(line)
			name := strings.TrimPrefix(paths[0], module)
			imports[name] = append(imports[name], paths[1:]...)
		}
	}
	return imports, nil
})

const module = "phraselab/"

func under(path string, folders ...string) bool {
	return slices.ContainsFunc(folders, func(folder string) bool { return path == folder || strings.HasPrefix(path, folder+"/") })
}

// partOf returns the part of the architecture's drawing that a package belongs to.
func partOf(path string) string {
	switch {
	case under(path, "internal/bench", "internal/e2e", "internal/layout", "internal/parity", "internal/results", "internal/sitegen", "internal/testkit",
		"core/internal/enginetest", "core/internal/compare/comparetest"):
		return "tools"
	case under(path, "core/fisher", "core/prune", "core/noise", "core/flexibility", "core/metric", "core/sigtest"):
		return "methods"
	case under(path, "core/internal/job", "core/internal/disk"):
		return filepath.Base(path)
	case under(path, "core/internal"):
		return "engine"
	case under(path, "core/cli", "core/worker"):
		return strings.Join(strings.Split(path, "/")[:2], "/")
	case under(path, "internal/protocol", "internal/storage"):
		return "protocol"
	case under(path, "internal"):
		return "shared"
	}
	return strings.Split(path, "/")[0]
}

func architecture(t *testing.T) string {
	page, err := os.ReadFile(filepath.Join(testkit.Root(), "docs", "architecture.md"))
	testkit.Check(t, err)
	return string(page)
}

func TestTheDrawingHasTheImportsThatExist(t *testing.T) {
	imports, err := importsByPackage()
	testkit.Check(t, err)
	exist := map[string]bool{}
	for path, imported := range imports {
		for _, other := range imported {
			other, isOurs := strings.CutPrefix(other, module)
			if from, to := partOf(path), partOf(other); isOurs && from != to && from != "tools" {
				exist[from+" → "+to] = true
			}
		}
	}

	drawn := map[string]bool{}
	for _, arrow := range regexp.MustCompile(`(?m)^(\S+) +──► (.+)$`).FindAllStringSubmatch(architecture(t), -1) {
		for to := range strings.SplitSeq(arrow[2], ", ") {
			drawn[arrow[1]+" → "+to] = true
		}
	}
	if diff := cmp.Diff(slices.Sorted(maps.Keys(drawn)), slices.Sorted(maps.Keys(exist))); diff != "" || len(exist) == 0 {
		t.Errorf("docs/architecture.md draws other imports than there are (- drawn, + existing):\n%s", diff)
	}
}

// The drawing could be redrawn to suit a wrong import. These rules cannot.
func TestImportsPointOneWay(t *testing.T) {
	imports, err := importsByPackage()
	testkit.Check(t, err)
	allowed := map[string][]string{
		"cmd":         {"core/cli", "server"},
		"wasm":        {"ui", "core/worker", "protocol", "shared"},
		"server":      {"assets", "core/worker", "protocol", "shared"},
		"ui":          {"protocol", "shared", "methods"},
		"core":        {"job", "disk", "engine", "shared", "methods"},
		"core/cli":    {"job", "disk", "engine", "shared", "methods"},
		"core/worker": {"job", "engine", "protocol", "shared", "methods"},
		"disk":        {"job", "engine", "shared"},
		"job":         {"engine", "shared", "methods"},
		"engine":      {"shared", "methods"},
		"protocol":    {"shared"},
		"shared":      {"methods"},
	}
	// Two method packages are not plain through and through.
	exceptions := map[string][]string{
		"core/sigtest": {"core/internal/random"},
		"core/metric":  {"core/internal/batch", "core/internal/scoring", "internal/recipe"},
	}
	for path, imported := range imports {
		from := partOf(path)
		for _, other := range imported {
			other, isOurs := strings.CutPrefix(other, module)
			to := partOf(other)
			if isOurs && from != to && from != "tools" && !slices.Contains(allowed[from], to) && !slices.Contains(exceptions[path], other) {
				t.Errorf("%s imports %s, but %s may not import %s", path, other, from, to)
			}
			if from == "ui" && other == "core/metric" {
				t.Errorf("%s reaches the engine through %s", path, other)
			}
		}
	}
}

func TestOnlyTheEdgesTouchFilesOrTheBrowser(t *testing.T) {
	imports, err := importsByPackage()
	testkit.Check(t, err)
	only := map[string][]string{
		"syscall/js": {"wasm"},
		"os":         {"cmd", "server", "core/cli", "disk", "tools"},
		"net/http":   {"server", "tools"},
	}
	for system, parts := range only {
		users := 0
		for path, imported := range imports {
			if !slices.Contains(imported, system) {
				continue
			}
			if users++; !slices.Contains(parts, partOf(path)) {
				t.Errorf("%s imports %s, which is only for %v", path, system, parts)
			}
		}
		if users == 0 {
			t.Errorf("no package imports %s, so this rule checks nothing", system)
		}
	}
}

func TestTheManualNamesThePackagesThatAreTestedAsWebAssembly(t *testing.T) {
	makefile, err := os.ReadFile(filepath.Join(testkit.Root(), "Makefile"))
	testkit.Check(t, err)
	assignment := regexp.MustCompile(`(?s)\nWASM_TESTS :=(.*?[^\\])\n`).FindSubmatch(makefile)
	_, section, found := strings.Cut(architecture(t), "also run as WebAssembly")
	if assignment == nil || !found {
		t.Fatal("the Makefile or docs/architecture.md has no list of such packages")
	}
	var tested, named []string
	for _, word := range regexp.MustCompile(`[a-z/]*[a-z]`).FindAllString(strings.ReplaceAll(string(assignment[1]), "$(addprefix ./core/internal/,", ""), -1) {
		tested = append(tested, filepath.Base(word))
	}
	paragraph, _, _ := strings.Cut(section, "\n\n")
	for _, name := range regexp.MustCompile("`([a-z]+)`").FindAllStringSubmatch(paragraph, -1) {
		named = append(named, name[1])
	}
	slices.Sort(tested)
	slices.Sort(named)
	if diff := cmp.Diff(tested, named); diff != "" {
		t.Errorf("(- the Makefile, + docs/architecture.md):\n%s", diff)
	}
}
