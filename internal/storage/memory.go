package storage

import (
	"context"
	"maps"
	"sync"

	"phraselab/internal/protocol"
)

// A Memory is a Store that holds what the browser's storage cannot take, until the page
// is closed. The zero value is empty.
type Memory struct {
	mu    sync.Mutex
	items map[string]*memoryItem
}

type memoryItem struct {
	record []byte
	parts  map[string]protocol.Blob
}

// Records implements Store.
func (m *Memory) Records(context.Context) (records [][]byte, _ error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, item := range m.items {
		records = append(records, item.record)
	}
	return records, nil
}

// Record implements Store.
func (m *Memory) Record(_ context.Context, id string) ([]byte, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if item := m.items[id]; item != nil {
		return item.record, nil
	}
	return nil, ErrGone
}

// Part implements Store.
func (m *Memory) Part(_ context.Context, id, name string) (protocol.Blob, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if item := m.items[id]; item != nil && item.parts[name] != nil {
		return item.parts[name], nil
	}
	return nil, ErrGone
}

// Add implements Store.
func (m *Memory) Add(_ context.Context, id string, record []byte, parts map[string]protocol.Blob) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.items == nil {
		m.items = map[string]*memoryItem{}
	}
	m.items[id] = &memoryItem{record: record, parts: maps.Clone(parts)}
	return nil
}

// Update implements Store.
func (m *Memory) Update(_ context.Context, id string, record []byte, parts map[string]protocol.Blob) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	item := m.items[id]
	if item == nil {
		return ErrGone
	}
	item.record = record
	maps.Copy(item.parts, parts)
	maps.DeleteFunc(item.parts, func(_ string, part protocol.Blob) bool { return part == nil })
	return nil
}

// Delete implements Store.
func (m *Memory) Delete(_ context.Context, id string) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	delete(m.items, id)
	return nil
}
