package lab

import (
	"bytes"
	"context"
	"io"
	"maps"
	"sync"
)

// A MemoryStore holds what the browser's storage cannot take, until the page
// is closed. The zero value is empty.
type MemoryStore struct {
	mu    sync.Mutex
	items map[string]*memoryItem
}

type memoryItem struct {
	record []byte
	parts  map[string]Blob
}

// Records implements Store.
func (m *MemoryStore) Records(context.Context) (records [][]byte, _ error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, item := range m.items {
		records = append(records, item.record)
	}
	return records, nil
}

// Record implements Store.
func (m *MemoryStore) Record(_ context.Context, id string) ([]byte, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if item := m.items[id]; item != nil {
		return item.record, nil
	}
	return nil, ErrGone
}

// Part implements Store.
func (m *MemoryStore) Part(_ context.Context, id, name string) (Blob, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if item := m.items[id]; item != nil && item.parts[name] != nil {
		return item.parts[name], nil
	}
	return nil, ErrGone
}

// Add implements Store.
func (m *MemoryStore) Add(_ context.Context, id string, record []byte, parts map[string]Blob) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.items == nil {
		m.items = map[string]*memoryItem{}
	}
	m.items[id] = &memoryItem{record, maps.Clone(parts)}
	return nil
}

// Update implements Store.
func (m *MemoryStore) Update(_ context.Context, id string, record []byte, parts map[string]Blob) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	item := m.items[id]
	if item == nil {
		return ErrGone
	}
	item.record = record
	maps.Copy(item.parts, parts)
	return nil
}

// Delete implements Store.
func (m *MemoryStore) Delete(_ context.Context, id string) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	delete(m.items, id)
	return nil
}

// Bytes is a Blob in Go's own memory.
type Bytes []byte

// ReadAt implements Blob.
func (b Bytes) ReadAt(p []byte, offset int64) (int, error) {
	return bytes.NewReader(b).ReadAt(p, offset)
}

// Size implements Blob.
func (b Bytes) Size() int64 { return int64(len(b)) }

// Open implements Blob.
func (b Bytes) Open() io.Reader { return bytes.NewReader(b) }

// Head implements Blob.
func (b Bytes) Head(n int64) Blob { return b[:n] }

// NewBytesWriter returns a writer of Bytes.
func NewBytesWriter() BlobWriter { return &bytesWriter{} }

type bytesWriter struct{ bytes.Buffer }

func (w *bytesWriter) Append(b Blob) { w.Write(b.(Bytes)) }
func (w *bytesWriter) Blob() Blob    { return Bytes(w.Bytes()) }
