package plot_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kstep/kstep/plot"
)

func TestCanvasPictures(t *testing.T) {
	for name, change := range map[string]func(s *plot.Scene){
		"trail":      func(*plot.Scene) {},
		"unassigned": func(s *plot.Scene) { s.Labels, s.Centroids = nil, nil },
		"regions":    func(s *plot.Scene) { withRegions(s) },
		"picked out": func(s *plot.Scene) {
			s.Changed, s.Marked, s.Focus, s.Cursor = []int32{4, 12}, []int32{8}, []int32{0}, &plot.Point{X: 10, Y: 65}
		},
		"kinds and an outline": func(s *plot.Scene) {
			s.Centroids, s.Labels = nil, []int32{0, 0, 0, 0, 0, 1, 1, 1, 1, -1, -1, -1, -1}
			s.Kinds = []plot.PointKind{0: plot.HollowPoint, 7: plot.HollowPoint, 9: plot.NoisePoint, 11: plot.HollowPoint}
			s.Outlines = []plot.Outline{{Points: []plot.Point{{X: 70, Y: 20}, {X: 90, Y: 40}, {X: 110, Y: 20}, {X: 90}}, Cluster: -1}}
		},
		"spokes":     func(s *plot.Scene) { s.Spokes = true },
		"grand mean": func(s *plot.Scene) { s.GrandMean = &plot.Point{X: 47, Y: 30} },
		"slots":      func(s *plot.Scene) { s.Slots = []int{2, 0, 11} },
		"shade": func(s *plot.Scene) {
			s.Labels, s.Centroids, s.Shade = nil, s.Centroids[:1], []float64{3, 1, 1, 1, 3, 51, 64, 81, 59, 53, 42, 62, 30}
		},
		"awkward centroids": func(s *plot.Scene) {
			s.Centroids = []plot.Centroid{
				{At: plot.Point{X: 50, Y: 20}}, {At: plot.Point{X: 50, Y: 20}}, {At: plot.Point{X: 10, Y: 60}, Empty: true},
				{At: plot.Point{X: -1e200, Y: 40}}, {At: plot.Point{X: 90, Y: 1e9}, Trail: []plot.Point{{X: 90, Y: 50}}},
			}
		},
		"zoomed": func(s *plot.Scene) { s.View = &plot.Bounds{Max: plot.Point{X: 25, Y: 35}} },
		"offset and tiny": func(s *plot.Scene) {
			*s = plot.Scene{Cloud: plot.NewCloud([]float64{1700000000, 1700000010, 1700000045}, []float64{1e-7, 4e-7, 2e-7}), XLabel: "time", YLabel: "dose"}
		},
		"constant column": func(s *plot.Scene) { *s = plot.Scene{Cloud: plot.NewCloud([]float64{1, 2, 4}, []float64{7, 7, 7})} },
		"one point":       func(s *plot.Scene) { *s = plot.Scene{Cloud: plot.NewCloud([]float64{3}, []float64{-2})} },
		"no points":       func(s *plot.Scene) { *s = plot.Scene{Cloud: plot.NewCloud(nil, nil)} },
		"long names": func(s *plot.Scene) {
			s.XLabel, s.YLabel = strings.Repeat("花びら", 9), "a\tb\u202ec"+strings.Repeat(" long", 20)
		},
		"one column": func(s *plot.Scene) {
			*s = *withRegions(&plot.Scene{
				Cloud: plot.NewCloud([]float64{1, 2, 2, 2, 3, 3, 8, 9, 9}, nil), XLabel: "x", Labels: []int32{0, 0, 0, 0, 0, 0, 1, 1, 1},
				Centroids: []plot.Centroid{{At: plot.Point{X: 2.2}}, {At: plot.Point{X: 8.7}, Trail: []plot.Point{{X: 7}}}},
			})
		},
		"tall stacks": func(s *plot.Scene) {
			*s = plot.Scene{Cloud: plot.NewCloud(slices.Repeat([]float64{1, 2, 2, 2, 3, 3}, 20), nil)}
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := threeGroups()
			change(s)
			requirePicture(t, plot.NewCanvas().Draw(s, 50, 18, plain))
		})
	}
	t.Run("ASCII", func(t *testing.T) {
		requirePicture(t, plot.NewCanvas().Draw(withRegions(threeGroups()), 38, 14, plainASCII))
	})
	t.Run("cramped", func(t *testing.T) { requirePicture(t, plot.NewCanvas().Draw(threeGroups(), 18, 6, plain)) })
	t.Run("braille", func(t *testing.T) {
		s := blobs(20000, 3)
		s.Regions = nil
		requirePicture(t, strings.Split(text(plot.NewCanvas().Draw(s, 50, 18, colorful)), "\n"))
	})
}

