// Package protocol is what the page and its worker say to each other: the methods,
// their requests and their replies. It has no handlers; package core/worker does.
//
// Requests and replies pass between the two threads as gob. Records (dataset.go),
// bundles (bundle.go) and the types that have JSON names are also stored or shared,
// so those names must stay as they are.
package protocol

import (
	"bytes"
	"encoding/gob"
)

// A Call is a request in a form that can pass between threads.
type Call struct {
	Method string
	Body   []byte
	Blobs  []Blob // files, which travel by reference
}

// A Reply answers a Call.
type Reply struct {
	Body    []byte
	Blob    Blob // a file to save, or nil
	Failure *Failure
}

// A Failure is an error as the page shows it.
type Failure struct {
	Text string
	Kind FailureKind
}

// A FailureKind tells the page what it can offer.
type FailureKind int

// The kinds of failure.
const (
	OtherFailure FailureKind = iota
	BadLine                  // it can go on without such lines
	Mismatch                 // it can go on although phrases are missing
	Unfit                    // the files were not added, since the comparison would no longer work
	Gone                     // the dataset is no longer stored
)

// Progress tells how far a long call has come.
type Progress struct {
	Stage string
	Share float64 // of this stage, from 0 to 1; negative when it is not known
	Job   JobProgress
}

// JobProgress tells how far some work of several stages or calls has come. The zero value is not to know.
type JobProgress struct {
	Name  string
	Share float64 // from 0 to 1
}

// None is the request or response of a method that needs none. Gob cannot write an
// empty struct.
type None bool

// A Method is one thing that the page can ask, with the types of its request and
// its response.
type Method[Request, Response any] struct{ Name string }

// Call packs a request.
func (m Method[Request, Response]) Call(request Request, blobs ...Blob) Call {
	return Call{Method: m.Name, Body: pack(request), Blobs: blobs}
}

// Request unpacks what Call has packed.
func (m Method[Request, Response]) Request(call Call) (Request, error) {
	return unpack[Request](call.Body)
}

// Reply packs a response. The file may be nil.
func (m Method[Request, Response]) Reply(response Response, file Blob) Reply {
	return Reply{Body: pack(response), Blob: file}
}

// Response unpacks a reply that is no failure.
func (m Method[Request, Response]) Response(reply Reply) (Response, error) {
	return unpack[Response](reply.Body)
}

func pack(value any) []byte {
	var packed bytes.Buffer
	if err := gob.NewEncoder(&packed).Encode(value); err != nil {
		panic(err) // only a type that gob cannot take fails, whatever the data
	}
	return packed.Bytes()
}

func unpack[T any](data []byte) (T, error) {
	var value T
	err := gob.NewDecoder(bytes.NewReader(data)).Decode(&value)
	return value, err
}
