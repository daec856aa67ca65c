package view

import (
	"slices"
	"time"

	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/workspace"
)

// paces are the times that a half-step stays on screen, slowest first.
var paces = []time.Duration{4 * time.Second, 2500 * time.Millisecond, 1500 * time.Millisecond, 900 * time.Millisecond,
	500 * time.Millisecond, 250 * time.Millisecond, 100 * time.Millisecond, 30 * time.Millisecond}

const (
	usualPace  = 3
	glideFrame = 33 * time.Millisecond
)

// HalfwayPause is how long Step shows the first half of an iteration.
const HalfwayPause = 500 * time.Millisecond

// Player steps through the run by itself, and makes the centroids glide.
type Player struct {
	work    *workspace.Workspace
	timer   *job.Timer
	pace    int
	playing bool

	from          *workspace.Snapshot // where the step under way set out from
	glide, glides int

	pause   *job.Timer          // set for a moment after each Step
	halfway *workspace.Snapshot // the one that pause was set for
}

// NewPlayer returns a player that is paused.
func NewPlayer(env *Env) *Player {
	return &Player{work: env.Work, timer: env.Jobs.NewTimer(), pause: env.Jobs.NewTimer(), pace: usualPace}
}

// Playing reports whether the run advances by itself.
func (p *Player) Playing() bool { return p.playing }

// Pace is the time per half-step.
func (p *Player) Pace() time.Duration { return paces[p.pace] }

// ChangePace changes the pace by some steps; a negative number slows it.
func (p *Player) ChangePace(steps int) { p.pace = min(max(p.pace+steps, 0), len(paces)-1) }

// Pause stops on the frame that is shown.
func (p *Player) Pause() {
	p.playing, p.from = false, nil
	p.timer.Stop()
}

// Toggle pauses, or plays: from the start if the run is at its end.
func (p *Player) Toggle() {
	if p.playing {
		p.Pause()
		return
	}
	p.playing = true
	if p.work.Settled() && p.work.Shown().Ended() {
		p.work.Rewind()
		return
	}
	p.step()
}

// Step goes on by one iteration. Where the plot is in view it stops for a moment half-way, so that the eye sees both
// halves, unless it comes close after another Step, as when a key is held.
func (p *Player) Step() {
	p.Pause()
	panel := p.work.Settings().Panel
	if p.pause.IsSet() || panel != settings.PanelNone && panel != settings.PanelHistory {
		p.work.Forward()
	} else {
		p.work.ForwardByHalves()
	}
	p.pause.After(HalfwayPause, func() {})
}

func (p *Player) step() {
	p.from, p.glide, p.glides = p.work.Shown(), 0, 0
	p.work.HalfForward()
}

// Observe carries on once the frame asked for has arrived. It is called after every update.
func (p *Player) Observe() {
	if halfway := p.work.Halfway(); halfway != p.halfway {
		if p.halfway = halfway; halfway != nil {
			p.pause.After(HalfwayPause, p.work.SkipHalfway)
		}
	}
	if !p.playing || p.timer.IsSet() || !p.work.Settled() {
		return
	}
	shown := p.work.Shown()
	if p.from != nil && p.glide == 0 && centroidsMoved(p.from, shown) {
		p.glides = int(p.Pace() * 2 / 3 / glideFrame)
	}
	switch {
	case p.from != nil && p.glide < p.glides:
		p.timer.After(glideFrame, func() { p.glide++ })
	case shown.Ended():
		p.Pause()
	default:
		p.timer.After(p.Pace()-time.Duration(p.glides)*glideFrame, p.step)
	}
}

func centroidsMoved(from, to *workspace.Snapshot) bool {
	same := func(a, b workspace.RunState) bool {
		return a.Frame == nil || b.Frame == nil || len(a.Frame.Centers) != len(b.Frame.Centers) ||
			slices.EqualFunc(a.Frame.Centers, b.Frame.Centers, slices.Equal)
	}
	return !same(from.RunState, to.RunState) || !same(from.Compared, to.Compared)
}

// Glide returns where the centroids are coming from, and how far (0 to 1) they have got.
func (p *Player) Glide() (from *workspace.Snapshot, part float64, gliding bool) {
	shown := p.work.Shown()
	if p.from == nil || p.glide >= p.glides || p.from.Run != shown.Run || p.from.Compared.Run != shown.Compared.Run {
		return nil, 0, false
	}
	return p.from, float64(p.glide) / float64(p.glides), true
}