func TestAnySceneFillsAnySizeExactly(t *testing.T) {
	used := plot.NewCanvas()
	rapid.Check(t, func(t *rapid.T) {
		s, look := anyScene.Draw(t, "scene"), anyLook.Draw(t, "look")
		width, height := rapid.IntRange(0, 90).Draw(t, "width"), rapid.IntRange(0, 36).Draw(t, "height")
		theme := plot.NewTheme(look)
		lines := plot.NewCanvas().Draw(s, width, height, theme)
		requireWellFormed(t, lines, width, height, look)

		// A canvas that has drawn other things, the same cloud among them, must not show it.
		other := *anyScene.Draw(t, "other")
		other.Cloud, other.View = s.Cloud, s.View
		used.Draw(&other, width, height, theme)
		if again := used.Draw(s, width, height, theme); !slices.Equal(again, lines) {
			t.Fatalf("a used canvas drew\n%s\nand a new one\n%s", text(again), text(lines))
		}
	})
}

func TestPointAtAndCellOfAgree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, canvas := anyScene.Draw(t, "scene"), plot.NewCanvas()
		canvas.Draw(s, rapid.IntRange(1, 160).Draw(t, "width"), rapid.IntRange(1, 60).Draw(t, "height"), plain)
		first, last := canvas.Area()
		cell := plot.Cell{Col: rapid.IntRange(first.Col, last.Col).Draw(t, "col"), Row: rapid.IntRange(first.Row, last.Row).Draw(t, "row")}
		p, inside := canvas.PointAt(cell)
		if visible := canvas.Visible(); visible.Min.Y == visible.Max.Y {
			cell.Row = last.Row // a dot plot's lane
		}
		if back, ok := canvas.CellOf(p); !inside || !ok || back != cell {
			t.Fatalf("%v is at %v (%t), which is in %v (%t)", cell, p, inside, back, ok)
		}
		if _, ok := canvas.PointAt(plot.Cell{Col: first.Col - 1, Row: first.Row}); ok {
			t.Fatal("a cell left of the area has a point")
		}
	})
}

func TestEveryPointIsDrawnInItsCell(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		column := rapid.SliceOfN(rapid.Float64Range(-1e6, 1e6), 12, 12)
		x, y, canvas := column.Draw(t, "x"), column.Draw(t, "y"), plot.NewCanvas()
		lines := canvas.Draw(&plot.Scene{Cloud: plot.NewCloud(x, y)}, rapid.IntRange(1, 100).Draw(t, "width"), rapid.IntRange(1, 40).Draw(t, "height"), plain)
		for row := range x {
			cell, visible := canvas.CellOf(plot.Point{X: x[row], Y: y[row]})
			found, ok := canvas.RowAt(cell)
			home, _ := canvas.CellOf(plot.Point{X: x[found], Y: y[found]})
			if !visible || !ok || home != cell || runeAt(lines, cell) != '•' {
				t.Fatalf("row %d should be at %v, where RowAt finds %d (%t):\n%s", row, cell, found, ok, text(lines))
			}
		}
	})
}

func TestRowAtReachesTwoCells(t *testing.T) {
	canvas := plot.NewCanvas()
	canvas.Draw(&plot.Scene{Cloud: plot.NewCloud([]float64{0, 5, 5, 5, 10}, nil)}, 40, 14, plain)
	lane, _ := canvas.CellOf(plot.Point{X: 5})
	for _, c := range []struct {
		right, up, row int
		ok             bool
	}{{0, 0, 1, true}, {0, 3, 2, true}, {2, 4, 3, true}, {3, 4, 0, false}, {0, 7, 0, false}} {
		if row, ok := canvas.RowAt(plot.Cell{Col: lane.Col + c.right, Row: lane.Row - c.up}); row != c.row || ok != c.ok {
			t.Errorf("%d right and %d up from the lane: row %d, %t; want %d, %t", c.right, c.up, row, ok, c.row, c.ok)
		}
	}
}

