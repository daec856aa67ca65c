package advice

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// column gives the value of a row.
type column func(r *rand.Rand, row int) float64

func normal(r *rand.Rand, _ int) float64 { return 50 + 10*r.NormFloat64() }

func lognormal(r *rand.Rand, _ int) float64 { return 100 * math.Exp(1.2*r.NormFloat64()) }

func mildlySkewed(r *rand.Rand, _ int) float64 { return 100 * math.Exp(0.45*r.NormFloat64()) }

// rarely has its second value in one row of fifty.
func rarely(usual, rare float64) column {
	return func(_ *rand.Rand, row int) float64 {
		if row%50 == 0 {
			return rare
		}
		return usual
	}
}

func oneTo(n int) column { return func(r *rand.Rand, _ int) float64 { return float64(1 + r.IntN(n)) } }

// except is normal, but for the first rows. Those differ a little, or else they would be read as a code for missing.
func except(rows int, value float64) column {
	return func(r *rand.Rand, row int) float64 {
		if row < rows {
			return value + float64(row)/10
		}
		return normal(r, row)
	}
}

func times(factor float64) column {
	return func(r *rand.Rand, row int) float64 { return factor * normal(r, row) }
}

// tableOf has 500 rows, and ends in two ordinary columns.
func tableOf(header string, columns ...column) *analysis.Source {
	random, csv := rand.New(rand.NewPCG(3, 4)), header+",height,width\n"
	for row := range 500 {
		var cells []string
		for _, value := range append(columns, normal, normal) {
			cells = append(cells, fmt.Sprint(value(random, row)))
		}
		csv += strings.Join(cells, ",") + "\n"
	}
	return analysis.InMemory("table", []byte(csv))
}

// remedies returns the flags that the notes on a fit name.
func remedies(t *testing.T, source *analysis.Source, changes string) string {
	t.Helper()
	s := settings.New(settings.Fit)
	for change := range strings.FieldsSeq(changes) {
		name, value, _ := strings.Cut(change, "=")
		s = must(s.Set(settings.Name(name), value))
	}
	problem := must(analysis.Prepare(t.Context(), source, must(source.Read(t.Context(), s.Read, nil)), s))
	result := must(analysis.NewFit(t.Context(), problem, s, nil)).Result
	var flags []string
	for _, note := range WithClusters(OnData(problem, s), problem, s, result.Labels, result.Sizes) {
		flags = append(flags, flag(note.Remedy))
		if !strings.Contains(note.Text, flag(note.Remedy)) {
			t.Errorf("%q does not name %s", note.Text, flag(note.Remedy))
		}
	}
	return strings.Join(flags, " ")
}

func TestEachFaultHasItsRemedy(t *testing.T) {
	for _, c := range []struct {
		table         *analysis.Source
		changes, want string
	}{
		{tableOf("spend", lognormal), "scale=z", "--log spend"},
		{tableOf("spend", lognormal), "scale=z log=width", "--log spend,width"},
		{tableOf("spend,debt", lognormal, lognormal), "scale=z columns=1,2", "--log all"},
		{tableOf("spend", lognormal), "scale=z components=2", "--log spend"},
		{tableOf("spend", lognormal), "columns=1,2 clip=0.5", "--scale z --log spend --scale z"},
		{tableOf("spend,tips", lognormal, mildlySkewed), "scale=z", "--log spend,tips"},
		{tableOf("spend_food,spend_toys,rooms", lognormal, oneTo(90), oneTo(90)), "scale=z", "--log spend_food,spend_toys"},
		{tableOf("pay,answer", times(100), rarely(1, 2)), "", "--scale z --encode answer"},
		{tableOf("answer", rarely(1, 2)), "scale=z", "--exclude answer"},
		{tableOf("fraud", rarely(0, 1)), "scale=z like=r init=greedy++ nstart=20", "--exclude fraud"},
		{tableOf("kind", rarely(3, 7)), "scale=z like=sklearn nstart=20 encode=kind", "--exclude kind"},
		{tableOf("age", except(1, 400)), "scale=z", "--drop-rows 1"},
		{tableOf("age", except(2, -300)), "scale=z drop-rows=9", "--drop-rows 9,1,2"},
		{tableOf("age", except(5, 200)), "scale=z", "--clip 1"},
		{tableOf("age", except(20, math.NaN())), "", "--missing median"},
		{tableOf("pay,debt", times(100), times(90)), "", "--scale z"},
		{tableOf("Region,storeType,type of sale", oneTo(4), oneTo(2), oneTo(3)), "scale=z", "--exclude 'Region,storeType,type of sale'"},
		{tableOf("region", oneTo(4)), "columns=region", "--encode region"},
		{tableOf("age", except(1, 95)), "columns=age centers=40;60;95 max-iter=1", "--drop-rows 1"},
	} {
		if got := remedies(t, c.table, c.changes); got != c.want {
			t.Errorf("with %q: got %q, want %q", c.changes, got, c.want)
		}
	}
}

