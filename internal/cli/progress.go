package cli

import (
	"fmt"
	"io"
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

// meter keeps one line of progress on a terminal. It is safe for concurrent use.
type meter struct {
	screen io.Writer
	width  int // 0 if screen is no terminal

	mu    sync.Mutex
	due   time.Time
	shown int // cells now on the line
}

func (a *app) newMeter() *meter {
	return &meter{screen: a.err, width: a.screens.err, due: time.Now().Add(quietTime)}
}

// fraction returns a callback that draws a bar, or nil if there is nowhere to draw it.
func (m *meter) fraction(doing string) func(done, total int) {
	if m.width == 0 {
		return nil
	}
	return func(done, total int) { m.bar(doing, float64(done)/float64(max(total, 1))) }
}

func (m *meter) bytes(done, total int64) {
	if total > 0 {
		m.bar("reading", float64(done)/float64(total))
		return
	}
	m.show(func() string { return fmt.Sprintf("reading %s MB", text.Int(int(done/1e6))) })
}

func (m *meter) rows(done int) {
	m.show(func() string { return "labelling: " + text.Count(done, "row") })
}

func (m *meter) bar(doing string, share float64) {
	m.show(func() string {
		share = min(max(share, 0), 1)
		return fmt.Sprintf("%s [%-*s] %d%%", doing, barCells, strings.Repeat("=", int(share*barCells)), int(share*100))
	})
}

// begin names a job that cannot tell how far it is, if the line is in use or the job is known to be long.
func (m *meter) begin(doing string, long bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.shown > 0 || (long && m.width > 0) {
		m.draw(doing + "...")
	}
}

func (m *meter) show(line func() string) {
	if m.width == 0 {
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if now := time.Now(); !now.Before(m.due) {
		m.due = now.Add(redrawTime)
		m.draw(line())
	}
}

// clear leaves the line empty, with the cursor at its start.
func (m *meter) clear() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.shown > 0 {
		const echoedInterrupt = len("^C")
		fmt.Fprintf(m.screen, "\r%*s\r", min(m.shown+echoedInterrupt, m.width-1), "")
		m.shown = 0
	}
}

// draw covers the old line with spaces, which needs no escape codes. The line is ASCII.
func (m *meter) draw(line string) {
	line = line[:min(len(line), m.width-1)]
	m.shown = max(m.shown, len(line))
	fmt.Fprintf(m.screen, "\r%-*s", m.shown, line)
}
