package cli

import (
	"fmt"
	"io"
	"math"
	"strings"
	"sync"
	"time"

	"github.com/kstep/kstep/internal/text"
)

const (
	// A job shorter than quietTime shows nothing.
	quietTime  = 400 * time.Millisecond
	redrawTime = 100 * time.Millisecond
	barCells   = 20
)

// progressLine keeps one line of progress on a terminal. It is safe for concurrent use.
type progressLine struct {
	out   io.Writer
	width int // 0 if out is no terminal

	mu    sync.Mutex
	due   time.Time
	shown int // cells now on the line
}

func (a *app) newProgressLine() *progressLine {
	return &progressLine{out: a.err, width: a.terminals.err, due: time.Now().Add(quietTime)}
}

// fraction returns a callback that draws a bar, or nil if there is nowhere to draw it.
func (p *progressLine) fraction(doing string) func(done, total int) {
	if p.width == 0 {
		return nil
	}
	return func(done, total int) { p.bar(doing, float64(done)/float64(max(total, 1))) }
}

func (p *progressLine) bytes(done, total int64) {
	if total > 0 {
		p.bar("reading", float64(done)/float64(total))
		return
	}
	p.show(func() string { return fmt.Sprintf("reading %s MB", text.Int(int(done/1e6))) })
}

func (p *progressLine) rows(done int) {
	p.show(func() string { return "labelling: " + text.Count(done, "row") })
}

func (p *progressLine) bar(doing string, share float64) {
	p.show(func() string {
		share = min(max(share, 0), 1)
		return fmt.Sprintf("%s [%-*s] %s", doing, barCells, strings.Repeat("=", int(share*barCells)), text.WholePercent(math.Floor(100*share)/100))
	})
}

// begin names a job that cannot tell how far it is, if the line is in use or the job is known to be long.
func (p *progressLine) begin(doing string, long bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.shown > 0 || (long && p.width > 0) {
		p.draw(doing + "...")
	}
}

func (p *progressLine) show(line func() string) {
	if p.width == 0 {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if now := time.Now(); !now.Before(p.due) {
		p.due = now.Add(redrawTime)
		p.draw(line())
	}
}

// clear leaves the line empty, with the cursor at its start.
func (p *progressLine) clear() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.shown > 0 {
		const echoedInterrupt = len("^C")
		fmt.Fprintf(p.out, "\r%*s\r", min(p.shown+echoedInterrupt, p.width-1), "")
		p.shown = 0
	}
}

// draw covers the old line with spaces, which needs no escape codes. The line is ASCII.
func (p *progressLine) draw(line string) {
	line = line[:min(len(line), p.width-1)]
	p.shown = max(p.shown, len(line))
	fmt.Fprintf(p.out, "\r%-*s", p.shown, line)
}
