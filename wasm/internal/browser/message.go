//go:build js && wasm

package browser

import (
	"syscall/js"

	"phraselab/internal/protocol"
)

// A Kind says what a Message is.
type Kind string

// The kinds of message. The first two go to the worker, the others to the page.
// Each call gets one reply, even if it was cancelled.
const (
	KindCall     Kind = "call"
	KindCancel   Kind = "cancel"
	KindProgress Kind = "progress"
	KindReply    Kind = "reply"
)

// A Message passes between the page and the worker, or the worker and a helper, as a plain JavaScript
// object. Blobs in it are passed without their bytes being copied.
type Message struct {
	Kind Kind
	ID   int // of the call

	// The field that Kind names is set.
	Call     protocol.Call
	Progress protocol.Progress
	Reply    protocol.Reply
}

// Post sends the message to a worker, or from one to its page.
func (m Message) Post(to js.Value) {
	fields := map[string]any{"kind": string(m.Kind), "id": m.ID}
	switch m.Kind {
	case KindCall:
		writeCall(fields, m.Call)
	case KindProgress:
		fields["stage"] = m.Progress.Stage
		fields["share"] = m.Progress.Share
		fields["job"] = m.Progress.Job.Name
		fields["jobShare"] = m.Progress.Job.Share
	case KindReply:
		writeReply(fields, m.Reply)
	case KindCancel:
	}
	var moved []any // to the other thread, in place of being copied once more
	if body, ok := fields["body"].(js.Value); ok {
		moved = append(moved, body.Get("buffer"))
	}
	to.Call("postMessage", fields, moved)
}

// ReadMessage reads the data of a message event.
func ReadMessage(fields js.Value) Message {
	m := Message{Kind: Kind(fields.Get("kind").String()), ID: fields.Get("id").Int()}
	switch m.Kind {
	case KindCall:
		m.Call = readCall(fields)
	case KindProgress:
		m.Progress.Stage = fields.Get("stage").String()
		m.Progress.Share = fields.Get("share").Float()
		m.Progress.Job.Name = fields.Get("job").String()
		m.Progress.Job.Share = fields.Get("jobShare").Float()
	case KindReply:
		m.Reply = readReply(fields)
	case KindCancel:
	}
	return m
}

func writeCall(fields map[string]any, call protocol.Call) {
	blobs := make([]any, len(call.Blobs))
	for i, b := range call.Blobs {
		blobs[i] = BlobToJS(b)
	}
	fields["method"] = call.Method
	fields["body"] = enclose(call.Body)
	fields["blobs"] = blobs
}

func readCall(fields js.Value) protocol.Call {
	call := protocol.Call{Method: fields.Get("method").String(), Body: takeOut(fields.Get("body"))}
	blobs := fields.Get("blobs")
	for i := range blobs.Length() {
		call.Blobs = append(call.Blobs, BlobFromJS(blobs.Index(i)))
	}
	return call
}

func writeReply(fields map[string]any, reply protocol.Reply) {
	fields["body"] = enclose(reply.Body)
	fields["blob"] = BlobToJS(reply.Blob)
	if reply.Failure != nil {
		fields["failure"] = reply.Failure.Text
		fields["failureKind"] = int(reply.Failure.Kind)
	}
}

func readReply(fields js.Value) protocol.Reply {
	reply := protocol.Reply{Body: takeOut(fields.Get("body")), Blob: BlobFromJS(fields.Get("blob"))}
	if failure := fields.Get("failure"); failure.Truthy() {
		reply.Failure = &protocol.Failure{Text: failure.String(), Kind: protocol.FailureKind(fields.Get("failureKind").Int())}
	}
	return reply
}
