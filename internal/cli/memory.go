package cli

import (
	"os"
	"regexp"
	"strconv"
	"sync"

	"github.com/spf13/cobra"

	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// A memoryFlag is --memory: the memory that one command may use.
type memoryFlag struct {
	gigabytes float64
	measure   sync.Once
	free      int64
}

func (m *memoryFlag) addFlags(cmd *cobra.Command) {
	cmd.Flags().Float64Var(&m.gigabytes, "memory", 0, "refuse a job that would need more than `GB` gigabytes (default: what is free, or 8)")
}

// The bytes of memory allowed for each byte of a file that a command holds.
// docs/files.md gives the measurements behind them.
const (
	textCost  = 24 // of one side of a corpus, or of one file of a test set
	tableCost = 3  // of a table whose phrases Noise counts

	entropyCost  = 6   // of a table whose relative entropy is wanted
	sentenceCost = 100 // of sentences to translate
)

// hold is read for a file whose content stays in memory, at some cost per byte.
func (in *inputs) hold(path, label string, cost int64, use func(*text.Reader) error) error {
	memory := in.memory.bytes()
	return in.read(path, label, func(r *text.Reader) error {
		r.SetLimit(text.Limit{
			Bytes:  max(memory/cost, 1e6),
			Remedy: "That may not fit in " + message.Size(memory) + " of memory. Use a part of it, or allow more with --memory GB",
		})
		return use(r)
	})
}

// bytes returns the flag's value, or else what was free before the first file
// was read. Measuring again would count the command's own files against it.
func (m *memoryFlag) bytes() int64 {
	if m.gigabytes > 0 {
		return int64(min(m.gigabytes, 1e6) * 1e9)
	}
	m.measure.Do(func() { m.free = freeMemory() })
	return m.free
}

// freeMemory returns what Linux says is free within any limit of a container or
// of ulimit, or else 8 GB. Tests replace it.
var freeMemory = func() int64 {
	find := func(path, pattern string, unit, otherwise int64) int64 {
		data, _ := os.ReadFile(path) // other systems do not have it
		if match := regexp.MustCompile(pattern).FindSubmatch(data); match != nil {
			if n, err := strconv.ParseInt(string(match[1]), 10, 64); err == nil {
				return n * unit
			}
		}
		return otherwise
	}
	free := find("/proc/meminfo", `MemAvailable:\s*(\d+)`, 1024, 8e9)
	return min(free, find("/sys/fs/cgroup/memory.max", `^(\d+)`, 1, free),
		find("/proc/self/limits", `Max data size\s+(\d+)`, 1, free),
		find("/proc/self/limits", `Max address space\s+(\d+)`, 1, 2*free)/2) // Go reserves much that it does not use
}
