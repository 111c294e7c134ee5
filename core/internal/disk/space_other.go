//go:build !linux && !darwin

package disk

func freeSpace(string) (int64, bool) { return 0, false }
