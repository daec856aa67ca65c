package engine

import (
	"context"

	"github.com/kstep/kstep/engine/internal/screen"
)

// newLloyd chooses between two ways to take Lloyd's steps, which give the same bits.
func newLloyd(s *state) stepper {
	const worthScreening = 400 // distances per assignment
	if s.plain || s.data.rows*len(s.centers) < worthScreening || s.data.Dims() > screen.MaxDims {
		return plainLloyd{s}
	}
	return newFastLloyd(s)
}

// plainLloyd takes the two steps just as lloyd.go writes them.
type plainLloyd struct{ *state }

func (l plainLloyd) firstHalf(context.Context) (outcome, error) {
	l.assign()
	return outcome{}, nil
}

func (l plainLloyd) secondHalf(context.Context) (outcome, error) {
	l.update()
	l.data.centerOnRepeatedRows(l.labels, l.centers)
	return outcome{}, nil
}