func TestNearMissesGetNoNote(t *testing.T) {
	rare := func(_ *rand.Rand, row int) float64 { return float64(1 / (1 + row/4)) }
	for name, table := range map[string]*analysis.Source{
		"counts and ratings":       tableOf("children,rating,cylinders", oneTo(4), oneTo(5), oneTo(8)),
		"counts of a category":     tableOf("years_in_city,num_store,region_count", oneTo(9), oneTo(4), oneTo(3)),
		"a measured category word": tableOf("state", normal),
		"an indicator already":     tableOf("sex", func(r *rand.Rand, _ int) float64 { return float64(r.IntN(2)) }),
		"a rare flag":              tableOf("fraud", rare),
		"a small group far away":   tableOf("age", except(30, 300)),
		"mild skew":                tableOf("pay", func(r *rand.Rand, _ int) float64 { return 100 * math.Exp(0.35*r.NormFloat64()) }),
		"a flag of a real group": tableOf("member,age", rarely(1, 2), func(r *rand.Rand, row int) float64 {
			return normal(r, row) + rarely(0, 40)(r, row)
		}),
		"a few gaps": tableOf("age", except(10, math.NaN())),
	} {
		if got := remedies(t, table, "scale=z"); got != "" {
			t.Errorf("%s: got %s", name, got)
		}
	}
	if got := remedies(t, tableOf("a,b,c,d", times(9), times(6), times(4), times(2)), ""); got != "" {
		t.Errorf("spreads that fall off evenly: got %s", got)
	}
	oneLoss := func(r *rand.Rand, row int) float64 { return min(lognormal(r, row), float64(1e6*row-1)) }
	if got := remedies(t, tableOf("profit", oneLoss), "scale=z"); strings.Contains(got, "--log") {
		t.Errorf("a log that would be refused: got %s", got)
	}
}

func TestNoNoteAdvisesWhatFailedItsTrial(t *testing.T) {
	groups := func(r *rand.Rand, row int) float64 { return 1000*float64(row%3) + 100*r.NormFloat64() }
	gappy := func(r *rand.Rand, row int) float64 { return groups(r, row) + []float64{math.NaN(), 0, 0, 0, 0}[row%5] }
	for name, values := range map[string]column{"the widest column has the groups": groups, "and gaps": gappy} {
		source, s := tableOf("pay", values), settings.New(settings.Fit)
		problem := must(analysis.Prepare(t.Context(), source, must(source.Read(t.Context(), s.Read, nil)), s))
		notes := OnData(problem, s)
		said := strings.Join(Texts(problem, notes), " ")
		if len(notes) > 0 || strings.Contains(said, "--scale z") || strings.Contains(said, "--missing") ||
			!strings.Contains(said, `Column "pay" all but decides`) {
			t.Errorf("%s: got %s", name, said)
		}
	}
}

func TestTransparentPixelsAreNotToBeFilled(t *testing.T) {
	picture := image.NewNRGBA(image.Rect(0, 0, 10, 10))
	for i := range picture.Pix[:200] {
		picture.Pix[i] = uint8(50 + i)
	}
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		t.Fatal(err)
	}
	if got := remedies(t, analysis.InMemory("logo", file.Bytes()), ""); got != "" {
		t.Errorf("got %s", got)
	}
}

func TestBuiltInDataGetsOnlyTheAdviceThatItNeeds(t *testing.T) {
	for _, builtin := range datasets.Builtins() {
		want := ""
		if slices.Contains([]string{"faithful", "usarrests", "penguins"}, builtin.Name) {
			want = "--scale z"
		} else if builtin.Name == "wine" { // one of its columns is skewed as well
			want = "--scale z --log color_intensity --scale z"
		}
		if got := remedies(t, must(analysis.Open(builtin.Name, nil)), "nstart=1"); got != want {
			t.Errorf("%s: got %q, want %q", builtin.Name, got, want)
		}
	}
}

func BenchmarkOnData(b *testing.B) {
	random, names := rand.New(rand.NewPCG(1, 1)), strings.Fields("a b c d e f g h")
	columns := make([][]float64, len(names))
	for j := range columns {
		for row := range 1_000_000 {
			columns[j] = append(columns[j], []column{normal, lognormal}[j%2](random, row))
		}
	}
	s := settings.New(settings.Fit)
	problem := must(analysis.Prepare(b.Context(), analysis.InMemory("table", nil), must(datasets.NewTable(names, columns)), s))
	for b.Loop() {
		OnData(problem, s)
	}
}
