package ui

import "github.com/kstep/kstep/internal/doc"

// Span is the doc.Pen of the explorer.
func (s *Style) Span(span doc.Span) string {
	if s.Look.ASCII {
		span = span.InASCII()
	}
	switch span.Style {
	case doc.StyleMuted:
		return s.Muted.Words(span.Text)
	case doc.StyleBold:
		return s.Bold.Words(span.Text)
	case doc.StyleResult, doc.StyleMarked:
		return s.Lead.Words(doc.Unstyled(span))
	case doc.StyleGood:
		return s.Good.Words(span.Text)
	case doc.StyleWarning:
		return s.Warning.Words(span.Text)
	case doc.StyleZero:
		return s.Muted.Write("·")
	case doc.StyleKey:
		return s.Key.Write(span.Text)
	case doc.StyleNumber:
		return s.Cluster(span.Cluster).Words(span.Text)
	case doc.StyleBadge:
		return s.Cluster(span.Cluster).Words(s.Theme.Marker(span.Cluster) + " " + span.Text)
	default:
		return span.Text
	}
}
