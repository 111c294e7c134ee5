package sheet

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"phraselab/internal/message"
)

// DeepestJSON is how far lists and objects may be nested.
const DeepestJSON = 32

// A value is a piece of JSON. Unlike a map, it keeps the order of an object's keys, which is that
// of the columns.
type value struct {
	kind  valueKind
	line  int
	key   string // if it is in an object
	text  string // of a scalar; "" for null
	parts []value
}

type valueKind int8

const (
	scalar valueKind = iota
	list
	object
)

// allAre reports whether the value has parts, and all of one kind.
func (v value) allAre(kind valueKind) bool {
	for _, part := range v.parts {
		if part.kind != kind {
			return false
		}
	}
	return len(v.parts) > 0
}

type jsonParser struct {
	ctx     context.Context
	budget  cellBudget
	content string
	decoder *json.Decoder

	counted int // the bytes whose line ends are counted
	line    int
}

// parseJSON returns the values of a file: one, or in JSON Lines one for each line. The content
// starts on a line of the file.
func parseJSON(ctx context.Context, name, content string, line int) ([]value, error) {
	p := &jsonParser{ctx: ctx, budget: cellBudget{file: name}, content: content, line: line}
	if err := p.budget.spend(countValues(content)); err != nil {
		return nil, err
	}
	p.decoder = json.NewDecoder(strings.NewReader(content))
	p.decoder.UseNumber()

	var values []value
	end := int64(len(strings.TrimRight(content, " \t\r\n")))
	for p.decoder.InputOffset() < end {
		v, err := p.parse(0)
		if err != nil {
			return nil, p.explain(err)
		}
		values = append(values, v)
	}
	return values, nil
}

// countValues returns about how many values some JSON has, far faster than they can be parsed.
// Each but the first follows a comma, an opening bracket or, in JSON Lines, a line feed.
func countValues(content string) int {
	count, depth := 0, 0
	inString := false
	for i := 0; i < len(content); i++ {
		switch c := content[i]; {
		case c == '\\':
			i++
		case c == '"':
			inString = !inString
		case inString:
		case c == '[' || c == '{':
			depth++
			if depth > DeepestJSON {
				return count // the parser stops here, and says why
			}
			count++
		case c == ']' || c == '}':
			depth--
		case c == ',' || depth == 0 && (c == '\n' || c == ' '):
			count++
		}
	}
	return count
}

func (p *jsonParser) parse(depth int) (value, error) {
	token, err := p.decoder.Token()
	if err != nil {
		return value{}, err
	}
	if err := p.ctx.Err(); err != nil {
		return value{}, err
	}
	v := value{line: p.currentLine()}
	switch token := token.(type) {
	case string:
		v.text = token
	case json.Number:
		v.text = token.String()
	case bool:
		v.text = strconv.FormatBool(token)
	case json.Delim:
		v.kind = list
		if token == '{' {
			v.kind = object
		}
		return v, p.parseParts(&v, depth+1)
	}
	return v, nil
}

// parseParts reads up to the end of a list or an object.
func (p *jsonParser) parseParts(v *value, depth int) error {
	if depth > DeepestJSON {
		return message.Message{
			File:    p.budget.file,
			Line:    v.line,
			Problem: fmt.Sprintf("the JSON is nested more than %d deep", DeepestJSON),
			Remedy:  "Save it as one flat record for each segment",
		}
	}
	for p.decoder.More() {
		key := ""
		if v.kind == object {
			token, err := p.decoder.Token()
			if err != nil {
				return err
			}
			key, _ = token.(string) // the decoder allows nothing else here
		}
		part, err := p.parse(depth)
		if err != nil {
			return err
		}
		part.key = key
		v.parts = append(v.parts, part)
	}
	_, err := p.decoder.Token()
	return err
}

func (p *jsonParser) currentLine() int {
	offset := int(p.decoder.InputOffset())
	p.line += strings.Count(p.content[p.counted:offset], "\n")
	p.counted = offset
	return p.line
}

func (p *jsonParser) explain(err error) error {
	if p.ctx.Err() != nil {
		return p.ctx.Err()
	}
	if fault, ok := errors.AsType[message.Message](err); ok {
		return fault
	}
	fault := message.Message{File: p.budget.file, Line: p.currentLine()}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		fault.Problem = "the JSON is cut off before its end"
		fault.Remedy = "Copy or write the file again"
		return fault
	}
	rest := p.content[p.counted:]
	skipped := len(rest) - len(strings.TrimLeft(rest, " \t\r\n"))
	fault.Line += strings.Count(rest[:skipped], "\n")
	fault.Problem = fmt.Sprintf("this is not valid JSON (%v)", err)
	fault.Remedy = "Mend the line"
	return fault
}
