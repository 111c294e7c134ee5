# PhraseLab needs Go, npm and make. Each target installs what else it needs.

PREFIX  ?= $(if $(filter 0,$(shell id -u)),/usr/local,$(HOME)/.local)
ADDR    ?= 127.0.0.1:8080
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo unversioned)

# Every go command gets the same flags, so that they share compiled packages.
export CGO_ENABLED := 0
export GOFLAGS     += -trimpath

GOROOT  := $(shell go env GOROOT)
BUILD   := go build -ldflags "$(if $(PROFILE),,-s -w) -X phraselab/internal/version.String=$(VERSION)"
WASM    := GOOS=js GOARCH=wasm
SITE    := assets/site
NPM     := node_modules/.package-lock.json
ARCHIVE := phraselab-$(VERSION)-$(shell go env GOOS)-$(shell go env GOARCH)

LINT_VERSION := v2.15.0
LINT         := .tools/$(LINT_VERSION)/golangci-lint

.PHONY: build site run install test lint bench bench-large results dist chromium firefox webkit parallel clean

build: site
	$(BUILD) -o bin/ ./cmd/phraselab

# Inlining makes these packages much larger, and the page spends little of its time in them.
COLD := $(addprefix phraselab/,ui/... wasm/... internal/protocol internal/chart internal/message internal/recipe core/worker) \
	$(addprefix phraselab/core/internal/,compare criteria evalfile flaw foreign mismatch pool sheet sweep termfile terms tune) \
	$(addprefix phraselab/core/worker/internal/,call identify library play session share) \
	archive/zip compress/flate encoding/csv encoding/gob encoding/json encoding/xml fmt html log math/big net/... os \
	reflect regexp regexp/syntax syscall text/tabwriter time \
	github.com/blevesearch/... github.com/hack-pad/... gonum.org/... maragu.dev/... \
	golang.org/x/text/encoding/... golang.org/x/text/internal/... golang.org/x/text/language
site: $(NPM)
	@mkdir -p $(SITE)/built
	$(WASM) $(BUILD) $(COLD:%=-gcflags=%=-l) -o $(SITE)/built/phraselab.wasm ./wasm
	@install -m 644 "$(GOROOT)/lib/wasm/wasm_exec.js" $(SITE)/built/wasm_exec.js
	@install -m 644 node_modules/morphdom/dist/morphdom-umd.min.js $(SITE)/built/morphdom.js
	go run ./internal/sitegen
	@sh scripts/licenses.sh > $(SITE)/built/licenses.txt

$(NPM): package.json package-lock.json
	npm ci --no-audit --no-fund

run: build
	bin/phraselab serve --addr $(ADDR)

install: build
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 bin/phraselab "$(DESTDIR)$(PREFIX)/bin/phraselab"

# The second line runs the numerical packages as WebAssembly, under Node.js,
# which can pass only a small environment.
WASM_TESTS := ./core/fisher ./core/sigtest ./internal/hashing \
	$(addprefix ./core/internal/,compare cooc decode distribution entropy flat flaw lm portable random resample scoring text tune)
test: build chromium firefox webkit parallel
	go test -count=1 -timeout 17m ./...
	$(WASM) go test -count=1 -exec "sh $(CURDIR)/scripts/run-wasm.sh" $(WASM_TESTS)

lint: $(LINT)
	@unformatted=$$(gofmt -l assets cmd core internal server ui wasm); test -z "$$unformatted" || { echo "Run gofmt -w on:" $$unformatted; exit 1; }
	go vet ./...
	$(WASM) go vet ./...
	$(LINT) run
	$(WASM) $(LINT) run

# Compiling the linter without optimization saves more time than it costs.
$(LINT):
	GOBIN="$(abspath $(dir $(LINT)))" go install -gcflags="all=-N -l -dwarf=false" -gcflags=std= -ldflags="-s -w" \
		github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

# ONLY=prune runs the jobs whose names have that word; PROFILE=1 profiles the worker.
bench: build chromium
	go run ./internal/bench -only "$(ONLY)" $(if $(PROFILE),-profile)

# The jobs at the papers' scale. KenLM's lmplz is measured too, if it is on PATH.
bench-large: build
	go run ./internal/bench -large

# ONLY=europarl runs the studies whose names have that word.
results: build
	go run ./internal/results -only "$(ONLY)"

dist: build
	rm -rf dist
	mkdir -p dist/$(ARCHIVE)
	cp -R bin/phraselab* README.md docs $(SITE)/built/licenses.txt dist/$(ARCHIVE)/
	tar -C dist -czf dist/$(ARCHIVE).tar.gz $(ARCHIVE)
	rm -r dist/$(ARCHIVE)
	bin/phraselab site dist/site

chromium:
	@sh scripts/need-program.sh PHRASELAB_CHROMIUM chromium chromium-browser google-chrome google-chrome-stable

firefox:
	@sh scripts/need-program.sh PHRASELAB_FIREFOX firefox-esr firefox

# WebKit's driver needs a display, even if nobody looks at it.
webkit:
	@sh scripts/need-program.sh PHRASELAB_WEBKIT webkit2gtk-driver WebKitWebDriver
	@sh scripts/need-program.sh PHRASELAB_XVFB xvfb Xvfb

# The manual's example of shards runs GNU parallel.
parallel:
	@sh scripts/need-program.sh PHRASELAB_PARALLEL parallel

clean:
	rm -rf bin dist $(SITE)/built $(SITE)/help $(SITE)/index.html
