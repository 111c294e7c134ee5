//go:build !js

package e2e

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

// A firefox is driven through Marionette, its built-in remote control, whose
// messages are a length, a colon and JSON.
type firefox struct {
	*testing.T
	socket net.Conn
	conn   *bufio.ReadWriter // over socket
}

// startFirefox starts a browser with a fresh profile. A private one refuses all storage.
func startFirefox(t *testing.T, private bool) *remote {
	esr, _ := exec.LookPath("firefox-esr")
	program, err := exec.LookPath(cmp.Or(os.Getenv("PHRASELAB_FIREFOX"), esr, "firefox"))
	if err != nil {
		t.Fatal("no Firefox is on PATH: run make test, or set PHRASELAB_FIREFOX")
	}
	profile := t.TempDir()
	downloads := t.TempDir()
	f := &firefox{T: t}
	const rejectAll = 2 // cookies, and with them all other data of sites
	cookieBehavior := map[bool]int{true: rejectAll}[private]
	var prefs string
	for name, value := range map[string]any{
		"marionette.port":                        0,
		"browser.download.folderList":            2,
		"browser.download.dir":                   downloads,
		"network.cookie.cookieBehavior":          cookieBehavior,
		"browser.download.alwaysOpenPanel":       false,
		"network.dns.disabled":                   true,
		"network.captive-portal-service.enabled": false,
		"network.connectivity-service.enabled":   false,
	} {
		prefs += fmt.Sprintf("user_pref(%q, %#v);\n", name, value)
	}
	testkit.Check(t, os.WriteFile(filepath.Join(profile, "user.js"), []byte(prefs), 0o644))
	cmd := exec.Command(program, "--headless", "--marionette", "--no-remote", "--profile", profile)
	cmd.Env = append(os.Environ(), "HOME="+profile)
	testkit.Check(t, cmd.Start())
	var conn net.Conn
	t.Cleanup(func() {
		kill := time.AfterFunc(15*time.Second, func() { _ = cmd.Process.Kill() })
		defer kill.Stop()
		if conn != nil {
			f.write("Marionette:Quit", map[string]any{})
		}
		_ = cmd.Wait()
	})
	until(t, "Firefox to start", func() bool {
		port, _ := os.ReadFile(filepath.Join(profile, "MarionetteActivePort"))
		if len(port) > 0 {
			conn, _ = net.Dial("tcp", "127.0.0.1:"+strings.TrimSpace(string(port)))
		}
		return conn != nil
	})
	f.socket = conn
	f.conn = bufio.NewReadWriter(bufio.NewReader(conn), bufio.NewWriter(conn))
	f.read() // its greeting
	f.send("NewSession", map[string]any{})
	return &remote{T: t, name: "firefox", send: f.send, downloads: downloads}
}

func (f *firefox) read() []byte {
	testkit.Check(f, f.socket.SetReadDeadline(time.Now().Add(driver.Patience)))
	var n int
	_, err := fmt.Fscanf(f.conn, "%d:", &n)
	testkit.Check(f, err)
	data := make([]byte, n)
	_, err = io.ReadFull(f.conn, data)
	testkit.Check(f, err)
	return data
}

func (f *firefox) write(command string, params map[string]any) {
	data, _ := json.Marshal([]any{0, 1, command, params})
	fmt.Fprintf(f.conn, "%d:%s", len(data), data)
	_ = f.conn.Flush() // the read that follows would fail
}

func (f *firefox) send(command string, params map[string]any) any {
	f.Helper()
	f.write("WebDriver:"+command, params)
	var reply [4]any
	testkit.Check(f, json.Unmarshal(f.read(), &reply))
	if reply[2] != nil {
		f.Fatalf("%s %v: %v", command, params, reply[2])
	}
	result, _ := reply[3].(map[string]any)
	return result["value"]
}
