package engine

import (
	"context"

	"github.com/kstep/kstep/engine/internal/screen"
)

// newLloyd chooses between two ways to take Lloyd's steps, which give the same bits.
func newLloyd(s *state) stepper {
	if s.worthScreening() {
		return newFastLloyd(s)
	}
	return plainLloyd{s}
}

func (s *state) worthScreening() bool {
	const leastDistances = 400 // per assignment
	return !s.plain && s.data.rows*len(s.centers) >= leastDistances && s.data.Dims() <= screen.MaxDims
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
