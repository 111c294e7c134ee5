package library

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"

	"phraselab/core/worker/internal/call"
	"phraselab/internal/protocol"
	"phraselab/internal/storage"
)

// Twin returns a stored dataset that was made in the same way of the same files as a new one, and
// the store that has it. It returns a nil store if there is none.
func (l *Library) Twin(c *call.Call, d *protocol.Dataset, parts Parts) (protocol.Dataset, storage.Store) {
	records, _ := l.store.Records(c.Ctx) // if they cannot be read, there is no twin to use
	for _, record := range records {
		other, err := decode(record)
		if err == nil && outline(&other) == outline(d) && l.hasParts(c, other.ID, parts) {
			return other, l.store
		}
	}
	return protocol.Dataset{}, nil
}

// outline is the same for twins, and differs for nearly all other datasets.
func outline(d *protocol.Dataset) string {
	bundle := d.Bundle(true)
	bundle.Name = ""
	text, _ := json.Marshal(bundle) // it has only strings and numbers
	return d.Origin + string(text)
}

func (l *Library) hasParts(c *call.Call, id string, parts Parts) bool {
	for name, part := range parts {
		stored, err := l.store.Part(c.Ctx, id, name)
		if err != nil || !sameBytes(c, stored, part) {
			return false
		}
	}
	return true
}

func sameBytes(c *call.Call, a, b protocol.Blob) bool {
	if a.Size() != b.Size() {
		return false
	}
	const pieceSize = 1 << 20
	first, second := c.Watch("Comparing with what is stored", a.Open(), a.Size()), b.Open()
	ofFirst, ofSecond := make([]byte, pieceSize), make([]byte, pieceSize)
	for left := a.Size(); left > 0; left -= pieceSize {
		size := min(left, pieceSize)
		_, firstErr := io.ReadFull(first, ofFirst[:size])
		_, secondErr := io.ReadFull(second, ofSecond[:size])
		if errors.Join(firstErr, secondErr) != nil || !bytes.Equal(ofFirst[:size], ofSecond[:size]) {
			return false
		}
	}
	return true
}
