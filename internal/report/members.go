package report

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/text"
)

// members lists each cluster's rows by name, in the order of the file: all of them, or the first few of many.
func (f Fit) members(d *doc.Document) {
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
	d.Begin("Members, by %s", text.Printable(f.Problem.Table.RowNames().Column))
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
		d.Add(doc.Preformatted(func(width int) []string { return list(title+":", listed, separator, width) }))
	}
}

// list sets items after a label. It breaks lines between items, and indents the later ones.
func list(label string, items []string, separator string, width int) (lines []string) {
	line := label
	for i, item := range items {
		if i < len(items)-1 {
			item += separator
		}
		if ansi.StringWidth(line+" "+item) > width && i > 0 {
			lines, line = append(lines, line), "  "
		}
		line += " " + item
	}
	return append(lines, line)
}

// labelVector lists the labels in tens, so that a row is easy to find. Nobody reads those of large data, but to
// hold them beside R's.
func (f Fit) labelVector(d *doc.Document) {
	const mostOfSmall, mostOfR = 500, 99_999 // R's max.print
	if f.Problem.Table.Sampled() {
		return
	}
	rows := f.Problem.Table.Rows()
	if rows > mostOfSmall && f.Settings.Like != engine.LikeR {
		d.Begin("--labels FILE writes each row with its cluster.")
		return
	}
	shown := min(rows, mostOfR)
	var key []string
	if f.Noise() > 0 {
		key = append(key, "0 is noise")
	}
	if f.Problem.Matrix.TableRows != nil {
		key = append(key, text.Undefined+" is a row left out")
	}
	d.Begin("%s", strings.TrimSuffix("Clustering vector ("+strings.Join(key, ", ")+")", " ()"))
	d.Add(doc.Preformatted(func(width int) []string { return f.labelLines(shown, width) }))
	if shown < rows {
		d.Say("... and %s: --labels FILE writes them all.", text.Count(rows-shown, "more row"))
	}
}

func labelCell(label int32) string {
	if label == analysis.NoLabel {
		return text.Undefined
	}
	return strconv.Itoa(int(label) + 1)
}

func (f Fit) labelLines(shown, width int) (lines []string) {
	indexWidth, cellWidth := len(strconv.Itoa(shown))+len("[]"), len(strconv.Itoa(len(f.Result.Centers)))+1
	perLine := 10 * max(1, (width-indexWidth)/(10*cellWidth+1))
	next, stop := iter.Pull(f.InputLabels())
	defer stop()
	for first := 0; first < shown; first += perLine {
		var line strings.Builder
		fmt.Fprintf(&line, "%*s", indexWidth, fmt.Sprintf("[%d]", first+1))
		for row := first; row < min(first+perLine, shown); row++ {
			if row%10 == 0 {
				line.WriteByte(' ')
			}
			label, _ := next()
			fmt.Fprintf(&line, "%*s", cellWidth, labelCell(label))
		}
		lines = append(lines, line.String())
	}
	return lines
}
