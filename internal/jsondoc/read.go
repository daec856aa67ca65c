package jsondoc

import (
	"bufio"
	"encoding/json"
	"errors"
	"io"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// ErrNotObject reports input that does not even begin as a JSON object.
var ErrNotObject = errors.New("not a JSON object")

// ReadWithout returns the JSON object in r, less its flat list of that name, which is passed over in constant memory.
func ReadWithout(r io.Reader, name string) ([]byte, error) {
	r = transform.NewReader(r, unicode.BOMOverride(transform.Nop)) // PowerShell's > saves UTF-16
	decoder := json.NewDecoder(r)
	if token, err := decoder.Token(); err != nil || token != json.Delim('{') {
		return nil, ErrNotObject
	}
	fields := map[string]json.RawMessage{}
	for decoder.More() {
		token, err := decoder.Token()
		if err != nil {
			return nil, err
		}
		key, _ := token.(string)
		if key == name {
			name = "\x00" + name // a second list of that name is not ours
			decoder, err = pastList(io.MultiReader(decoder.Buffered(), r))
		} else {
			var value json.RawMessage
			err = decoder.Decode(&value)
			fields[key] = value
		}
		if err != nil {
			return nil, err
		}
	}
	if _, err := decoder.Token(); err != nil {
		return nil, err
	}
	return json.Marshal(fields)
}

// pastList skips a field's list, which is many times faster than decoding it,
// and returns a decoder that stands inside an object, just after a value.
func pastList(r io.Reader) (*json.Decoder, error) {
	rest := bufio.NewReaderSize(r, bufferSize)
	_, err := rest.ReadSlice(']')
	for errors.Is(err, bufio.ErrBufferFull) {
		_, err = rest.ReadSlice(']')
	}
	if err != nil {
		return nil, err
	}
	decoder := json.NewDecoder(io.MultiReader(strings.NewReader(`{"":""`), rest))
	for range 3 {
		if _, err := decoder.Token(); err != nil {
			return nil, err
		}
	}
	return decoder, nil
}
