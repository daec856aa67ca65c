package method

import (
	"fmt"

	"github.com/kstep/kstep/engine/internal/metric"
)

// Limited is a method whose time or memory grows too fast for large data.
type Limited interface {
	// CheckRows returns a [*TooManyRowsError] if the method cannot take so many points.
	CheckRows(rows, dims int, distance metric.Distance) error
}

// TooManyRowsError refuses data that is too large for a method.
type TooManyRowsError struct {
	// Reason says why, and what the limit is.
	Reason string
	// Sample is a number of rows that the method does take.
	Sample int
	// Whole is a flag under which the method takes all the rows, or "".
	Whole string
}

func (e *TooManyRowsError) Error() string {
	if e.Whole == "" {
		return fmt.Sprintf("%s: use --sample %d", e.Reason, e.Sample)
	}
	return fmt.Sprintf("%s: use --sample %d, or use %s", e.Reason, e.Sample, e.Whole)
}
