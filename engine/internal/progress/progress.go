// Package progress adds up how much of a piece of work is done.
package progress

import "sync"

// Units is the amount of progress that one run counts for.
const Units = 1000

// Func is told how much is done. It may be nil.
type Func func(done, total int)

// Portion makes a piece of work report as the part of a whole that lies between two shares of it.
func (f Func) Portion(from, to float64) Func {
	if f == nil {
		return nil
	}
	const units = 10000
	return func(done, total int) {
		share := float64(done) / float64(max(total, 1))
		f(int(units*(from*(1-share)+to*share)+0.5), units)
	}
}

// Counter adds up work from many goroutines, and reports it one call at a time.
type Counter struct {
	report Func
	total  int

	mu   sync.Mutex
	done int
}

// NewCounter counts up to total.
func NewCounter(report Func, total int) *Counter { return &Counter{report: report, total: total} }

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
func NewMeter(report Func) *Meter { return NewCounter(report, Units).Meter() }

// Reach records the share of the run that is done, from 0 to 1, or more for work that counts as several runs.
// Progress never goes back.
func (m *Meter) Reach(share float64) {
	if units := int(share * Units); m != nil && units > m.done {
		m.counter.Add(units - m.done)
		m.done = units
	}
}
