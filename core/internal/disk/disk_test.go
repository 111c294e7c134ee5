package disk_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"phraselab/core/internal/disk"
	"phraselab/core/internal/job"
	"phraselab/core/internal/text"
	"phraselab/internal/testkit"
)

func newDisk(t *testing.T, options disk.Options) *disk.Disk {
	d := disk.New(options)
	t.Cleanup(d.Close)
	return d
}

func tryReading(file job.File, how job.Reading) (string, error) {
	var content strings.Builder
	err := file.Read(nil, how, func(r *text.Reader) error {
		return r.Each(func(block text.Block) error {
			content.Write(block.Data)
			return nil
		})
	})
	return content.String(), err
}

func read(t *testing.T, file job.File) string {
	t.Helper()
	content, err := tryReading(file, job.Reading{Verb: "Reading"})
	testkit.Check(t, err)
	return content
}

// pipeWith returns the path of a pipe, as a shell's <(…) does.
func pipeWith(t *testing.T, content string) string {
	if runtime.GOOS != "linux" {
		t.Skip("skipped: this names a pipe as Linux does")
	}
	r, w, err := os.Pipe()
	testkit.Check(t, err)
	t.Cleanup(func() { _ = r.Close() })
	_, err = w.WriteString(content)
	testkit.Check(t, errors.Join(err, w.Close()))
	return fmt.Sprint("/dev/fd/", r.Fd())
}

func TestAStreamThatIsKeptCanBeReadAgain(t *testing.T) {
	d := newDisk(t, disk.Options{Stdin: strings.NewReader(testkit.Gzip(t, testkit.Table))})
	testkit.Equal(t, d.File("-").Name(), "standard input")
	for _, path := range []string{"-", pipeWith(t, testkit.Table)} {
		file := d.File(path)
		testkit.Equal(t, file.CanReread(), false)
		for range 2 {
			testkit.Check(t, file.Keep())
			testkit.Equal(t, file.CanReread(), true)
			testkit.Equal(t, read(t, d.File(path)), testkit.Table) // the same path is the same file
		}
	}
}

func TestPaths(t *testing.T) {
	t.Chdir(t.TempDir())
	testkit.Check(t, os.WriteFile("-", []byte("a dash\n"), 0o600))
	d := newDisk(t, disk.Options{})
	testkit.Equal(t, read(t, d.File("-")), "a dash\n") // without Stdin, it is a name like any other
	testkit.Equal(t, d.File("-").CanReread(), true)
	testkit.Equal(t, d.File(""), nil)

	for path, words := range map[string]string{"": "cannot be read", "nowhere": "nowhere: cannot be read", ".": "this is a folder"} {
		file := d.Files([]string{path})[0]
		_, err := tryReading(file, job.Reading{})
		testkit.Fails(t, err, words)
		testkit.Fails(t, file.Keep(), words)
	}
}

func TestOnlyTheUsersFilesHaveTheEncoding(t *testing.T) {
	d := newDisk(t, disk.Options{Encoding: "utf-16le"})
	testkit.Equal(t, read(t, d.File(testkit.Write(t, "file", "t\x00h\x00\xe9\x00\n\x00"))), "thé\n")
	for _, kind := range []job.ScratchKind{job.ScratchSide, job.ScratchTable} {
		scratch, err := d.Env(t.Context()).Scratch(kind)
		testkit.Check(t, err)
		_, err = io.WriteString(scratch, testkit.Table)
		testkit.Check(t, err)
		made := scratch.Finish("made")
		testkit.Equal(t, made.Name(), "made")
		testkit.Equal(t, read(t, made)+read(t, made), testkit.Table+testkit.Table)
	}
}

func TestTemporaryFiles(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	d := newDisk(t, disk.Options{Stdin: strings.NewReader(testkit.Table)})
	kept := d.File("-")
	testkit.Check(t, kept.Keep())
	d.Close()
	left, err := os.ReadDir(folder)
	testkit.Check(t, err)
	testkit.Equal(t, len(left), 0)
	_, err = tryReading(kept, job.Reading{})
	testkit.Fails(t, err, "standard input: cannot be read") // so its room is free again

	missing := filepath.Join(folder, "missing")
	t.Setenv("TMPDIR", missing)
	env := d.Env(t.Context())
	_, err = env.Scratch(job.ScratchTable)
	testkit.Fails(t, err, missing+": cannot be written")
	_, err = env.Scratch(job.ScratchSide) // it needs no disk
	testkit.Check(t, err)
}

func TestAFileMayHaveTheMemoryDividedByItsCost(t *testing.T) {
	d := newDisk(t, disk.Options{Gigabytes: 0.006, MemoryRemedy: "buy more"})
	file := d.File(testkit.Write(t, "file", strings.Repeat(strings.Repeat("a", 999)+"\n", 1800))) // 1.8 MB
	for _, cost := range []int64{0, 3} {
		_, err := tryReading(file, job.Reading{Cost: cost})
		testkit.Check(t, err)
	}
	_, err := tryReading(file, job.Reading{Cost: 4})
	testkit.Fails(t, err, "more than 1.5 MB", "6.0 MB of memory", "buy more")
	_, err = tryReading(file, job.Reading{Cost: 1000})
	testkit.Fails(t, err, "more than 1.0 MB") // small files always pass
	testkit.Equal(t, d.Env(t.Context()).Limits.Extraction, 6e6)
}

func TestThreads(t *testing.T) {
	for asked, want := range map[int]int{0: runtime.GOMAXPROCS(0), 3: 3, 1e6: 256} {
		testkit.Equal(t, newDisk(t, disk.Options{Threads: asked}).Env(t.Context()).Threads, want)
	}
}

// A record is a watcher that notes all that it is told.
type record struct{ strings.Builder }

func (r *record) Close() error {
	r.WriteString("closed\n")
	return nil
}

func TestAWatcherSeesEachRead(t *testing.T) {
	d := newDisk(t, disk.Options{Stdin: strings.NewReader("piped\n")})
	var seen record
	path := testkit.Write(t, "file", "stored\n")
	for _, path := range []string{path, "-"} {
		d.Watch(path, func(stage string, size int64) io.WriteCloser {
			fmt.Fprintln(&seen, stage, size)
			return &seen
		})
		read(t, d.File(path))
	}
	testkit.Equal(t, seen.String(), "Reading "+path+" 7\nstored\nclosed\nReading standard input -1\npiped\nclosed\n")
}
