package doc

// PageBreak begins a new page in print.
type PageBreak struct{}

func (PageBreak) lines(int, Pen) []string { return []string{""} }
func (PageBreak) markdown() string        { return "<div style=\"break-before: page\"></div>\n" }
func (PageBreak) latex() string           { return "\n\\clearpage\n" }

// html ends the main part too, so that the next page's sections are printed as those of a document's first page are.
func (PageBreak) html() string {
	return "</section></main>\n<main style=\"break-before: page\"><section>\n"
}
