//go:build !js

package driver

import (
	"context"
	_ "embed" // for the scripts
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/cdproto/systeminfo"
	"github.com/chromedp/chromedp"

	"phraselab/internal/testkit"
)

//go:embed driver.js
var driverScript string

// A Page is a tab of a browser with a fresh profile.
type Page struct {
	Console *Console

	t         Runner
	ctx       context.Context
	downloads string // the folder in which the browser saves files
}

// Launch starts a browser, which ends with the test.
func Launch(t Runner, more ...chromedp.ExecAllocatorOption) *Page {
	t.Helper()
	downloads := t.TempDir()
	allocator, cancel := chromedp.NewExecAllocator(context.Background(), append(launchOptions(t), more...)...)
	t.Cleanup(cancel)
	p := newPage(allocator, t, downloads)
	_, err := chromedp.CallBrowser(p.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior:     browser.SetDownloadBehaviorBehaviorAllow,
		DownloadPath: downloads,
	})
	testkit.Check(t, err)
	return p
}

func launchOptions(t Runner) []chromedp.ExecAllocatorOption {
	const unseenButSlow = "Translate,InitialWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup"
	return append(slices.Clone(chromedp.DefaultExecAllocatorOptions[:]),
		chromedp.ExecPath(findChromium(t)),
		chromedp.DisableGPU,
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // as root, Chromium does not start with its sandbox
		chromedp.Flag("disable-features", unseenButSlow),
		// Nothing leaves this machine.
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
}

func findChromium(t Runner) string {
	names := []string{
		os.Getenv("PHRASELAB_CHROMIUM"), "chromium", "chromium-browser", "google-chrome", "google-chrome-stable",
	}
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Fatalf("no Chromium is on PATH: run make test, or set PHRASELAB_CHROMIUM")
	return ""
}

// NewTab opens another tab of the same profile.
func (p *Page) NewTab() *Page { return newPage(p.ctx, p.t, p.downloads) }

func newPage(parent context.Context, t Runner, downloads string) *Page {
	ctx, cancel := chromedp.NewContext(parent)
	t.Cleanup(cancel)
	testkit.Check(t, chromedp.Do(ctx))
	p := &Page{Console: watchConsole(t.Context(), ctx), t: t, ctx: ctx, downloads: downloads}
	p.OnNewDocument(driverScript)
	p.Resize(1440, 900)
	return p
}

// Call sends a command of the DevTools protocol to a tab.
func Call[P, R any](p *Page, command cdp.Command[P, R], params P) R {
	p.t.Helper()
	result, err := chromedp.Call(p.ctx, command, params)
	testkit.Check(p.t, err)
	return result
}

// run runs an action of chromedp in a tab.
func run[T any](p *Page, action chromedp.Action[T]) T {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, Patience)
	defer cancel()
	result, err := chromedp.Run(ctx, action)
	if err != nil {
		p.t.Fatalf("%v\nconsole: %q", err, p.Console.Errors())
	}
	return result
}

// Visit goes to a URL, and waits for its document to load.
func (p *Page) Visit(url string) {
	p.t.Helper()
	run(p, chromedp.Navigate(url))
}

// Open goes to a URL of PhraseLab, and waits for the program to start.
func (p *Page) Open(url string) {
	p.t.Helper()
	address, _, hasFragment := strings.Cut(url, "#")
	if hasFragment && address == Eval[string](p, `location.href.split("#")[0]`) {
		Eval[bool](p, "driver.changeFragment(%s)", url) // the document stays
		return
	}
	p.Visit(url)
	p.Until(started)
}

// started holds once the program has drawn the page, in place of the one that the document came with.
const started = `document.querySelector("nav") && !document.querySelector("#unstyled")`

// Reload loads the page again, and waits for the program to start.
func (p *Page) Reload() {
	p.t.Helper()
	run(p, chromedp.Reload())
	p.Until(started)
}

// Travel presses Back, for a step of -1, or Forward, for 1. The entry that this
// leads to must be of the same document.
func (p *Page) Travel(step int) {
	p.t.Helper()
	Eval[bool](p, "driver.travel(%s)", step)
}

