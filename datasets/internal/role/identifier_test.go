package role_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

// Columns of twelve values.
const (
	serials    = "840211 912007 853390 871264 905518 860013 899431 845672 918845 877109 851236 902254"
	smallIDs   = "17 3 42 8 25 61 9 30 54 12 77 46"
	withGaps   = "1 2 4 5 6 9 10 11 14 15 17 20"
	repeatedID = "85123 71053 84406 85123 22752 71053 21730 85123 22633 84406 22752 21730"
	fewCounts  = "0 2 1 3 2 0 1 4 2 1 0 3"
	heights    = "150 153 156 159 162 165 168 171 174 177 180 183"
	sizes      = "1204 88213 530 4471 920114 15320 77 3051 240871 6612 19 50218"
	someYears  = "2018 2019 2020 2021 2022 2018 2019 2020 2021 2022 2018 2019"
	places     = "1 2 3 3 5 6 7 8 9 9 11 12"
)

// fateOf says what becomes of a column beside a measurement: why it is left out, "doubted" or "fitted".
func fateOf(t *testing.T, name, values string, scale datasets.Scale) string {
	t.Helper()
	cells := strings.Fields(values)
	table := readtest.Table(t, readtest.Lines("t,"+name+",v\n", len(cells), func(i int) string { return fmt.Sprintf("r%d,%s,%d.5", i, cells[i], i*7%5) }), datasets.Options{})
	if reason := table.Columns[1].LeftOut; reason != "" {
		return reason
	}
	if strings.Contains(strings.Join(readtest.Matrix(t, table, datasets.Selection{Scale: scale}).Notes.Sentences(), " "), "--exclude") {
		return "doubted"
	}
	return "fitted"
}

func TestNestedNamesOfDates(t *testing.T) {
	readtest.Run(t, []readtest.Case{{
		Name: "a year and a day", Want: "p.mag[1.5 2.5]",
		File: `[{"p": {"year": 2019, "day": 44931, "mag": 1.5}}, {"p": {"year": 2021, "day": 45102, "mag": 2.5}}]`,
	}})
}

