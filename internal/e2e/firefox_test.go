//go:build !js

package e2e

import (
	"bufio"
	"cmp"
	"encoding/base64"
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
	socket    net.Conn
	conn      *bufio.ReadWriter // over socket
	downloads string
}

func until(t *testing.T, what string, done func() bool) {
	t.Helper()
	if !driver.Poll(done) {
		t.Fatalf("waited in vain for %s", what)
	}
}

func startFirefox(t *testing.T) *firefox {
	esr, _ := exec.LookPath("firefox-esr")
	program, err := exec.LookPath(cmp.Or(os.Getenv("PHRASELAB_FIREFOX"), esr, "firefox"))
	if err != nil {
		t.Fatal("no Firefox is on PATH: run make test, or set PHRASELAB_FIREFOX")
	}
	profile := t.TempDir()
	f := &firefox{T: t, downloads: t.TempDir()}
	var prefs string
	for name, value := range map[string]any{
		"marionette.port":                        0,
		"browser.download.folderList":            2,
		"browser.download.dir":                   f.downloads,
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
	f.send("WebDriver:NewSession", map[string]any{})
	return f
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
	f.write(command, params)
	var reply [4]any
	testkit.Check(f, json.Unmarshal(f.read(), &reply))
	if reply[2] != nil {
		f.Fatalf("%s %v: %v", command, params, reply[2])
	}
	result, _ := reply[3].(map[string]any)
	return result["value"]
}

func (f *firefox) use(selector, command, text string) {
	f.Helper()
	element := f.send("WebDriver:FindElement", map[string]any{"using": "css selector", "value": selector})
	for _, id := range element.(map[string]any) {
		f.send("WebDriver:"+command, map[string]any{"id": id, "text": text})
	}
}

// shows checks that an element of the settled page has some text.
func (f *firefox) shows(selector, text string) {
	f.Helper()
	script := "return " + driver.Settled + ` ? document.querySelector(arguments[0])?.textContent ?? "" : null`
	var shown string
	until(f.T, "the page to settle", func() (settled bool) {
		result := f.send("WebDriver:ExecuteScript", map[string]any{"script": script, "args": []string{selector}})
		shown, settled = result.(string)
		return settled
	})
	testkit.Mentions(f, shown, text)
}

func TestTheMainJobInFirefox(t *testing.T) {
	t.Parallel()
	source, target, table := europarl(t)
	url := serve(t)
	f := startFirefox(t)
	f.send("WebDriver:Navigate", map[string]any{"url": url})
	f.shows("#answer", "entries kept")
	f.use("#files", "ElementSendKeys", table+"\n"+target+"\n"+source)
	f.shows("#answer", "53,408")
	f.use("#standard-5", "ElementClick", "")
	f.shows("#answer", "20,519")
	f.use("#row-0 button", "ElementClick", "")
	f.shows("#sentences mark", "et")
	f.send("WebDriver:Refresh", map[string]any{})
	f.shows("#answer", "20,519")
	f.shows("#sentences mark", "et")
	if dir := os.Getenv("PHRASELAB_SCREENSHOTS"); dir != "" {
		encoded := f.send("WebDriver:TakeScreenshot", map[string]any{"full": true})
		picture, err := base64.StdEncoding.DecodeString(encoded.(string))
		testkit.Check(t, err)
		testkit.Check(t, os.WriteFile(filepath.Join(dir, "firefox.png"), picture, 0o644))
	}
	f.use("#download", "ElementClick", "")
	want := driver.Command(t, "prune", "-f", source, "-e", target, "-l", "20", table)
	until(t, "the command line's table as a download", func() bool {
		got, _ := os.ReadFile(filepath.Join(f.downloads, "phrase-table.kept"))
		return string(got) == want
	})
}