func TestUnitsAreEqualUnlessTheCanvasSaysStretched(t *testing.T) {
	for height, stretched := range map[float64]bool{0: false, 1: true, 30: false, 100: false, 200: false, 5000: true} {
		canvas := plot.NewCanvas()
		lines := canvas.Draw(&plot.Scene{Cloud: plot.NewCloud([]float64{0, 100}, []float64{0, height})}, 50, 18, plain)
		a, _ := canvas.PointAt(plot.Cell{Col: 20, Row: 6})
		b, _ := canvas.PointAt(plot.Cell{Col: 22, Row: 5})
		equal := math.Abs((b.X-a.X)/(b.Y-a.Y)-1) < 1e-9
		if said := strings.Contains(lines[0], "stretched"); said != stretched || equal == stretched {
			t.Errorf("100 by %g: says stretched %t, equal units %t", height, said, equal)
		}
	}
}

func TestTheViewHoldsStill(t *testing.T) {
	s, canvas := threeGroups(), plot.NewCanvas()
	want := canvas.Draw(s, 50, 18, plain)
	visible := canvas.Visible()

	s.View = &visible
	if got := canvas.Draw(s, 50, 18, plain); !slices.Equal(got, want) {
		t.Errorf("given its own view back, the canvas drew\n%s", text(got))
	}
	s.View, s.Centroids[0].At.X = nil, 1e6
	if canvas.Draw(s, 50, 18, plain); canvas.Visible() != visible {
		t.Errorf("a far centroid moved the view from %v to %v", visible, canvas.Visible())
	}
}

// codeOf is how a true colour appears in an escape code.
func codeOf(color string) string {
	n, _ := strconv.ParseUint(color[1:], 16, 32)
	return "38;2;" + strconv.Itoa(int(n>>16)) + ";" + strconv.Itoa(int(n>>8&0xff)) + ";" + strconv.Itoa(int(n&0xff))
}

func TestASharedCellShowsItsMajorityUnlessOneIsPickedOut(t *testing.T) {
	same := make([]float64, 7)
	s := &plot.Scene{Cloud: plot.NewCloud(same, same), Labels: []int32{1, 1, 1, 0, 0, 2, 2}}
	canvas := plot.NewCanvas()
	expect := func(want string, row int) {
		t.Helper()
		got := canvas.Draw(s, 1, 1, plain)[0]
		if found, _ := canvas.RowAt(plot.Cell{}); got != want || found != row {
			t.Errorf("drew %s for row %d, want %s for row %d", got, found, want, row)
		}
	}
	expect("▲", 0)
	s.Changed = []int32{6}
	expect("▽", 6)
	s.Marked = []int32{3}
	expect("✘", 3)

	s = &plot.Scene{Cloud: plot.NewCloud(make([]float64, 7000), make([]float64, 7000)), Labels: slices.Repeat(s.Labels, 1000)}
	if got := canvas.Draw(s, 1, 1, colorful)[0]; !strings.Contains(got, codeOf(colorful.ClusterColor(1))) {
		t.Errorf("dots %q are not in the colour of cluster 1", got)
	}
}

func TestThousandsOfChangedPointsLeaveThePicture(t *testing.T) {
	s := blobs(20000, 3)
	s.Centroids, s.Regions, s.Changed = nil, nil, nil
	for row := range s.Labels {
		s.Changed = append(s.Changed, int32(row))
	}
	count := func(marks string) (n int) {
		for _, r := range text(plot.NewCanvas().Draw(s, 80, 30, plain)) {
			if strings.ContainsRune(marks, r) {
				n++
			}
		}
		return n
	}
	if hollow, solid := count("○△▽"), count("●▲▼"); hollow == 0 || hollow > solid {
		t.Errorf("%d cells picked out beside %d solid ones", hollow, solid)
	}
}

