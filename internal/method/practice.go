package method

import "github.com/kstep/kstep/internal/exercise"

// Examiner sets problems to be done by hand, and knows the mistakes that students make in them.
type Examiner interface {
	exercise.Setter
}
