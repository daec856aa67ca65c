package doc

import (
	"fmt"
	"path/filepath"
	"strings"
)

// Format writes a document as a file's content. Only a web page has a place for the title.
type Format func(d Document, title string) string

// FormatOf returns the format that a file's extension names.
func FormatOf(path string) (Format, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".md", ".markdown":
		return func(d Document, _ string) string { return d.Markdown() }, nil
	case ".tex":
		return func(d Document, _ string) string { return d.LaTeX() }, nil
	case ".html", ".htm":
		return Document.HTML, nil
	case ".txt":
		return func(d Document, _ string) string { return d.Text(paperWidth) }, nil
	}
	return nil, fmt.Errorf("cannot tell the format of %q: end its name in .md, .tex, .html or .txt", path)
}
