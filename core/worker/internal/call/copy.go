package call

import (
	"fmt"
	"io"

	"phraselab/core/internal/text"
	"phraselab/internal/protocol"
)

// A dropped file is only a reference to the disk. If the user changes or moves it, browsers fail,
// or read other bytes than before. So whatever the page keeps is a copy.

// CopyToCompare returns a file for a comparison as a blob that will stay as it is.
func (c *Call) CopyToCompare(name string, blob protocol.Blob) (protocol.Blob, error) {
	if limit := limitsOn(c.Device).Output; blob.Size() > limit.Bytes {
		return nil, limit.TooLarge(name)
	}
	if !blob.IsOnDisk() {
		return blob, nil
	}
	copied := c.NewBlob()
	if _, err := io.Copy(copied, c.Watch("Copying "+name, blob.Open(), blob.Size())); err != nil {
		return nil, fmt.Errorf("%s: cannot be read: %w", name, err)
	}
	return copied.Blob(), nil
}

// IsArchive reports whether a blob is a zip archive.
func IsArchive(blob protocol.Blob) bool {
	head := make([]byte, len(text.ZipMagic))
	_, _ = blob.ReadAt(head, 0) // a fault shows when the whole is read
	return string(head) == text.ZipMagic
}
