package jsondoc

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
)

// Object is one JSON object with the fields of all its parts, in order. Each part is a struct, a map or an Object.
// It lets a method add fields to a document without the document's knowing their type.
type Object []any

// Field is an object of one field.
func Field[T any](name string, value T) Object { return Object{map[string]T{name: value}} }

// MarshalJSON implements json.Marshaler.
func (o Object) MarshalJSON() ([]byte, error) {
	var members [][]byte
	for _, part := range o {
		var compact bytes.Buffer
		encoder := json.NewEncoder(&compact)
		encoder.SetEscapeHTML(false)
		if err := encoder.Encode(part); err != nil {
			return nil, err
		}
		if object := bytes.TrimSpace(compact.Bytes()); len(object) > len("{}") {
			members = append(members, object[1:len(object)-1])
		}
	}
	return append(append([]byte{'{'}, bytes.Join(members, []byte{','})...), '}'), nil
}

// HasNull reports whether some JSON holds a null, which a float64 would silently take for 0.
func HasNull(document []byte) bool {
	decoder := json.NewDecoder(bytes.NewReader(document))
	for {
		token, err := decoder.Token()
		if err != nil || token == nil {
			return err == nil
		}
	}
}

// Decode reads the fields of a T from an object. If a field has the wrong type, the error names it.
func Decode[T any](object []byte) (fields T, err error) {
	err = json.Unmarshal(object, &fields)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fields, fmt.Errorf("%q holds the wrong kind of value", wrong.Field)
	}
	return fields, err
}
