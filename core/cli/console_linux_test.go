package cli_test

import (
	"fmt"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"
	"unicode"
	"unsafe"

	"phraselab/core/cli"
	"phraselab/internal/testkit"
)

const terminalColumns = 80

// openTerminal returns the two ends of a new pseudo-terminal.
func openTerminal(t *testing.T) (screen, device *os.File) {
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|syscall.O_NOCTTY, 0)
	if err != nil {
		t.Skipf("skipped: there are no terminals: %v", err)
	}
	t.Cleanup(func() { _ = screen.Close() })
	control := func(request uintptr, argument unsafe.Pointer) {
		if _, _, errno := syscall.Syscall(syscall.SYS_IOCTL, screen.Fd(), request, uintptr(argument)); errno != 0 {
			t.Fatal(errno)
		}
	}
	var locked, number uint32
	size := struct{ rows, columns, _, _ uint16 }{rows: 24, columns: terminalColumns}
	control(syscall.TIOCSPTLCK, unsafe.Pointer(&locked))
	control(syscall.TIOCGPTN, unsafe.Pointer(&number))
	control(syscall.TIOCSWINSZ, unsafe.Pointer(&size))
	device, err = os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|syscall.O_NOCTTY, 0)
	testkit.Check(t, err)
	return screen, device
}

// onTerminal returns all that a command sends to a terminal. If it is piped, its results get
// there as they would through “| cat”.
func onTerminal(t *testing.T, command string, piped bool) string {
	screen, device := openTerminal(t)
	sent := make(chan []byte)
	go func() {
		all, _ := io.ReadAll(screen) // it ends with an error when the device is closed
		sent <- all
	}()
	program := cli.Program{Stdin: strings.NewReader(""), Stdout: device, Stderr: device}
	if piped {
		program.Stdout = struct{ io.Writer }{device}
	}
	program.Run(strings.Fields(command))
	testkit.Check(t, device.Close())
	return string(<-sent)
}

// shown returns what is left on the screen. A carriage return goes back to the start of the
// row, and a row that is full goes on in the next.
func shown(sent string) string {
	var all strings.Builder
	var row []rune
	column := 0
	endRow := func() {
		all.WriteString(string(row))
		row = nil
		column = 0
	}
	for _, character := range sent {
		switch character {
		case '\r':
			column = 0
		case '\n':
			endRow()
			all.WriteByte('\n')
		default:
			if column == terminalColumns {
				endRow()
			}
			row = append(row, ' ')[:max(len(row), column+1)]
			row[column] = character
			column++
		}
	}
	endRow()
	return all.String()
}

func withoutSpaces(s string) string { return strings.Join(strings.FieldsFunc(s, unicode.IsSpace), "") }

func TestBarsLeaveNothingOnATerminal(t *testing.T) {
	longPath := strings.Repeat("long-name-", 9) + "table"
	// A file that is read in one piece gets no bar.
	longTable := strings.Repeat(testkit.Table, 20_000)
	inFolder(t, longPath, longTable, "bad", longTable+"oops\n", "links", smallLinks)
	succeed(t, "lm -o model en", "")
	for _, c := range []struct {
		command string
		piped   bool
	}{
		{command: "prune -f fr -e en -n 1 --noise 0.5 table"},
		{command: "prune -f fr -e en -o out " + longPath},
		{command: "prune -f fr -e en -o out bad"},
		{command: "translate --table table --lm model fr"},
		{command: "align -f fr -e en", piped: true},
		{command: "extract -f fr -e en", piped: true},
		{command: "flexibility -f fr -e en -a links table", piped: true},
		{command: "noise -f fr -e en --classes none --beta 2 --format tsv table", piped: true},
		{command: "sweep -f fr -e en --hold-out 1 --count 2", piped: true},
		{command: "compare -r en fr en", piped: true},
	} {
		t.Run(c.command, func(t *testing.T) {
			var plain strings.Builder
			cli.Program{Stdin: strings.NewReader(""), Stdout: &plain, Stderr: &plain}.Run(strings.Fields(c.command))
			sent := onTerminal(t, c.command, c.piped)
			testkit.Mentions(t, sent, "% |") // of a bar
			testkit.Equal(t, withoutSpaces(shown(sent)), withoutSpaces(plain.String()))
		})
	}
	testkit.Equal(t, onTerminal(t, "prune -q -f fr -e en -o out table", false), "")
}

func TestATableThatStreamsIntoAPipeKeepsItsBar(t *testing.T) {
	inFolder(t, "long", strings.Repeat(testkit.Table, 20_000))
	_, afterFirstLine, _ := strings.Cut(onTerminal(t, "prune -t 1 -f fr -e en long", true), "chat ||| cat")
	testkit.Mentions(t, afterFirstLine, "\r ") // the bar is cleared only now
}