func TestIdentifiersRanksAndYears(t *testing.T) {
	offset := func(prefix string) string { return prefix + strings.ReplaceAll(serials, " ", " "+prefix) }
	for _, c := range []struct{ want, values, names string }{
		{"ID", serials, "ID#|IDNumber|Roll No|StockCode|cod_municipio|Kundennummer|学号|客户编号|顧客ID|社員番号|고객번호|Код клиента|Табельный номер|№|N° client|" +
			"ArtikelNr|klantnummer|Código|codigo_ibge|Müşteri No|code_commune|Flight Number|EMPNO|ＩＤ|id_pelanggan|NIM|Matrícula|Sample code number|asiakasnumero|phone|customer|COD_MUN|patient_nbr|OBJECTID|num_cliente"},
		{"ID", smallIDs, "ID#|Roll No.|ROLLNO|Badge No|Kundennummer|学号|Patient #|userID|idcliente|price_id|ID_2|Customer ID Number"},
		{"ID", withGaps, "ID#|index|No|Nr.|Lfd. Nr|Store|Run number|序号"},
		{"ID", repeatedID, "StockCode|InvoiceNo|cod_municipio|PLZ|商品コード"},
		{"ID", offset("9900840213"), "NIK|xyz|value"},
		{"ID", offset("4917"), "contact|who"},
		{"ID", "001 002 003 005 006 007 009 010 011 012 014 015", "plot"},
		{"ID", "01067 10115 20095 80331 50667 60311 70173 40213 44135 45127 28195 30159", "ort"},
		{"doubted", serials, "xyz|Betrag|Akte|acid"},
		{"doubted", smallIDs, "Flight Number|index|NO|Rank"},
		{"ID", fewCounts, "colour code|Area Code|bps_kode_wilayah|home_zip_short|geo_id_long|meta.code.main"},
		{"doubted", fewCounts, "price_code"},
		{"doubted", "0 1 1 0 1 0 0 1", "gender_code"},
		{"fitted", fewCounts, "source_code_quality|dress_code_violations|error_code_count|lines_of_code_added|due_date_offset|cpu_time_ms|sales.to.date"},
		{"date", offset("1600"), "start_time_utc|event_ts|properties.time|order_date_key|geo.created|logged_in_at"},
		{"date", offset("1600548"), "properties.time|event_timestamp_ms|lastUpdatedBy"},
		{"date", "44931 44950 45102 44931", "order_date_key"},
		{"fitted", "712000000 1530400000 2210000000 980000000", "month_revenue|cpu_time_ns"},
		{"doubted", someYears, "Year_Birth|model.year|Baujahr|saison"},
		{"fitted", serials, "income|population|Number of employees|lines of code|Umsatz|x|销量"},
		{"fitted", sizes, "Einwohner|num_followers|No. of calls|# of visits|numero de hijos|code_smells|NO2|PT08.S4(NO2)|id_count|liquid|COD|COD (mg/L)|influent COD|信号|turnover"},
		{"fitted", fewCounts, "education-num|phone|rank|No|Number|kids|Zimmeranzahl|year|position"},
		{"fitted", heights, "height|paid|x|position"},
		{"fitted", "095 120 135 150 110 180 165 140 200 175 190 210", "weight|Masse"},
		{"fitted", "095 087 135 150 110 180 099 140 200 175 190 210", "weight"},
		{"fitted", "31000 45000 52000 61500 38000 47000 72000 90000 66000 58000 83000 29000", "Gehalt"},
		{"fitted", "5.97e24 4.87e24 1.1e24 2.2e24 3.5e24 6.1e24 7.7e24 8.3e24 9.1e24 1.9e24", "Masse"},
		{"fitted", "1.2e15 4.8e15 1.1e15 2.2e15 3.5e15 6.1e15 7.7e15 8.3e15 9.1e15 1.9e15", "flux"},
		{"fitted", "0.11 0.52 0.33 0.94 0.25 0.66", "PageRank|ID|code"},
		{"fitted", "1850 2210 1975 2400 1620 2050 1990 2730 1810 2005", "kcal"},
		{"rank", places, "Rank|Score Rank|overall_rank|Rang|Platz|Posición|排名|総合順位|Место"},
		{"rank", "7 2 11 4 9 1 12 5 3 10 6 8", "Happiness.Rank|ranking"},
		{"rank", "1 2.5 2.5 4 5 6 7 8", "rank"},
		{"date", someYears, "ano|Año|Jahr|Année|anno|år|rok|Год|年份|연도|tahun|YIL|Année / Year"},
	} {
		for name := range strings.SplitSeq(c.names, "|") {
			for _, scale := range datasets.Scales()[:2] {
				if got := fateOf(t, name, c.values, scale); got != c.want {
					t.Errorf("%q over %.20s…, scaled by %s: got %s, want %s", name, c.values, scale, got, c.want)
				}
			}
		}
	}
}

func TestIdentifiersWithoutAName(t *testing.T) {
	notes := func(line func(i int) string) string {
		return strings.Join(readtest.Matrix(t, readtest.Table(t, readtest.Lines("", 40, line), datasets.Options{}), datasets.Selection{}).Notes.Sentences(), "\n")
	}
	readtest.WantParts(t, notes(func(i int) string { return fmt.Sprintf("%d,%d.5", 8671+i*i*7919%900_001, i%7) }), readtest.Parts(`"V1", whose values may be identifiers`, "use --exclude if it is no measurement"))
	readtest.WantParts(t, notes(func(i int) string { return fmt.Sprintf("%d.5,%d", i%7, i*17%40+100) }), readtest.Parts(`"V2", whose values may be identifiers`))
	if got := notes(func(i int) string { return fmt.Sprintf("%d,%d", 100_003+i*i*7919%800_001, 100_007+i*i*6007%800_001) }); strings.Contains(got, "--exclude") {
		t.Errorf("coordinates are doubted: %s", got)
	}
}

func TestAFirstColumnThatRisesWithoutATieIsDoubted(t *testing.T) {
	for name, doubted := range map[string]bool{"tract": true, "участник": true, "weight": false} {
		table := readtest.Table(t, readtest.Lines(name+",v\n", 30, func(i int) string { return fmt.Sprintf("%d,%d.5", 100+7*i+i%3, i*7%5) }), datasets.Options{})
		matrix := readtest.Matrix(t, table, datasets.Selection{})
		if len(matrix.Names) != 2 || strings.Contains(strings.Join(matrix.Notes.Sentences(), " "), "--exclude") != doubted {
			t.Errorf("%s: fitted %q, with the notes %q", name, matrix.Names, matrix.Notes)
		}
	}
}
