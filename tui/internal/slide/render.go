package slide

import (
	"strings"

	"github.com/kstep/kstep/internal/lesson"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
)

var (
	listMark = text.Pattern(`^([-*+]|\d+\.) +`)
	span     = text.Pattern("`[^`]+`" + `|\*\*[^*]+\*\*|\*[^* ][^*]*\*|\[[^\]]*\]\([^)]*\)`)
)

// render wraps a slide's Markdown to a width. It knows paragraphs, lists, code blocks, and bold, italic and code within
// a line. If spaced is set, it keeps a blank line between paragraphs.
func render(style *ui.Style, markdown []string, width int, spaced bool) []string {
	var lines []string
	var mark, paragraph string
	flush := func() {
		for i, line := range ui.Wrap(inline(style, paragraph), width-ui.Width(mark)) {
			if i == 1 {
				mark = strings.Repeat(" ", ui.Width(mark))
			}
			lines = append(lines, mark+line)
		}
		mark, paragraph = "", ""
	}
	for _, line := range markdown {
		switch item := listMark().FindString(line); {
		case line == "":
			flush()
			if spaced && len(lines) > 0 && lines[len(lines)-1] != "" {
				lines = append(lines, "")
			}
		case strings.HasPrefix(line, lesson.CodeIndent) || strings.HasPrefix(line, "|"):
			flush()
			lines = append(lines, line)
		case item != "":
			flush()
			mark, paragraph = strings.TrimSpace(item)+" ", line[len(item):]
			if len(mark) == 2 {
				mark = "• "
			}
		default:
			paragraph += " " + line
		}
	}
	flush()
	return lines
}

func inline(style *ui.Style, paragraph string) string {
	return span().ReplaceAllStringFunc(paragraph, func(marked string) string {
		switch {
		case marked[0] == '`':
			return style.Key.Words(style.Spell(strings.Trim(marked, "`")))
		case marked[0] == '[':
			return marked[1:strings.Index(marked, "](")]
		case strings.HasPrefix(marked, "**"):
			return style.Bold.Words(strings.Trim(marked, "*"))
		}
		return style.Italic.Words(strings.Trim(marked, "*"))
	})
}