// Front makes this the tab that the user sees.
func (p *Page) Front() {
	Call(p, page.BringToFront, cdp.Empty{})
	Eval[bool](p, `dispatchEvent(new Event("focus"))`) // a browser without a window sends none
}

// OnNewDocument has a script run first whenever the tab loads a page.
func (p *Page) OnNewDocument(script string) {
	Call(p, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: script})
}

// Resize sets the size of the window's inside.
func (p *Page) Resize(width, height int64) { run(p, chromedp.EmulateViewport(width, height)) }

// Theme sets the preferred colours: "light" or "dark".
func (p *Page) Theme(name string) {
	scheme := &emulation.MediaFeature{Name: "prefers-color-scheme", Value: name}
	Call(p, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{scheme}})
}

// ReduceMotion has the browser ask for less motion.
func (p *Page) ReduceMotion() {
	motion := &emulation.MediaFeature{Name: "prefers-reduced-motion", Value: "reduce"}
	Call(p, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{motion}})
}

// Throttle gives the tab a connection of 10 Mbit/s, with a round trip of 40 ms.
func (p *Page) Throttle() {
	const bytesPerSecond, milliseconds = 10e6 / 8, 40
	slow := &network.Conditions{
		Latency: milliseconds, DownloadThroughput: bytesPerSecond, UploadThroughput: bytesPerSecond,
	}
	Call(p, network.Enable, network.EnableParams{})
	Call(p, network.EmulateNetworkConditionsByRule,
		network.EmulateNetworkConditionsByRuleParams{MatchedNetworkConditions: []*network.Conditions{slow}})
}

// IgnoreNetwork stops the browser from recording the tab's requests for the driver. It would keep a copy of
// each response, which for the program takes over a tenth of a second that no user waits.
func (p *Page) IgnoreNetwork() { Call(p, network.Disable, cdp.Empty{}) }

// Screenshot saves the whole page as PNG.
func (p *Page) Screenshot(path string) {
	p.t.Helper()
	const lossless = 100
	testkit.Check(p.t, os.WriteFile(path, run(p, chromedp.FullScreenshot(lossless)), 0o644))
}

// PeakMemory returns the most bytes that any one of the browser's page
// processes has held. A page's worker and all its helpers are threads of the page's process, and so count.
// It is 0 except on Linux.
func (p *Page) PeakMemory() int64 {
	info, err := chromedp.CallBrowser(p.ctx, systeminfo.GetProcessInfo, cdp.Empty{})
	testkit.Check(p.t, err)
	var peak int64
	for _, process := range info.ProcessInfo {
		if process.Type == "renderer" {
			peak = max(peak, peakMemoryOf(process.ID))
		}
	}
	return peak
}

// highWaterMark finds the peak of a process's resident memory, in KiB, in Linux's account of it.
var highWaterMark = regexp.MustCompile(`VmHWM:\s*(\d+)`)

func peakMemoryOf(process int64) int64 {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", process)) // unreadable means unknown
	match := highWaterMark.FindSubmatch(status)
	if match == nil {
		return 0
	}
	kibibytes, _ := strconv.ParseInt(string(match[1]), 10, 64) // it is digits
	return kibibytes << 10
}

// Grant gives every site a permission, as its user would.
func (p *Page) Grant(permission string) {
	_, err := chromedp.CallBrowser(p.ctx, browser.SetPermission, browser.SetPermissionParams{
		Permission: &browser.PermissionDescriptor{Name: permission},
		Setting:    browser.PermissionSettingGranted,
	})
	testkit.Check(p.t, err)
}

// FrameText returns the text that the tab's first frame shows, even if it may run no script.
func (p *Page) FrameText() string {
	frame := Call(p, page.GetFrameTree, cdp.Empty{}).FrameTree.ChildFrames[0].Frame
	world := Call(p, page.CreateIsolatedWorld, page.CreateIsolatedWorldParams{FrameID: frame.ID})
	shown := Call(p, runtime.Evaluate, runtime.EvaluateParams{
		Expression: `document.body?.innerText ?? ""`,
		ContextID:  world.ExecutionContextID,
	})
	return string(shown.Result.Value)
}
