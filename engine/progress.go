package engine

import "sync"

// runUnits is the amount of progress that one run counts for.
const runUnits = 1000

// drawingShare is the part of a run that picking its start is taken to be.
const drawingShare = 0.15

// progress adds up work from many goroutines, and reports it one call at a time.
type progress struct {
	report func(done, total int) // may be nil
	total  int

	mu   sync.Mutex
	done int
}

func (p *progress) add(units int) {
	if p.report == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done += units
	p.report(p.done, p.total)
}

// meter is one run's part in a progress. A nil meter reports nothing.
type meter struct {
	whole *progress
	done  int
}

// soleMeter reports a piece of work that is one run.
func soleMeter(report func(done, total int)) *meter {
	return &meter{whole: &progress{report: report, total: runUnits}}
}

// reach records that the run has done so many of its runUnits.
func (m *meter) reach(units int) {
	if m != nil && units > m.done {
		m.whole.add(units - m.done)
		m.done = units
	}
}

// reachShare is reach for a share of the run, from 0 to 1.
func (m *meter) reachShare(share float64) { m.reach(int(share * runUnits)) }

// portion makes a piece of work report as the part of a whole that lies between two shares of it.
func portion(report func(done, total int), from, to float64) func(done, total int) {
	if report == nil {
		return nil
	}
	const units = 10000
	return func(done, total int) {
		share := float64(done) / float64(max(total, 1))
		report(int(units*(from*(1-share)+to*share)+0.5), units)
	}
}
