package engine

import "context"

// plainLloyd takes the two steps just as lloyd.go writes them.
type plainLloyd struct{ *state }

func newLloyd(s *state) stepper { return plainLloyd{s} }

func (l plainLloyd) firstHalf(context.Context) (outcome, error) {
	l.assign()
	return outcome{}, nil
}

func (l plainLloyd) secondHalf(context.Context) (outcome, error) {
	l.update()
	l.data.centerOnRepeatedRows(l.labels, l.centers)
	return outcome{}, nil
}
