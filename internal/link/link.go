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

	"phraselab/internal/lab"
	"phraselab/internal/message"
)

const (
	format = 1
	// MaxLength is the longest fragment that is made or read. Browsers take far
	// more, but mail programs and course sites may not.
	MaxLength = 32_000
)

// A State is what a link shows.
type State struct {
	Tab     string `json:"tab"`
	Lesson  int    `json:"lesson,omitempty"` // from 0
	Present bool   `json:"present,omitempty"`

	// The data is built in, or else a bundle.
	BuiltIn string      `json:"builtIn,omitempty"`
	Data    *lab.Bundle `json:"data,omitempty"`

	Settings json.RawMessage `json:"settings,omitempty"` // of the view, with its seed and chosen entry
}

// Encode returns the fragment, without "#". It may be longer than MaxLength.
func Encode(s State) string {
	var packed bytes.Buffer
	w, _ := zlib.NewWriterLevel(&packed, zlib.BestCompression) // the level is valid
	_ = json.NewEncoder(w).Encode(s)                           // a buffer takes every write
	_ = w.Close()
	return fmt.Sprintf("v%d.%s", format, base64.RawURLEncoding.EncodeToString(packed.Bytes()))
}

var version = regexp.MustCompile(`^v(\d{1,6})\.`)

// Decode reads a fragment, and checks all but its settings.
func Decode(fragment string) (State, error) {
	fragment = tidy(fragment)
	match := version.FindStringSubmatch(fragment)
	if match == nil {
		return State{}, Damaged(errors.New("it does not start as a PhraseLab link does"))
	}
	if n, _ := strconv.Atoi(match[1]); n > format {
		return State{}, message.Message{Problem: "This link was made by a newer PhraseLab", Remedy: "Reload the page to get this site's latest version, or open the link on the site that made it"}
	}
	if len(fragment) > MaxLength {
		return State{}, Damaged(fmt.Errorf("it has more than %s characters", message.Commas(MaxLength)))
	}
	s, err := unpack(strings.TrimPrefix(fragment, match[0]))
	switch {
	case err != nil:
	case s.Data != nil:
		err = s.Data.Check()
	case s.BuiltIn != lab.ExampleID && s.BuiltIn != lab.ExampleSetID:
		err = fmt.Errorf("there is no built-in dataset %q", s.BuiltIn)
	}
	if err != nil {
		return State{}, Damaged(err)
	}
	return s, nil
}

// tidy takes out what a link picks up in a message: spaces where it was wrapped,
// and the punctuation after it. None of that is part of any fragment.
func tidy(fragment string) string {
	if plain, err := url.PathUnescape(fragment); err == nil {
		fragment = plain
	}
	return strings.TrimRight(strings.Join(strings.Fields(fragment), ""), `.,;:!?)]>"'”’»。`)
}

func unpack(payload string) (s State, _ error) {
	packed, err := base64.RawURLEncoding.DecodeString(payload)
	if err != nil {
		return s, err
	}
	r, err := zlib.NewReader(bytes.NewReader(packed))
	if err != nil {
		return s, err
	}
	data, err := io.ReadAll(io.LimitReader(r, 8*lab.InlineLimit)) // JSON may take six bytes for one
	if err != nil {
		return s, err
	}
	err = json.Unmarshal(data, &s)
	return s, err
}

// Damaged words a fault in a link.
func Damaged(cause error) error {
	return message.Message{Problem: fmt.Sprintf("This link is cut off or altered (%v)", cause), Remedy: "Copy the whole link, or ask for it again"}
}
