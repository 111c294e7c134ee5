package site

import (
	"context"
	"errors"

	"phraselab/core/worker"
	"phraselab/internal/protocol"
	"phraselab/internal/storage"
)

// bundleOf asks a worker for the bundle of a folder's files.
func bundleOf(ctx context.Context, files []protocol.File, blobs []protocol.Blob) (protocol.Bundle, error) {
	w := worker.New(&storage.Memory{}, protocol.NewBytesWriter, nil, protocol.Device{})
	reply := w.Serve(ctx, protocol.Describe.Call(files, blobs...), func(protocol.Progress) {})
	if reply.Failure != nil {
		return protocol.Bundle{}, errors.New(reply.Failure.Text)
	}
	return protocol.Describe.Response(reply)
}
