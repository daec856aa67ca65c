package htmlreport

import (
	"context"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func fitOf(t *testing.T, name, content string, lines ...string) analysis.Fit {
	t.Helper()
	s := settings.New(settings.Report)
	for _, line := range append([]string{"data " + name}, lines...) {
		change, err := settings.ParseLine(line)
		must(t, err)
		s, err = s.Set(change.Name, change.Value)
		must(t, err)
	}
	source := analysis.InMemory(name, []byte(content))
	table, err := source.Read(t.Context(), s.Read, nil)
	must(t, err)
	problem, err := analysis.Prepare(t.Context(), source, table, s)
	must(t, err)
	fit, err := analysis.NewFit(t.Context(), problem, s, nil)
	must(t, err)
	return fit
}

func newPage(ctx context.Context, fit analysis.Fit, progress func(done, total int)) (*Page, error) {
	run, err := fit.Problem.NewRun(ctx, fit.Settings, nil)
	if err != nil {
		return nil, err
	}
	return New(ctx, fit, run, progress)
}

// read returns a report's words as a browser would show them, and the names of its elements and attributes.
func read(t *testing.T, fit analysis.Fit) (words string, markup []string) {
	t.Helper()
	page, err := newPage(t.Context(), fit, nil)
	must(t, err)
	var file, shown strings.Builder
	must(t, page.Write(&file))
	decoder := xml.NewDecoder(strings.NewReader(file.String()))
	decoder.Strict, decoder.Entity, decoder.AutoClose = false, xml.HTMLEntity, append(slices.Clone(xml.HTMLAutoClose), "wbr")
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			slices.Sort(markup)
			return strings.Join(strings.Fields(shown.String()), " "), slices.Compact(markup)
		}
		must(t, err)
		switch token := token.(type) {
		case xml.CharData:
			shown.Write(token)
		case xml.StartElement:
			if token.Name.Local == "td" || token.Name.Local == "th" {
				shown.WriteString(" ")
			}
			markup = append(markup, token.Name.Local)
			for _, attribute := range token.Attr {
				markup = append(markup, attribute.Name.Local+"=")
			}
		}
	}
}

func says(t *testing.T, words string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(words, want) {
			t.Errorf("the page lacks %q:\n%s", want, words)
		}
	}
}

// shops has 20 rows with sales from 1 to 20, ten from 101 to 110, and one without.
func shops(header []string, north, south string) string {
	var content strings.Builder
	out := csv.NewWriter(&content)
	rows := [][]string{header}
	for i := 1; i <= 20; i++ {
		rows = append(rows, []string{fmt.Sprint(north, i), fmt.Sprint(i), fmt.Sprint(i%2, ".5"), north})
	}
	for i := 101; i <= 110; i++ {
		rows = append(rows, []string{fmt.Sprint(south, i), fmt.Sprint(i), fmt.Sprint(i%2, ".5"), south})
	}
	_ = out.WriteAll(append(rows, []string{"gap", "", "1.5", north})) // a Builder takes anything
	return content.String()
}

var plainShops = shops([]string{"shop", "sales", "staff", "side"}, "north", "south")

func TestThePageSaysWhatTheDataHolds(t *testing.T) {
	words, _ := read(t, fitOf(t, "shops.csv", plainShops, "start-rows 1,21", "names small,large"))
	says(t, words,
		"2 clusters in shops.csv", "sort 30 rows into 2 clusters, going by 2 columns", "1 of 31 rows is in no cluster",
		"1 small 20 rows 66.7%", "2 large 10 rows 33.3%", "Every cluster comes back", "stand well apart",
		"High sales: average 106, against 42 overall", "More often side = south: 100% of its rows, against 33% overall",
		"That picks out all 10 of its rows, and no other", "south105 105",
		"sales 42 ↓ 10 ↑ 106", "staff 1.00 1.00 1.00", "side = north * 67% ↑ 100% ↓ 0%",
		"2 large 1.00 0 very stable",
		"2 (used) 1%", // the within SS is 665 + 82.5 + 7.5 of 60,922
		"Did not scale", "kstep report shops.csv --start-rows 1,21 --names small,large -o report.html")
	if strings.Contains(words, "Not the best") {
		t.Error("the best fit is doubted")
	}
}

