// Package jsondoc writes JSON that people can read, and both writes and reads
// past a list of millions of labels without holding it in memory.
//
// It does its own indenting because encoding/json's gives every number a line, which
// makes centres and cross tables unreadable, and holds an indented copy of the whole document.
package jsondoc

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"iter"
	"math"
	"strconv"
	"strings"
)

const (
	shortLine     = 72
	labelsPerLine = 20
	bufferSize    = 64 << 10
)

// Number is a value that may be undefined. NaN and the infinities are written as null.
type Number float64

// MarshalJSON implements json.Marshaler.
func (n Number) MarshalJSON() ([]byte, error) {
	if math.IsNaN(float64(n)) || math.IsInf(float64(n), 0) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(n))
}

// Positive is a count from 1, of which 0 means none and is written as null.
type Positive int

// MarshalJSON implements json.Marshaler.
func (p Positive) MarshalJSON() ([]byte, error) { return appendFrom(1, nil, int(p)), nil }

// appendFrom writes null for a value below least.
func appendFrom(least int, to []byte, value int) []byte {
	if value < least {
		return append(to, "null"...)
	}
	return strconv.AppendInt(to, int64(value), 10)
}

// Write writes a struct with one field to a line, and one row of a table to a line.
func Write[T any](w io.Writer, document T) error { return WriteWithLabels(w, document, "", nil) }

// WriteWithLabels is Write with one more field at the end, unless labels is nil:
// a list of labels, each written plus 1, with null if that is still negative.
func WriteWithLabels[T any](w io.Writer, document T, name string, labels iter.Seq[int32]) error {
	var compact bytes.Buffer
	encoder := json.NewEncoder(&compact)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(document); err != nil {
		return err
	}
	out := bufio.NewWriterSize(w, bufferSize) // keeps the first error for Flush
	_ = out.WriteByte('{')
	writeMembers(out, bytes.TrimSpace(compact.Bytes()), 1)
	if labels != nil {
		_, _ = out.WriteString(",\n  " + strconv.Quote(name) + ": [")
		writeLabels(out, labels)
	}
	_, _ = out.WriteString("\n}\n")
	return out.Flush()
}

func writeLabels(out *bufio.Writer, labels iter.Seq[int32]) {
	var line []byte
	count := 0
	for label := range labels {
		switch {
		case count == 0:
			line = append(line, "\n    "...)
		case count%labelsPerLine == 0:
			if _, err := out.Write(line); err != nil {
				return
			}
			line = append(line[:0], ",\n    "...)
		default:
			line = append(line, ',', ' ')
		}
		line = appendFrom(0, line, int(label)+1)
		count++
	}
	_, _ = out.Write(append(line, "\n  ]"...))
}

// writeMembers writes what is between the brackets of a compact object or array, one member to a line.
func writeMembers(out *bufio.Writer, container []byte, depth int) {
	indent := "\n" + strings.Repeat("  ", depth)
	for i, member := range split(container[1:len(container)-1], ',') {
		if i > 0 {
			_ = out.WriteByte(',')
		}
		_, _ = out.WriteString(indent)
		pair := split(member, ':')
		if len(pair) == 1 || fitsOneLine(pair[1]) {
			writeSpaced(out, member)
			continue
		}
		value := pair[1]
		_, _ = out.WriteString(string(pair[0]) + ": " + string(value[0]))
		writeMembers(out, value, depth+1)
		_, _ = out.WriteString(indent + string(value[len(value)-1]))
	}
}

func fitsOneLine(value []byte) bool {
	switch {
	case value[0] != '[' && value[0] != '{':
		return true
	case value[0] == '[' && (value[1] == '[' || value[1] == '{'):
		return false
	case value[0] == '[' && value[1] != '"':
		return true
	}
	return len(value) <= shortLine
}

func writeSpaced(out *bufio.Writer, compact []byte) {
	from := 0
	for at, b := range outsideStrings(compact) {
		if b == ',' || b == ':' {
			_, _ = out.Write(compact[from : at+1])
			_ = out.WriteByte(' ')
			from = at + 1
		}
	}
	_, _ = out.Write(compact[from:])
}

// split cuts compact JSON at the separators that are in no string and no brackets.
func split(compact []byte, separator byte) [][]byte {
	var parts [][]byte
	from, depth := 0, 0
	for at, b := range outsideStrings(compact) {
		switch {
		case b == '[' || b == '{':
			depth++
		case b == ']' || b == '}':
			depth--
		case b == separator && depth == 0:
			parts = append(parts, compact[from:at])
			from = at + 1
		}
	}
	return append(parts, compact[from:])
}

func outsideStrings(compact []byte) iter.Seq2[int, byte] {
	return func(yield func(int, byte) bool) {
		inString := false
		for at := 0; at < len(compact); at++ {
			switch b := compact[at]; {
			case b == '\\':
				at++
			case b == '"':
				inString = !inString
			case !inString && !yield(at, b):
				return
			}
		}
	}
}

// NeverNil makes an empty list [] and not null.
func NeverNil[T any](items []T) []T { return append([]T{}, items...) }
