package note

import (
	"errors"
	"fmt"
	"slices"
)

// Flag is the name of a flag, without its dashes.
type Flag string

// String returns the flag as it is typed: --columns.
func (f Flag) String() string { return "--" + string(f) }

// Errorf is [fmt.Errorf] for an error that names its remedy. It remembers each argument that is a [Flag].
func Errorf(format string, args ...any) error {
	err := &remedyError{error: fmt.Errorf(format, args...)}
	for _, arg := range args {
		if flag, ok := arg.(Flag); ok {
			err.flags = append(err.flags, flag)
		}
	}
	return err
}

// Suggests reports whether err, or an error that it wraps, came from [Errorf] and names the flag.
func Suggests(err error, flag Flag) bool {
	remedy, ok := errors.AsType[*remedyError](err)
	return ok && (slices.Contains(remedy.flags, flag) || Suggests(remedy.error, flag))
}

type remedyError struct {
	error
	flags []Flag
}

func (e *remedyError) Unwrap() error { return e.error }
