package cli

import (
	"os"
	"regexp"
	"strconv"

	"github.com/spf13/cobra"
)

// A memoryFlag is --memory, in gigabytes.
type memoryFlag float64

func (m *memoryFlag) addFlags(cmd *cobra.Command) {
	cmd.Flags().Float64Var((*float64)(m), "memory", 0, "refuse an extraction that would need more than `GB` gigabytes (default: what is free, or 8)")
}

// bytes returns the flag's value, or else what Linux says is free within any
// container's limit, or else 8 GB.
func (m memoryFlag) bytes() int64 {
	if m > 0 {
		return int64(min(m, 1e6) * 1e9)
	}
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
	return min(free, find("/sys/fs/cgroup/memory.max", `^(\d+)`, 1, free))
}
