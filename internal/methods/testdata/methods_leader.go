// Package leader is the least that a method needs above the engine: it has none of the optional interfaces.
package leader

import (
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

type Method struct{}

func (Method) Words(settings.Settings) method.Words {
	return method.Words{Name: "the leader algorithm"}
}

func (Method) Describe(s settings.Settings) string { return method.DescribeSettings(s) }

func (Method) Place(frame *engine.Frame) method.Place {
	if frame.Step == 0 {
		return method.Place{Title: "Start"}
	}
	return method.Place{Title: "One pass", Done: "done"}
}

func (Method) Narrate(m method.Moment) doc.Sentence {
	if m.Step == 0 {
		return doc.Sentence{Lead: "Start.", Body: "Each row will join the first leader within reach, or become one."}
	}
	return doc.Sentence{Lead: "Done.", Body: "One pass found " + text.Count(m.K(), "leader") + "."}
}

func (Method) Draw(*plot.Scene, *scene.Plane, method.Moment) {}

func (Method) Summarise(analysis.Fit) method.Summary {
	return method.Summary{Ending: "One pass was made."}
}
