package report

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/kstep/kstep/internal/text"
)

// members lists each cluster's rows by name, in the order of the file: all of them, or the first few of many.
func (f Fit) members(p *page) {
	const (
		mostInFull = 500 // rows
		firstFew   = 8
	)
	if !f.Problem.HasNames() {
		return
	}
	most := mostInFull
	if len(f.Result.Labels) > mostInFull {
		most = firstFew
	}
	names := make([][]string, len(f.Result.Sizes))
	for row, cluster := range f.Result.Labels {
		if len(names[cluster]) < most {
			names[cluster] = append(names[cluster], f.Problem.RowName(row))
		}
	}
	separator := ","
	if slices.ContainsFunc(slices.Concat(names...), func(name string) bool { return strings.Contains(name, ",") }) {
		separator = ";"
	}
	p.skip()
	p.say("Members, by %s", text.Printable(f.Problem.Table.RowNames().Column))
	for cluster, listed := range names {
		switch size := f.Result.Sizes[cluster]; {
		case size == 0:
			listed = []string{"none"}
		case size > len(listed):
			listed = append(listed, "and "+text.Int(size-len(listed))+" more")
		}
		p.list(text.Printable(f.Settings.Names.Title(cluster))+":", listed, separator)
	}
}

// list adds items after a label. It breaks lines between items, and indents the later ones.
func (p *page) list(label string, items []string, separator string) {
	line := label
	for i, item := range items {
		if i < len(items)-1 {
			item += separator
		}
		if ansi.StringWidth(line+" "+item) > p.width && i > 0 {
			p.line(line)
			line = "  "
		}
		line += " " + item
	}
	p.line(line)
}
