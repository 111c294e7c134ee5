//go:build !js

package driver

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/systeminfo"
	"github.com/chromedp/chromedp"

	"phraselab/internal/testkit"
)

// Patience is how long to wait for anything before failing. It is no measure
// of speed.
const Patience = 2 * time.Minute

// A Page is a tab of a browser with a fresh profile.
type Page struct {
	t         Runner
	ctx       context.Context
	downloads string

	mu     sync.Mutex
	faults []string // errors in the console
}

func chromium(t Runner) string {
	for _, name := range []string{os.Getenv("PHRASELAB_CHROMIUM"), "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Fatalf("no Chromium is on PATH: run make test, or set PHRASELAB_CHROMIUM")
	return ""
}

// Launch starts a browser, which ends with the test.
func Launch(t Runner, more ...chromedp.ExecAllocatorOption) *Page {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(chromium(t)), chromedp.DisableGPU,
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // as root, Chromium does not start with its sandbox
		chromedp.Flag("disable-features", "Translate,InitialWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup"), // unseen, but slow to start
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	downloads := t.TempDir()
	allocator, cancel := chromedp.NewExecAllocator(context.Background(), append(options, more...)...)
	t.Cleanup(cancel)
	p := newPage(allocator, t, downloads)
	_, err := chromedp.CallBrowser(p.ctx, browser.SetDownloadBehavior,
		browser.SetDownloadBehaviorParams{Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: downloads})
	testkit.Check(t, err)
	return p
}

// NewTab opens another tab of the same profile.
func (p *Page) NewTab() *Page { return newPage(p.ctx, p.t, p.downloads) }

func newPage(parent context.Context, t Runner, downloads string) *Page {
	ctx, cancel := chromedp.NewContext(parent)
	t.Cleanup(cancel)
	testkit.Check(t, chromedp.Do(ctx))
	p := &Page{t: t, ctx: ctx, downloads: downloads}
	messages := chromedp.Console(ctx)
	go func() {
		for m, err := range messages {
			// For a document that names no icon, the browser guesses at one.
			if err == nil && (m.Type == chromedp.ConsoleError || m.IsException()) && !strings.HasSuffix(m.URL, "/favicon.ico") {
				p.mu.Lock()
				p.faults = append(p.faults, m.String())
				p.mu.Unlock()
			}
		}
	}()
	p.Resize(1440, 900)
	return p
}

// Faults returns the errors that the console has shown, and forgets them.
func (p *Page) Faults() []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	faults := p.faults
	p.faults = nil
	return faults
}

// Call sends a command of the DevTools protocol to a tab.
func Call[P, R any](p *Page, command cdp.Command[P, R], params P) R {
	p.t.Helper()
	result, err := chromedp.Call(p.ctx, command, params)
	testkit.Check(p.t, err)
	return result
}

// PeakMemory returns the most bytes that any one of the browser's page
// processes has held. Workers live in them. It is 0 except on Linux.
func (p *Page) PeakMemory() int64 {
	info, err := chromedp.CallBrowser(p.ctx, systeminfo.GetProcessInfo, cdp.Empty{})
	testkit.Check(p.t, err)
	var peak int64
	for _, process := range info.ProcessInfo {
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", process.ID)) // unreadable means unknown
		if m := regexp.MustCompile(`VmHWM:\s*(\d+)`).FindSubmatch(status); m != nil && process.Type == "renderer" {
			kB, _ := strconv.ParseInt(string(m[1]), 10, 64)
			peak = max(peak, kB<<10)
		}
	}
	return peak
}
