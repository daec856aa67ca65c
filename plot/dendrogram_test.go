package plot_test

import (
	"bytes"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/plot/spec"
)

func fiveRows(names ...string) plot.Dendrogram {
	return plot.Dendrogram{
		Merges: []plot.Merge{{Left: 2, Right: 4, Height: 2}, {Left: 1, Right: 3, Height: 5}, {Left: 0, Right: 6, Height: 9}, {Left: 5, Right: 7, Height: 11}},
		Done:   4, K: 2, Cut: 10, Labels: []int32{0, 0, 1, 0, 1}, RowNames: names,
	}
}

func drawnTree(d plot.Dendrogram, width, height int) []string {
	lines := d.Draw(width, height, plot.NewTheme(plot.Look{Depth: plot.NoColor}))
	for i, line := range lines {
		lines[i] = strings.TrimRight(line, " ")
	}
	return lines
}

func TestDendrogramDrawings(t *testing.T) {
	growing := fiveRows("a", "b", "c", "d", "e")
	growing.Done, growing.Newest, growing.K, growing.Labels = 2, true, 0, []int32{-1, 0, 1, 0, 1}
	for name, c := range map[string]struct {
		tree          plot.Dendrogram
		width, height int
		want          string
	}{
		"upright": {fiveRows("a", "b", "c", "d", "e"), 24, 16, `
height
  12┤
    │  ┌────────┐
  10┤ ┄│┄┄┄┄┄┄┄┄│┄┄┄┄┄┄┄
    │  │     ┌──┴──┐
   8┤  │     │     │
    │  │     │     │
   6┤  │     │     │
    │  │     │   ┌─┴─┐
   4┤  │     │   │   │
    │  │     │   │   │
   2┤ ┌┴─┐   │   │   │
    │ │  │   │   │   │
   0┤ │  │   │   │   │
      ▲  ▲   ●   ●   ●
      c  e   a   b   d`},
		"growing": {growing, 24, 16, `
height
  12┤
    │
  10┤
    │
   8┤
    │
   6┤
    │            ┌─◆─┐
   4┤            │   │
    │            │   │
   2┤ ┌──┐       │   │
    │ │  │       │   │
   0┤ │  │       │   │
      ▲  ▲   •   ●   ●
      c  e   a   b   d`},
		"sideways": {fiveRows("Ayr", "Bath", "Cork", "Derry", "Ely"), 30, 8, `
       height
 Cork ▲────┬─────────────────┐
  Ely ▲────┘               ┊ │
  Ayr ●──────────────────┬───┘
 Bath ●──────────┬───────┘ ┊
Derry ●──────────┘         ┊
       ┬───────┬───────┬──────
       0       4       8`},
		"folded": {fiveRows("Ayr", "Bath", "Cork", "Derry", "Ely"), 30, 6, `
         height  ━ folded rows
Cork +1 ▲━━━━━───────────────┐
    Ayr ●────────────────┬───┘
Bath +1 ●━━━━━━━━━━──────┘ ┊
         ┬────────┬────────┬──
         0        5       10`},
	} {
		if got := "\n" + strings.Join(drawnTree(c.tree, c.width, c.height), "\n"); got != c.want {
			t.Errorf("%s: got%s\nwant%s", name, got, c.want)
		}
	}
}

// randomTree merges clusters at random, at heights that rise by uneven steps, some of them 0.
func randomTree(random *rand.Rand, rows int) plot.Dendrogram {
	d, left, height := plot.Dendrogram{Done: rows - 1}, random.Perm(rows), 0.0
	for i := range rows - 1 {
		height += math.Floor(random.ExpFloat64() * random.ExpFloat64())
		random.Shuffle(len(left), func(a, b int) { left[a], left[b] = left[b], left[a] })
		d.Merges = append(d.Merges, plot.Merge{Left: left[0], Right: left[1], Height: height})
		left = append(left[2:], rows+i)
	}
	return d
}

func TestTheCutCrossesOneLineForEachCluster(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		rows := 7 + random.IntN(80)
		d := randomTree(random, rows)
		d.K = 2 + random.IntN(5)
		d.Cut = (d.Merges[rows-d.K-1].Height + d.Merges[rows-d.K].Height) / 2
		lines := drawnTree(d, 30+random.IntN(100), 8+random.IntN(30))
		at := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "┄") })
		if at < 0 || strings.Count(string([]rune(lines[at])[5:]), "│") != d.K {
			t.Fatalf("k is %d:\n%s", d.K, strings.Join(lines, "\n"))
		}
	}
}

func TestDendrogramFillsAnySizeExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 500 {
		d := randomTree(random, 1+random.IntN(40))
		for row := range random.IntN(2) * (len(d.Merges) + 1) {
			d.RowNames = append(d.RowNames, []string{strconv.Itoa(row), "東京\x1b[2J", ""}[random.IntN(3)])
		}
		d.Done, d.K, d.Cut, d.Newest = random.IntN(50)-5, random.IntN(50)-5, random.NormFloat64()*9, true
		width, height := random.IntN(70), random.IntN(24)
		lines := d.Draw(width, height, plot.NewTheme(plot.Look{ASCII: random.IntN(2) == 0}))
		wrong := func(line string) bool { return ansi.StringWidth(line) != width || strings.Contains(line, "\x1b[2J") }
		if len(lines) != height || slices.ContainsFunc(lines, wrong) {
			t.Fatalf("at %d × %d:\n%s", width, height, strings.Join(lines, "\n"))
		}
	}
}

func TestMergesThatMakeNoTreeAreNotDrawn(t *testing.T) {
	for _, merge := range []plot.Merge{{Left: 0, Right: 0}, {Left: 0, Right: 2}, {Left: -1, Right: 1}, {Right: 1, Height: math.NaN()}} {
		d := plot.Dendrogram{Merges: []plot.Merge{merge}, Done: 1}
		if strings.Join(drawnTree(d, 40, 10), "") != "" || (plot.Picture{}).Write(io.Discard, plot.SVG, ofTree(d)) == nil {
			t.Errorf("%+v was drawn", merge)
		}
	}
}

func ofTree(d plot.Dendrogram) plot.Figure {
	return plot.Figure{Trees: []spec.Dendrogram{spec.Dendrogram(d)}}
}

func TestDendrogramSVGKeepsNamesAsText(t *testing.T) {
	var svg bytes.Buffer
	if err := (plot.Picture{}).Write(&svg, plot.SVG, ofTree(fiveRows("<b>", "Bath", "Cork", "Derry", "Ely"))); err != nil {
		t.Fatal(err)
	}
	if got := svg.String(); !strings.Contains(got, "&lt;b&gt;") || !strings.Contains(got, ">Derry<") {
		t.Error("the names are missing")
	}
}
