package worked

import (
	"regexp"
	"slices"
	"strings"
)

const boldLegend = " The distance to the nearest centroid is in bold."

// Markdown sets a solution in GitHub's dialect.
func Markdown(title string, sections []Section) string {
	parts := []string{escapeMarkdown(title) + legend(sections, boldLegend) + "\n"}
	for _, section := range sections {
		parts = append(parts, "## "+section.Title+"\n")
		for _, block := range slices.Concat(section.Assign, section.Update) {
			if block.Table != nil {
				parts = append(parts, block.textTable(inMarkdown).Markdown())
				continue
			}
			part := block.Line.Set(inMarkdown) + "\n"
			for i, detail := range block.Details {
				if i == 0 {
					part += "\n"
				}
				part += "- " + blockStart.ReplaceAllString(detail.Set(inMarkdown), `$1\$2`) + "\n"
			}
			parts = append(parts, part)
		}
	}
	return strings.Join(parts, "\n")
}

var (
	markup = regexp.MustCompile("[\\\\`*_\\[\\]<>|&~$@#]|://")
	// blockStart is a name that would begin a list of its own.
	blockStart = regexp.MustCompile(`^(\d*)([-+.)])`)
)

func escapeMarkdown(plain string) string { return markup.ReplaceAllString(plain, `\$0`) }

func inMarkdown(span Span) string {
	if span.Kind == Strong || span.Kind == Nearest {
		return "**" + escapeMarkdown(span.Text) + "**"
	}
	return escapeMarkdown(span.Text)
}