func TestRegionsAreTrueUnderStretching(t *testing.T) {
	// In the data's units the border is the upright x = 500, though on screen the sites lie corner to corner.
	s := &plot.Scene{Cloud: plot.NewCloud([]float64{0, 1000}, []float64{0, 1}), Regions: []plot.Point{{}, {X: 1000, Y: 1}}}
	canvas := plot.NewCanvas()
	lines := canvas.Draw(s, 51, 18, plain)
	middle, _ := canvas.CellOf(plot.Point{X: 499, Y: 0.5})
	for first, last := canvas.Area(); first.Row <= last.Row; first.Row++ {
		if runeAt(lines, plot.Cell{Col: middle.Col, Row: first.Row}) == ' ' {
			t.Fatalf("no border in column %d of row %d:\n%s", middle.Col, first.Row, text(lines))
		}
	}
}

func TestRegionsAreTintsWhereColoursAllow(t *testing.T) {
	for depth, background := range map[plot.Depth]string{plot.TrueColor: "48;2;", plot.Colors256: "48;5;"} {
		s := withRegions(threeGroups())
		s.Centroids = nil
		lines := plot.NewCanvas().Draw(s, 50, 18, plot.NewTheme(plot.Look{Depth: depth}))
		if got := strings.Count(lines[15], background); got != 2 {
			t.Errorf("depth %d: the bottom row changes background %d times, want once for each of its two regions: %q", depth, got, lines[15])
		}
	}
}

func TestBadgesShrinkAsTheyGrowMany(t *testing.T) {
	for k, want := range map[int]string{15: "[15]", 100: "100", 1000: "◉"} {
		got := text(plot.NewCanvas().Draw(&plot.Scene{Cloud: blobs(k, k).Cloud, Centroids: blobs(k, k).Centroids}, 118, 42, plain))
		if !strings.Contains(got, want) || k > 15 && strings.Contains(got, "[") {
			t.Errorf("k = %d: want badges like %s:\n%s", k, want, got)
		}
	}
}

func isBraille(r rune) bool { return r > 0x2800 && r <= 0x28ff }

func TestPointsAreMarkersOrDotsAsAsked(t *testing.T) {
	for _, c := range []struct {
		rows  int
		style plot.PointStyle
		dots  bool
	}{{100, plot.AutoPoints, false}, {100, plot.DotPoints, true}, {7000, plot.AutoPoints, true}, {7000, plot.MarkerPoints, false}} {
		canvas := plot.NewCanvas()
		got := text(canvas.Draw(&plot.Scene{Cloud: blobs(c.rows, 3).Cloud, Points: c.style}, 60, 20, colorful))
		if canvas.ShowsDots() != c.dots || strings.ContainsFunc(got, isBraille) != c.dots || strings.ContainsAny(got, "●•") == c.dots {
			t.Errorf("%+v:\n%s", c, got)
		}
	}
}

func TestTrailsShareNoCharacterOrColourWithPoints(t *testing.T) {
	s := blobs(20000, 3)
	for i := range s.Centroids {
		s.Centroids[i].Trail = []plot.Point{{X: -4, Y: float64(i)}, {X: float64(i), Y: 5}}
	}
	lines, found := plot.NewCanvas().Draw(s, 100, 40, colorful), 0
	for _, line := range lines {
		for run := range strings.SplitSeq(strings.ReplaceAll(line, "38;2;", "\x0038;2;"), "\x00") {
			if strings.ContainsAny(run, "╱╲×") {
				found++
				if !strings.HasPrefix(run, codeOf(colorful.Color(plot.Muted))) || strings.ContainsFunc(run, isBraille) {
					t.Errorf("a trail in %q", run)
				}
			}
		}
	}
	if found < 5 {
		t.Errorf("no trails in\n%s", text(lines))
	}
}

func TestARingedPointKeepsItsShade(t *testing.T) {
	s := &plot.Scene{Cloud: plot.NewCloud([]float64{0, 1, 2}, []float64{0, 0, 0}), Shade: []float64{0.01, 0.9, 0.09}, Focus: []int32{1}}
	if got := text(plot.NewCanvas().Draw(s, 30, 3, plain)); !strings.Contains(got, "(●)") {
		t.Errorf("drew\n%s", got)
	}
}
