//go:build js && wasm

package browser

import (
	"syscall/js"

	"phraselab/internal/lab"
)

// A Kind says what a Message is.
type Kind string

// The kinds of message. The first two go to the worker, the others to the page.
const (
	KindCall     Kind = "call"
	KindCancel   Kind = "cancel"
	KindProgress Kind = "progress"
	KindReply    Kind = "reply"
)

// A Message passes between the page and the worker.
type Message struct {
	Kind     Kind
	ID       int // of the call
	Call     lab.Call
	Progress lab.Progress
	Reply    lab.Reply
}

// Post sends the message to a worker, or from one to its page.
func (m Message) Post(to js.Value) {
	fields := map[string]any{"kind": string(m.Kind), "id": m.ID}
	switch m.Kind {
	case KindCall:
		blobs := make([]any, len(m.Call.Blobs))
		for i, b := range m.Call.Blobs {
			blobs[i] = BlobToJS(b)
		}
		fields["method"], fields["body"], fields["blobs"] = m.Call.Method, bytesToJS(m.Call.Body), blobs
	case KindProgress:
		fields["stage"], fields["share"] = m.Progress.Stage, m.Progress.Share
	case KindReply:
		fields["body"], fields["blob"] = bytesToJS(m.Reply.Body), BlobToJS(m.Reply.Blob)
		if f := m.Reply.Failure; f != nil {
			fields["failure"], fields["failureKind"] = f.Text, int(f.Kind)
		}
	case KindCancel:
	}
	to.Call("postMessage", fields)
}

// ReadMessage reads the data of a message event.
func ReadMessage(data js.Value) Message {
	m := Message{Kind: Kind(data.Get("kind").String()), ID: data.Get("id").Int()}
	switch m.Kind {
	case KindCall:
		m.Call = lab.Call{Method: data.Get("method").String(), Body: bytesFromJS(data.Get("body"))}
		for i := range data.Get("blobs").Length() {
			m.Call.Blobs = append(m.Call.Blobs, BlobFromJS(data.Get("blobs").Index(i)))
		}
	case KindProgress:
		m.Progress = lab.Progress{Stage: data.Get("stage").String(), Share: data.Get("share").Float()}
	case KindReply:
		m.Reply = lab.Reply{Body: bytesFromJS(data.Get("body")), Blob: BlobFromJS(data.Get("blob"))}
		if f := data.Get("failure"); f.Truthy() {
			m.Reply.Failure = &lab.Failure{Text: f.String(), Kind: lab.FailureKind(data.Get("failureKind").Int())}
		}
	case KindCancel:
	}
	return m
}
