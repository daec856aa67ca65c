package report

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/report/page"
	"github.com/kstep/kstep/internal/text"
)

// members lists each cluster's rows by name, in the order of the file: all of them, or the first few of many.
func (f Fit) members(p *page.Page) {
	const (
		mostInFull = 500 // rows
		firstFew   = 8
	)
	if !f.Problem.HasNames() || !f.isListed() {
		return
	}
	most := mostInFull
	if len(f.Result.Labels) > mostInFull {
		most = firstFew
	}
	sizes := f.Result.Sizes
	if f.Noise() > 0 {
		sizes = append(slices.Clip(sizes), f.Noise())
	}
	names := make([][]string, len(sizes))
	for row, cluster := range f.Result.Labels {
		if cluster == engine.NoCluster {
			cluster = int32(len(sizes) - 1)
		}
		if len(names[cluster]) < most {
			names[cluster] = append(names[cluster], f.Problem.RowName(row))
		}
	}
	separator := ","
	if slices.ContainsFunc(slices.Concat(names...), func(name string) bool { return strings.Contains(name, ",") }) {
		separator = ";"
	}
	p.Skip()
	p.Say("Members, by %s", text.Printable(f.Problem.Table.RowNames().Column))
	for cluster, listed := range names {
		switch size := sizes[cluster]; {
		case size == 0:
			listed = []string{"none"}
		case size > len(listed):
			listed = append(listed, "and "+text.Int(size-len(listed))+" more")
		}
		title := text.Printable(f.Settings.Names.Title(cluster))
		if cluster == len(f.Result.Sizes) {
			title = "noise"
		}
		list(p, title+":", listed, separator)
	}
}

// list adds items after a label. It breaks lines between items, and indents the later ones.
func list(p *page.Page, label string, items []string, separator string) {
	line := label
	for i, item := range items {
		if i < len(items)-1 {
			item += separator
		}
		if ansi.StringWidth(line+" "+item) > p.Width && i > 0 {
			p.Line(line)
			line = "  "
		}
		line += " " + item
	}
	p.Line(line)
}
