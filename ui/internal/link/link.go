// Package link writes and reads the fragments of share links. A fragment is
// "v1." and then a State as JSON, compressed by zlib and written in URL-safe
// base64. The checksum of zlib shows a link that was cut off or altered.
package link

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/url"
	"regexp"
	"strconv"
	"strings"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
)

const (
	format = 1
	// MaxLength is the longest fragment that is made or read. Browsers take far
	// more, but mail programs and course sites may not.
	MaxLength = 32_000
	// maxUnpacked bounds the JSON of a link, which may take six bytes for each
	// byte of text.
	maxUnpacked = 8 * protocol.InlineLimit
)

// A State is what a link shows.
type State struct {
	Tab     string `json:"tab"`
	Lesson  int    `json:"lesson,omitempty"` // from 0
	Present bool   `json:"present,omitempty"`

	// The data is built in, or else a bundle.
	BuiltIn string           `json:"builtIn,omitempty"`
	Data    *protocol.Bundle `json:"data,omitempty"`

	Settings json.RawMessage `json:"settings,omitempty"` // of the view, with its seed and chosen entry
	Chart    string          `json:"chart,omitempty"`    // the id of the one figure to show

	// A lecturer's lesson (lesson.go) has words, and may go on with more views.
	Words
	More     []State `json:"more,omitempty"`
	SameData bool    `json:"sameData,omitempty"` // as the view before it, whose bundle it does not repeat
}

// HasData reports whether the link names a dataset. A view may instead have all of its own in its settings.
func (s State) HasData() bool { return s.BuiltIn != "" || s.Data != nil }

// HasTestSet reports whether the link's data is a test set, not a corpus.
func (s State) HasTestSet() bool {
	return s.BuiltIn == protocol.ExampleSetID || (s.Data != nil && s.Data.Kind == protocol.TestSet)
}

func (s State) checkData() error {
	if s.Data != nil {
		return s.Data.Check()
	}
	if s.HasData() && s.BuiltIn != protocol.ExampleID && s.BuiltIn != protocol.ExampleSetID {
		return fmt.Errorf("there is no built-in dataset %q", s.BuiltIn)
	}
	return nil
}

// Encode returns the fragment, without "#". It may be longer than MaxLength.
func Encode(state State) string {
	var packed bytes.Buffer
	packer, _ := zlib.NewWriterLevel(&packed, zlib.BestCompression) // the level is valid
	_ = json.NewEncoder(packer).Encode(state)                       // a buffer takes every write
	_ = packer.Close()
	return fmt.Sprintf("v%d.%s", format, base64.RawURLEncoding.EncodeToString(packed.Bytes()))
}

var formatPrefix = regexp.MustCompile(`^v(\d{1,6})\.`)

// Decode reads a fragment, and checks all but its view and its settings.
func Decode(fragment string) (State, error) {
	fragment = tidy(fragment)
	match := formatPrefix.FindStringSubmatch(fragment)
	if match == nil {
		return State{}, Damaged(errors.New("it does not start as a PhraseLab link does"))
	}
	prefix, digits := match[0], match[1]
	if itsFormat, _ := strconv.Atoi(digits); itsFormat > format {
		return State{}, message.Message{
			Problem: "This link was made by a newer PhraseLab",
			Remedy:  "Reload the page to get this site's latest version, or open the link on the site that made it",
		}
	}
	if len(fragment) > MaxLength {
		return State{}, Damaged(fmt.Errorf("it has more than %s characters", message.Commas(MaxLength)))
	}
	data, err := unpack(strings.TrimPrefix(fragment, prefix))
	if err != nil {
		return State{}, Damaged(err)
	}
	var state State
	if err := json.Unmarshal(data, &state); err != nil {
		return State{}, Damaged(err)
	}
	if len(state.More) >= MostViews {
		return State{}, Damaged(errTooManyViews)
	}
	for _, view := range state.Views() {
		if err := view.checkData(); err != nil {
			return State{}, Damaged(err)
		}
	}
	return state, nil
}

// tidy takes out what a link picks up in a message: spaces where it was wrapped,
// and the punctuation after it. None of that is part of any fragment.
func tidy(fragment string) string {
	if unescaped, err := url.PathUnescape(fragment); err == nil {
		fragment = unescaped
	}
	unwrapped := strings.Join(strings.Fields(fragment), "")
	return strings.TrimRight(unwrapped, `.,;:!?)]>"'”’»。`)
}

// unpack undoes base64 and zlib.
func unpack(payload string) ([]byte, error) {
	packed, err := base64.RawURLEncoding.DecodeString(payload)
	if err != nil {
		return nil, err
	}
	unpacker, err := zlib.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(unpacker, maxUnpacked))
}

// Damaged words a fault in a link.
func Damaged(cause error) error {
	return message.Message{
		Problem: fmt.Sprintf("This link is cut off or altered (%v)", cause),
		Remedy:  "Copy the whole link, or ask for it again",
	}
}
