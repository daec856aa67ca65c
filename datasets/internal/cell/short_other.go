//go:build !amd64 || noasm

package cell

// Without the assembly, Series.Read reads every number itself.
type shortNumbers struct{}

func newShortNumbers(byte) *shortNumbers { return nil }

func readShort(_ *Series, _ []float64, _ []Form, _ []byte, at int) (count, next int) { return 0, at }
