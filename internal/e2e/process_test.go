//go:build unix

package e2e

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

func pruneStdin(t *testing.T, args ...string) *exec.Cmd {
	files := smallFiles(t)
	line := append([]string{"prune", "-f", files[2], "-e", files[0]}, args...)
	return exec.CommandContext(t.Context(), driver.Binary(), line...)
}

func TestInterruptLeavesTheOldOutput(t *testing.T) {
	t.Parallel()
	out := testkit.Write(t, "out", "old")
	cmd := pruneStdin(t, "-o", out)
	stdin, err := cmd.StdinPipe()
	testkit.Check(t, err)
	testkit.Check(t, cmd.Start())
	_, err = io.WriteString(stdin, strings.Repeat(testkit.Table, 50_000)) // returns once most has been read
	testkit.Check(t, err)
	testkit.Check(t, cmd.Process.Signal(syscall.SIGTERM))
	testkit.Fails(t, cmd.Wait(), "exit status 143")
	left, _ := os.ReadDir(filepath.Dir(out))
	data, _ := os.ReadFile(out)
	if len(left) != 1 || string(data) != "old" {
		t.Errorf("left %v, with %d bytes in the output", left, len(data))
	}
}

func TestOutputStreamsAndEndsAtAClosedPipe(t *testing.T) {
	t.Parallel()
	cmd := pruneStdin(t)
	stdin, err := cmd.StdinPipe()
	testkit.Check(t, err)
	stdout, err := cmd.StdoutPipe()
	testkit.Check(t, err)
	testkit.Check(t, cmd.Start())
	go func() { _, _ = io.WriteString(stdin, strings.Repeat(testkit.Table, 50_000)) }() // and never ends the input
	line, err := bufio.NewReader(stdout).ReadString('\n')
	testkit.Check(t, err)
	testkit.Equal(t, line, testkit.Head(testkit.Kept, 1))
	testkit.Check(t, stdout.Close())
	testkit.Fails(t, cmd.Wait(), "broken pipe")
}

func TestFullDisk(t *testing.T) {
	t.Parallel()
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip("skipped: this system has no /dev/full")
	}
	cmd := pruneStdin(t, "-o", "/dev/full")
	cmd.Stdin = strings.NewReader(testkit.Table)
	said, err := cmd.CombinedOutput()
	testkit.Fails(t, err, "exit status 1")
	testkit.Mentions(t, string(said), "/dev/full: cannot be written", "no space")
}
