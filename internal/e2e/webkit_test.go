//go:build !js

package e2e

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

// webKitRoutes has the address of each command in the WebDriver protocol, below that of the session.
var webKitRoutes = map[string]string{
	"Navigate":        "/url",
	"Refresh":         "/refresh",
	"FindElement":     "/element",
	"ElementClick":    "/element/{id}/click",
	"ElementSendKeys": "/element/{id}/value",
	"ExecuteScript":   "/execute/sync",
	"SwitchToFrame":   "/frame",
	"SetWindowRect":   "/window/rect",
}

// startWebKit starts WebKitGTK, the engine of Safari, on a display of its own. Its driver always
// opens a private window.
func startWebKit(t *testing.T) *remote {
	program, err := exec.LookPath(cmp.Or(os.Getenv("PHRASELAB_WEBKIT"), "WebKitWebDriver"))
	if err != nil {
		t.Fatal("no WebKitWebDriver is on PATH: run make test, or set PHRASELAB_WEBKIT")
	}
	home := t.TempDir()
	port := freePort(t)
	cmd := exec.Command(program, "--host=127.0.0.1", fmt.Sprint("--port=", port))
	cmd.Env = append(os.Environ(), "HOME="+home, "DISPLAY="+startDisplay(t),
		"WEBKIT_DISABLE_COMPOSITING_MODE=1", "NO_AT_BRIDGE=1", "GIO_USE_PROXY_RESOLVER=dummy")
	testkit.Check(t, cmd.Start())
	t.Cleanup(func() { stop(cmd) })

	address := fmt.Sprint("http://127.0.0.1:", port)
	until(t, "WebKit's driver to start", func() bool {
		_, err := askDriver(http.MethodGet, address+"/status", nil)
		return err == nil
	})
	session, err := askDriver(http.MethodPost, address+"/session", map[string]any{"capabilities": map[string]any{}})
	testkit.Check(t, err)
	address += "/session/" + session.(map[string]any)["sessionId"].(string)
	t.Cleanup(func() { _, _ = askDriver(http.MethodDelete, address, nil) }) // which closes the browser

	send := func(command string, params map[string]any) any {
		t.Helper()
		route := strings.Replace(webKitRoutes[command], "{id}", fmt.Sprint(params["id"]), 1)
		value, err := askDriver(http.MethodPost, address+route, params)
		if err != nil {
			t.Fatalf("%s %v: %v", command, params, err)
		}
		return value
	}
	return &remote{T: t, name: "webkit", send: send}
}

func askDriver(method, address string, params map[string]any) (any, error) {
	var body []byte
	if params != nil {
		body, _ = json.Marshal(params)
	}
	request, err := http.NewRequest(method, address, bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	client := http.Client{Timeout: driver.Patience, Transport: &http.Transport{DisableKeepAlives: true}}
	response, err := client.Do(request)
	if err != nil {
		return nil, err
	}
	defer func() { _ = response.Body.Close() }()
	var reply struct{ Value any }
	if err := json.NewDecoder(response.Body).Decode(&reply); err != nil || response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("status %d: %v", response.StatusCode, reply.Value)
	}
	return reply.Value, nil
}

// startDisplay starts an X server without a screen, and returns its name.
func startDisplay(t *testing.T) string {
	cmd := exec.Command(cmp.Or(os.Getenv("PHRASELAB_XVFB"), "Xvfb"), "-displayfd", "1", "-screen", "0", "1440x1000x24", "-nolisten", "tcp")
	out, err := cmd.StdoutPipe()
	testkit.Check(t, err)
	if err := cmd.Start(); err != nil {
		t.Fatalf("%v: run make test, which installs Xvfb", err)
	}
	t.Cleanup(func() { stop(cmd) })
	var number int
	_, err = fmt.Fscan(out, &number)
	testkit.Check(t, err)
	return fmt.Sprint(":", number)
}

// stop does not interrupt, since what a shell starts in the background ignores that signal.
func stop(cmd *exec.Cmd) {
	_ = cmd.Process.Signal(syscall.SIGTERM)
	_ = cmd.Wait() // reports the signal
}

// freePort is for a program that cannot be told to choose one itself.
func freePort(t *testing.T) int {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	testkit.Check(t, err)
	testkit.Check(t, listener.Close())
	return listener.Addr().(*net.TCPAddr).Port
}
