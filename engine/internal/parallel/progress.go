package parallel

import (
	"math"
	"sync"
)

// RunUnits is the amount of progress that one run counts for.
const RunUnits = 1000

// Progress is told how much is done. It may be nil.
type Progress func(done, total int)

// Portion makes a piece of work report as the part of a whole that lies between two shares of it.
func (f Progress) Portion(from, to float64) Progress {
	if f == nil {
		return nil
	}
	const units = 10000
	return func(done, total int) {
		share := float64(done) / float64(max(total, 1))
		f(int(math.Round(units*(float64(from*(1-share))+float64(to*share)))), units)
	}
}

// Counter adds up work from many goroutines, and reports it one call at a time.
type Counter struct {
	report Progress
	total  int

	mu   sync.Mutex
	done int
}

// NewCounter counts up to total.
func NewCounter(report Progress, total int) *Counter { return &Counter{report: report, total: total} }

// Add reports that so much more is done.
func (c *Counter) Add(units int) {
	if c.report == nil {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.done += units
	c.report(c.done, c.total)
}

// Meter is one run's part in a Counter. A nil Meter reports nothing.
type Meter struct {
	counter *Counter
	done    int
}

// Meter returns a new part of the counter.
func (c *Counter) Meter() *Meter { return &Meter{counter: c} }

// NewMeter reports a piece of work that is one run.
func NewMeter(report Progress) *Meter { return NewCounter(report, RunUnits).Meter() }

// Reach records the share of the run that is done, from 0 to 1, or more for work that counts as several runs.
// Progress never goes back.
func (m *Meter) Reach(share float64) {
	if units := int(share * RunUnits); m != nil && units > m.done {
		m.counter.Add(units - m.done)
		m.done = units
	}
}
