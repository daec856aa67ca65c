package tui

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kstep/kstep/internal/settings"
)

var (
	// Keys that only move a cursor or scroll leave no trace in the command.
	cursorKeys  = strings.Fields("up down left right tab j R G")
	settingKeys = strings.Fields("space space enter enter esc esc home . , + - { } s S i i a x y P z z e r c c t h H W J f v I d g g K > < 0 shift+left 4 6 u u F B E C m l D T 1 2 3 A V X")
	commands    = []string{
		"k 1", "k 2", "k 4", "k default", "seed 7", "init random-points", "init kmeans++", "init random-partition", "nstart 1", "nstart 11", "nstart default",
		"algorithm exact", "algorithm hartigan-wong", "like-r", "like-r off", "max-iter 2", "stop shift", "tol 0.5", "empty stop", "empty drop", "refine", "refine off",
		"distance manhattan", "distance euclidean", "distance cosine", "distance gower",
		"update medoid", "update mean", "empty keep", "like sklearn-1.2", "like r-3.5", "like default",
		"method dbscan", "eps 2", "eps 1e-3", "eps default", "min-points 2",
		"method hierarchical", "linkage single", "height 4", "panel tree", "chart height", "method kmeans", "versus method=dbscan", "versus method=hierarchical",
		"method pam", "method gmm", "covariance diag", "covariance tied",
		"start-rows 1,2,3", "start-rows 999", "centers 1;2", "centers 1,1;2,3", "columns 1", "columns 2,1", "columns 1:3", "columns b c", "columns nosuch", "columns default",
		"log all", "log 1", "clip 10", "missing median", "encode kind", "encode 1", "components 1", "components 2", "drop-rows 2,5", "exclude 2",
		"scale range", "truth none", "truth 1", "truth kind", "header no", "header yes", "delimiter tab", "decimal comma", "sheet 2", "sample 12", "sample default", "sample-seed 3",
		"data P(1,2) Q(2,5) R(8,4) S(5,8) T(7,5)", "start-rows Q,T", "start-labels 1,2,1,2,2", "start-labels kind", "id 1", "id none", "inspect S", "panel steps",
		"data line", "data flag.png", "panel image", "data usarrests", "data ruspini", "data gaps.csv", "data odd.tsv", "data nosuch.csv",
		"versus scale=z", "versus columns=1", "versus k=2 algorithm=macqueen", "versus start-rows=4,5", "versus centers=1,1;2,3", "versus default",
		"step 2", "step 1.5", "step pick-1", "step update", "step 99", "x 2", "y 1", "pca off", "tsne", "y kind", "inspect 3", "inspect c2", "zoom 0,0,9,9", "overlays +truth,+within",
		"panel rows", "panel rows", "sort 2", "sort nosuch", "order lowest", "order outlying", "detail spread", "medians",
		"stability", "stability off", "names a,b", "names x,,z", "chart silhouette", "chart gap", "log-scale", "points dots", "k-max 3", "k-max 10", "k-max default", "panel elbow", "panel columns", "panel compare", "ascii", "theme light",
	}
	shellWord = regexp.MustCompile(`(?:'[^']*'|\\.|[^\s'])+`)
)

// parseCommand reads a printed command as the shell and the command line would.
func parseCommand(t failer, command string) settings.Settings {
	t.Helper()
	words := shellWord.FindAllString(command, -1)
	for i, word := range words {
		words[i] = strings.NewReplacer(`\'`, "'", "'", "").Replace(word)
	}
	lines := []string{"data " + words[1]}
	for _, word := range words[2:] {
		if strings.HasPrefix(word, "-") {
			lines = append(lines, word)
		} else {
			lines[len(lines)-1] += " " + word
		}
	}
	s := state(t, lines...)
	if err := s.Check(); err != nil {
		t.Fatalf("%s: %v", command, err)
	}
	return s
}

// equalsAFreshStart fails unless the printed command brings back the screen.
func (d *driver) equalsAFreshStart() {
	d.t.Helper()
	_, command, _ := strings.Cut(d.exitMessage(), "again:\n")
	fresh := drive(d.t, launch{settings: parseCommand(d.t, command)})
	if fresh.fatal != nil {
		d.t.Fatalf("%s fails: %v", command, fresh.fatal)
	}
	// The timeline shows how far the run has been seen, so the fresh start has to look as far.
	if shown := d.env.Work.Shown(); shown.Furthest > shown.Step() {
		step := fresh.env.Work.Settings().Value(settings.StepName)
		fresh.env.Work.GoTo(shown.Furthest)
		fresh.resize(80, 24)
		fresh.set("step " + step)
	}
	if d.View() != fresh.View() {
		d.t.Fatalf("the screen is\n%s\nbut %s shows\n%s", d.plain(), command, fresh.plain())
	}
}

// Whatever is typed, and in whatever order the work comes back, the screen is that of the printed command.
func TestTheScreenEqualsAFreshStart(t *testing.T) {
	tryFewerCases(t, "40")
	t.Chdir(t.TempDir())
	gaps := "a,b c,d,kind,shade\n"
	for i := range 20 {
		gaps += strings.NewReplacer(",3.5,", ",,").Replace(fmt.Sprintf("%d.25,%d.5,%d.5,%c,%c\n", i*i%17, i%7, i*5%11, 'p'+i%3, 'x'+i%2))
	}
	for name, content := range map[string]string{"gaps.csv": gaps, "flag.png": smallPNG(t, 6, 4), "odd.tsv": "a\tb\n1,200\t3\n2,500\t4\n9,100\t5\n4,000\t1\n"} {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		d := open(t, "data "+rapid.SampledFrom([]string{"gaps.csv", "gaps.csv", "ruspini", "line", "flag.png"}).Draw(t, "data"))
		movedCursor, checked := false, ""
		input := func(t *rapid.T) {
			switch kind := rapid.IntRange(0, 10).Draw(t, "kind"); {
			case kind < 5:
				d.hit(rapid.SampledFrom(settingKeys).Draw(t, "key"))
			case kind < 9:
				d.set(rapid.SampledFrom(commands).Draw(t, "command"))
			case kind == 9:
				d.click(rapid.IntRange(0, 15).Draw(t, "col")*5, rapid.IntRange(0, 21).Draw(t, "row"))
				movedCursor = true
			default:
				d.hit(rapid.SampledFrom(cursorKeys).Draw(t, "cursor key"))
				movedCursor = true
			}
		}
		t.Repeat(map[string]func(*rapid.T){
			"input": input,
			"quick input": func(t *rapid.T) {
				d.held = true
				for range 3 {
					input(t)
					if len(d.work) > 0 {
						d.finishOne(rapid.IntRange(0, len(d.work)-1).Draw(t, "which"))
					}
				}
				d.held = false
				d.finishWork()
			},
			"": func(*rapid.T) {
				// No command opens a dialog or a prompt, or holds drawn points.
				if work := d.env.Work; d.dialog != nil || d.prompt != nil || work.Drawing(work.Settings().Data) != nil {
					return
				}
				if movedCursor {
					clear(d.panels)
					movedCursor = false
				}
				d.notice = nil
				d.resize(80, 24)
				if now := d.View() + d.exitMessage(); now != checked {
					d.equalsAFreshStart()
					checked = now
				}
			},
		})
	})
}
