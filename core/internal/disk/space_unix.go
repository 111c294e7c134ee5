//go:build linux || darwin

package disk

import "syscall"

// freeSpace returns the bytes that are free on the disk of a folder.
func freeSpace(folder string) (int64, bool) {
	var disk syscall.Statfs_t
	if err := syscall.Statfs(folder, &disk); err != nil {
		return 0, false
	}
	return int64(disk.Bavail * uint64(disk.Bsize)), true
}