func TestThePageWarnsOfAPoorFit(t *testing.T) {
	words, _ := read(t, fitOf(t, "corners.csv", "x,y\n0,0\n0,1\n4,0\n4,1\n", "start-rows 1,2"))
	says(t, words, "Other tries gave 2 clusters with 93.8% less spread", "too few rows to tell a gap") // a within SS of 1 against 16
	words, _ = read(t, fitOf(t, "shops.csv", plainShops, "start-rows 1,2", "max-iter 1", "missing median", "log sales"))
	says(t, words, "stopped before the clusters had settled", "Filled 1 gap", `Took log(1 + x) of "sales"`)
}

func TestUsersTextStaysText(t *testing.T) {
	header := []string{"<script>a()</script>", `"><img src=x onerror=a()>`, "</svg></table>{{.Title}}", "<!--<iframe>"}
	hostile := fitOf(t, "<u>&amp;.csv", shops(header, "</style><link>", "<a href=//x>\x1b\u202e"), "start-rows 1,21", `names <object>,</title>]]>`)
	words, markup := read(t, hostile)
	says(t, words, append(header, "<u>&amp;.csv", "1 <object>", "2 </title>]]>", "</style><link>", "<a href=//x>105")...)
	_, plain := read(t, fitOf(t, "shops.csv", plainShops, "start-rows 1,21", "names small,large"))
	for _, name := range markup {
		if name != "wbr" && !slices.Contains(plain, name) || slices.Contains([]string{"script", "link", "img", "src="}, name) {
			t.Errorf("the page has %s", name)
		}
	}
}

func TestOddFitsHaveAPage(t *testing.T) {
	for _, c := range []struct {
		content string
		lines   []string
		want    string
	}{
		{"x\n5\n", []string{"k 1"}, "nothing to compare"},
		{"x,y\n1,7\n2,7\n4,7\n", []string{"k 3"}, "3 clusters"},
		{plainShops, []string{"centers 1,1;100,1;999,9", "empty keep"}, "0 rows 0.0%"},
		{plainShops, []string{"k 2", "distance manhattan"}, "median 106, against 16"},
		{plainShops, []string{"k 2", "sample 20"}, "random sample of 20 rows"},
		{plainShops, []string{"k 12", "k-max 3", "encode side", "components 2"}, "did not go as far as 12"},
	} {
		words, _ := read(t, fitOf(t, "odd.csv", c.content, c.lines...))
		says(t, words, c.want)
		if strings.Contains(words, "NaN") || strings.Contains(words, "%!") {
			t.Errorf("%v: %s", c.lines, words)
		}
	}
}

func TestAReportCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := newPage(ctx, fitOf(t, "shops.csv", plainShops, "k 2"), func(int, int) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestTheChoiceOfKShowsTheMeasureThatJudgesTheMethod(t *testing.T) {
	words, _ := read(t, fitOf(t, "shops.csv", plainShops, "k 2", "k-max 3", "method gmm"))
	says(t, words, "Clusters BIC Separation score", "BIC adds up how badly")
	words, _ = read(t, fitOf(t, "shops.csv", plainShops, "k 2", "k-max 3", "method hierarchical"))
	says(t, words, "Clusters Spread left inside them Separation score", "The spread always falls", "Merge height looks")
}

func TestLargeDataIsSweptOnASample(t *testing.T) {
	content := "x\n" + strings.Repeat("1.5\n2.5\n", 11_000) + strings.Repeat("50.5\n", 2000)
	words, _ := read(t, fitOf(t, "large.csv", content, "k 2", "k-max 2"))
	says(t, words, "sort 24,000 rows", "20,000 rows drawn at random were clustered", "2 (used) <1%", "50 bootstrap samples of 10,000 rows")
	if strings.Contains(words, "Not the best") {
		t.Error("the cost of all rows is held against that of a sample")
	}
}

func TestLoadingsSurviveAHugeColumn(t *testing.T) {
	content := "a,b,c\n"
	for i := range 30 {
		content += fmt.Sprintf("%d.5,%de60,%d.25\n", i*7%11, i*i%17, i*5%13)
	}
	words, _ := read(t, fitOf(t, "huge.csv", content, "k 2", "k-max 2"))
	says(t, words, "PC1 = 1.00 b", "PC2 = too little of the variance to tell")
}
