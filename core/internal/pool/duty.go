package pool

import (
	"bytes"
	"encoding/gob"
	"fmt"
)

// Duties are what a helper does with each kind of message, by name. They share a state of type S,
// in which briefings leave what pieces need.
type Duties[S any] map[string]func(state S, m Message) (reply []byte, err error)

// Answer does the duty that a message names.
func (d Duties[S]) Answer(state S, m Message) ([]byte, error) {
	duty, ok := d[m.Duty]
	if !ok {
		return nil, fmt.Errorf("a helper has no duty %q", m.Duty)
	}
	return duty(state, m)
}

// NewMessage returns a message whose body is a value, for a duty that Taking has made.
func NewMessage(duty string, value any) Message { return Message{Duty: duty, Body: Pack(value)} }

// Taking makes a duty of a function that takes the value in a message.
func Taking[S, V any](do func(S, V) ([]byte, error)) func(S, Message) ([]byte, error) {
	return func(state S, m Message) ([]byte, error) {
		var value V
		if !Unpack(m.Body, &value) {
			return nil, fmt.Errorf("a helper cannot read the message %q", m.Duty)
		}
		return do(state, value)
	}
}

// Pack writes a value with gob, which keeps every bit of a number, but drops the sign of a field that is −0.
func Pack(value any) []byte {
	var packed bytes.Buffer
	if err := gob.NewEncoder(&packed).Encode(value); err != nil {
		panic(err) // only a type that gob cannot take fails, whatever the data
	}
	return packed.Bytes()
}

// Unpack reads what Pack has written into a zero value, and reports whether it could.
func Unpack(data []byte, into any) bool {
	return gob.NewDecoder(bytes.NewReader(data)).Decode(into) == nil
}
