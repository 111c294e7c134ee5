package disk

import (
	"os"
	"regexp"
	"runtime/debug"
	"strconv"
)

// assumedMemory is taken to be free on systems that do not say.
const assumedMemory = 8e9

// freeMemory returns the bytes that Linux says are free, within any limit of a
// container or of ulimit. Tests replace it.
var freeMemory = func() int64 {
	var free int64 = assumedMemory
	if kilobytes, ok := findNumber("/proc/meminfo", `MemAvailable:\s*(\d+)`); ok {
		free = kilobytes * 1024
	}
	if container, ok := findNumber("/sys/fs/cgroup/memory.max", `^(\d+)`); ok {
		free = min(free, container)
	}
	if data, ok := findNumber("/proc/self/limits", `Max data size\s+(\d+)`); ok {
		free = min(free, data)
	}
	if addresses, ok := findNumber("/proc/self/limits", `Max address space\s+(\d+)`); ok {
		free = min(free, addresses/2) // Go reserves much that it does not use
	}
	return free
}

// HoldGarbage has garbage collected early enough for the program to stay within the disk's memory,
// until the function that it returns is called. That is a setting of the whole program, so it is for
// the commands and not for the API.
func (d *Disk) HoldGarbage() (release func()) {
	const least = 48e6 // below this, collecting would take most of the time
	limit := max(least, d.memory/10*9)
	earlier := debug.SetMemoryLimit(-1) // which only asks
	debug.SetMemoryLimit(min(limit, earlier))
	return func() { debug.SetMemoryLimit(earlier) }
}

// findNumber returns the number that a pattern's group matches in a file.
func findNumber(path, pattern string) (int64, bool) {
	data, _ := os.ReadFile(path) // other systems do not have it
	match := regexp.MustCompile(pattern).FindSubmatch(data)
	if match == nil {
		return 0, false
	}
	number, err := strconv.ParseInt(string(match[1]), 10, 64)
	return number, err == nil
}
