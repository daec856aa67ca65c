package jsonrows_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

func TestJSON(t *testing.T) {
	readtest.Run(t, []readtest.Case{
		{Name: "lines", File: "{\"x\":1.5,\"y\":2}\n\n{\"y\":4.5,\"x\":3}\n{\"x\":\"5\",\"y\":7e0}", Want: readtest.XY, Silent: true},
		{Name: "an array", File: "// dump\n[\n {\"x\": 1.5, \"y\": 2},\n {\"x\": 3, \"y\": 4.5,},\n {\"\\u0078\": 5, \"y\": 7},\n]\n", Want: readtest.XY, Silent: true},
		{Name: "missing", File: `[{"x":1},{"x":null},{},{"x":NaN},{"x":2},{"x":4}]`, Want: "x[1 2 4]", Says: readtest.Parts("3 of 6")},
		{Name: "nested", File: `[{"a":{"x":1},"p":[1,2],"t":["}"]},{"a":{"x":3},"p":[4,6],"t":[]}]`, Want: "a.x[1 3] p.1[1 4] p.2[2 6]"},
		{Name: "numbers need no guess", File: `[{"x":1.234,"y":"0,5"},{"x":2.345,"y":"1,5"}]`, Want: "x[1.234 2.345] y[0.5 1.5]"},
		{Name: "a stray word", File: "{\"x\":1}\n{\"x\":true}\n{\"x\":3}\n", Want: "x[1 3]", Says: readtest.Parts(`"true" on line 2`)},
		{Name: "broken", File: "{\"x\":1}\n{\"x\" 2}\n", Refuses: readtest.Parts("line 2")},
		{Name: "cut short", File: `[{"x":1},{"x":2}`, Refuses: readtest.Parts("cut short")},
		{Name: "wrapped", File: `{"data":[{"x":1},{"x":2}]}`, Want: "x[1 2]", Says: readtest.Parts(`key "data"`)},
		{Name: "arrays of numbers", File: "[[1.5,2],[3,4.5],[5,7]]", Want: readtest.Headless},
		{Name: "other arrays", File: `[["a",2],["b",4]]`, Want: "V2[2 4]"},
		{Name: "no objects", File: `[]`, Refuses: readtest.Parts("no data rows")},
		{Name: "too deep", File: strings.Repeat(`{"a":`, 10_000), Refuses: readtest.Parts("32 deep")},
		{Name: "a name in brackets", File: "[x],[y]\n1,2\n3,5\n", Want: "[x][1 3] [y][2 5]"},
	})
}

func TestALateJSONKeyIsNeverDropped(t *testing.T) {
	padding := strings.Repeat("a", 1000)
	file := readtest.Lines("", 4300, func(i int) string { return fmt.Sprintf(`{"x":%d,"t":"%s"}`, i%7, padding) }) + `{"x":1,"late":2}`
	_, err := datasets.Read(t.Context(), strings.NewReader(file), datasets.Options{})
	readtest.WantError(t, err, "line 4301", `"late"`, "first row")
	table := readtest.Table(t, file, datasets.Options{AllKeys: true})
	if late := table.Columns[2]; late.Name != "late" || late.Values[4300] != 2 || late.Missing != 4300 {
		t.Errorf("the last column is %s, with %d gaps", late.Name, late.Missing)
	}
}

func TestTwoValuesUnderOneKey(t *testing.T) {
	readtest.Run(t, []readtest.Case{
		{Name: "dotted and nested", File: `[{"s.x":1,"s":{"x":100}},{"s.x":2,"s":{"x":200}}]`, Refuses: readtest.Parts(`"s.x"`, "rename")},
		{Name: "repeated", File: "{\"x\":1}\n{\"x\":2,\"x\":3}\n", Refuses: readtest.Parts("line 2", `"x"`)},
		{Name: "a repeated row", File: `{"x":{"0":1,"1":2,"2":4,"1":3},"y":{"0":1,"1":2,"2":5}}`, Refuses: readtest.Parts(`"1"`)},
		{Name: "the same value", File: `[{"x":1,"x":1},{"x":2}]`, Want: "x[1 2]"},
		{Name: "in different rows", File: `[{"s.x":1},{"s":{"x":2}}]`, Want: "s.x[1 2]"},
	})
}

func TestJSONLayouts(t *testing.T) {
	const objects, arrays = `[{"x":1.5,"y":2},{"x":3,"y":4.5},{"x":5,"y":7}]`, `[[1.5,2],[3,4.5],[5,7]]`
	const named = "V2[1.5 3 5] V3[2 4.5 7]"
	readtest.Run(t, []readtest.Case{
		{Name: "columns", File: `{"x":{"0":1.5,"1":3,"2":5},"y":{"0":2,"1":4.5,"2":7}}`, Want: readtest.XY, Says: readtest.Parts("as a column")},
		{Name: "columns with named rows", File: `{"x":{"a":1.5,"b":3,"c":5},"y":{"c":7,"d":1,"a":2,"b":4.5}}`, Want: readtest.XY, Says: readtest.Parts("1 of 4 rows")},
		{Name: "more columns than rows", File: `{"a":{"0":1,"1":2},"b":{"0":3,"1":5},"c":{"0":4,"1":0}}`, Want: "a[1 2] b[3 5] c[4 0]"},
		{Name: "more columns than the rows that were kept", Want: "a[1 2 3 4] b[3 5 1 1] c[4 0 2 2] d[1 0 0 7] e[9 8 7 5]",
			File: `{"a":{"5":1,"0":2,"2":3,"6":4},"b":{"5":3,"0":5,"2":1,"6":1},"c":{"5":4,"0":0,"2":2,"6":2},"d":{"5":1,"0":0,"2":0,"6":7},"e":{"5":9,"0":8,"2":7,"6":5}}`},
		{Name: "quarters as columns", Want: "1[1 3 4 1 9] 2[2 5 0 0 8] 3[3 1 2 0 7] 4[4 1 2 7 5]",
			File: `{"a":{"1":1,"2":2,"3":3,"4":4},"b":{"1":3,"2":5,"3":1,"4":1},"c":{"1":4,"2":0,"3":2,"4":2},"d":{"1":1,"2":0,"3":0,"4":7},"e":{"1":9,"2":8,"3":7,"4":5}}`},
		{Name: "numbered columns", File: `{"0":{"0":1.5,"1":3,"2":5},"1":{"0":2,"1":4.5,"2":7}}`, Want: "0[1.5 3 5] 1[2 4.5 7]"},
		{Name: "one column", File: `{"x":{"0":1,"1":4}}`, Want: "x[1 4]"},
		{Name: "square, with a column of text", File: `{"t":{"a":"p","b":"q","c":"r"},"x":{"a":1.5,"b":3,"c":5},"y":{"a":2,"b":4.5,"c":7}}`, Want: readtest.XY},
		{Name: "index", File: `{"0":{"x":1.5,"y":2},"1":{"x":3,"y":4.5},"2":{"x":5,"y":7}}`, Want: readtest.XY, Says: readtest.Parts("as a row")},
		{Name: "index with names", File: `{"a":{"t":"p","x":1.5,"y":2},"b":{"t":"q","x":3,"y":4.5},"c":{"t":"r","x":5,"y":7}}`, Want: readtest.XY},
		{Name: "split", File: `{"columns":["x","y"],"index":[7,1,4],"data":` + arrays + `}`, Want: readtest.XY},
		{Name: "split and square", File: `{"columns":["x","y"],"index":[0,1],"data":[[1,2],[3,5]]}`, Want: "x[1 3] y[2 5]"},
		{Name: "split with levels", File: `{"columns":[["a",1],["a",2]],"data":` + arrays + `}`, Want: "a 1[1.5 3 5] a 2[2 4.5 7]"},
		{Name: "table", File: `{"schema":{"fields":[{"name":"x","type":"number"},{"name":"y","type":"number"}],"pandas_version":"1.4.0"},"data":` + objects + `}`, Want: readtest.XY},
		{Name: "values, indented", File: "[\n [\n  1.5,\n  2\n ],\n [\n  3,\n  4.5\n ],\n [\n  5,\n  7\n ]\n]", Want: readtest.Headless},
		{Name: "lists", File: "{\n\"t\": [\"a\",\"b\",\"c\",\"d\"],\n\"x\": [1.5,3,5,NaN], \"y\": [2,4.5,7,null], \"unit\": \"m\"}", Want: readtest.XY},
		{Name: "lists of unequal length", File: `{"x":[1,2,3],"y":[1,2]}`, Refuses: readtest.Parts(`"x" has 3 values`, `"y" has 2`)},
		{Name: "a list for each point", File: `{"a":[1,2],"b":[3,4],"c":[5,6],"d":[7,9],"e":[0,0]}`, Want: "V2[1 3 5 7 0] V3[2 4 6 9 0]"},
		{Name: "rows and their classes", File: `{"data":` + arrays + `,"target":[0,1,0],"feature_names":["x","y"]}`, Want: readtest.XY + " target:[0 1]"},
		{Name: "described columns", File: `{"fields":[{"type":"n","name":"x"},{"type":"n","name":"y"}],"rows":` + arrays + `}`, Want: readtest.XY},
		{Name: "under two keys", File: `{"ok":true,"meta":{"page":1},"result":{"total":3,"items":` + objects + `}}`, Want: readtest.XY, Says: readtest.Parts(`"items"`, `"meta"`)},
		{Name: "lists under a key", File: `{"data":{"x":[1.5,3,5],"y":[2,4.5,7]}}`, Want: readtest.XY},
		{Name: "two tables", File: `{"test":[{"x":1},{"x":2}],"train":` + objects + `}`, Want: readtest.XY, Says: readtest.Parts(`"test"`, "--sheet")},
		{Name: "the other one", File: `{"test":[{"x":1},{"x":2}],"train":` + objects + `}`, Options: datasets.Options{Sheet: "test"}, Want: "x[1 2]"},
		{Name: "no such key", File: `{"train":` + objects + `}`, Options: datasets.Options{Sheet: "test"}, Refuses: readtest.Parts("--sheet")},
		{Name: "names first", File: `[["a",1.5,2],["b",3,4.5],["c",5,7]]`, Want: named},
		{Name: "names and points", File: `[["a",[1.5,2]],["b",[3,4.5]],["c",[5,7]]]`, Want: named},
		{Name: "one array to a line", File: "[\"a\",1.5,2]\n[\"b\",3,4.5]\n[\"c\",5,7]\n", Want: named},
		{Name: "a header first", File: `[["x","y"],[1.5,2],[3,4.5],[5,7]]`, Want: readtest.XY, Silent: true},
		{Name: "nested lines stay lines", File: "{\"p\":[1,2]}\n{\"p\":[3,5]}\n", Want: "p.1[1 3] p.2[2 5]", Silent: true},
		{Name: "cut short", File: "{\"x\":[1,2],\n\"y\":[3,", Refuses: readtest.Parts("cut short", "line 2")},
		{Name: "nothing in it", File: `{"data":[]}`, Refuses: readtest.Parts("no data rows")},
		{Name: "deep arrays", File: `{"a":` + strings.Repeat("[", 1e6), Refuses: readtest.Parts("32 deep")},
		{Name: "Shift JIS", File: "[{\"t\":\"\x95\\\",\"x\":1},{\"t\":\"a\",\"x\":2}]", Refuses: readtest.Parts("--encoding")},
		{Name: "Shift JIS, as told", File: "[{\"t\":\"\x95\\\",\"x\":1},{\"t\":\"a\",\"x\":2}]", Options: datasets.Options{Encoding: "shift_jis"}, Want: "x[1 2]"},
	})
}

func TestJSONOnOneLongLine(t *testing.T) {
	const n = 120_000
	list := func(format string) string {
		return strings.ReplaceAll(strings.TrimSpace(readtest.Lines("", n, func(i int) string { return fmt.Sprintf(format, i) })), "\n", ",")
	}
	for name, file := range map[string]string{
		"columns": `{"x":{` + list(`"%[1]d":%[1]d.5`) + `}}`,
		"lists":   `{"x":[` + list(`%d.500000`) + `]}`,
		"wrapped": `{"data":[` + list(`{"t":"a remark of some length","x":%d.5}`) + `]}`,
		"named":   `[` + list(`["a",%d.5]`) + `]`,
		"bare":    `[` + list(`[1,%d.5]`) + `]`,
	} {
		table := readtest.Table(t, file, datasets.Options{})
		if last := table.Columns[len(table.Columns)-1]; table.Rows() != n || last.Min != 0.5 || last.Max != n-0.5 {
			t.Errorf("%s: got %d rows from %v to %v", name, table.Rows(), last.Min, last.Max)
		}
	}
}

// TestJumbledDocuments reaches more layouts than random bytes do, since these are all sound JSON.
func TestJumbledDocuments(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(from ...string) string { return from[random.IntN(len(from))] }
	var value func(depth int) string
	value = func(depth int) string {
		if depth == 0 {
			return pick("1", "2.5", "null", `"a"`, `""`, "true", "[]", "{}", `"\u001b"`)
		}
		items, isObject := make([]string, random.IntN(4)), random.IntN(2) == 0
		for i := range items {
			items[i] = value(depth - 1 - random.IntN(depth)/2)
			if isObject {
				items[i] = fmt.Sprintf("%q:%s", pick("0", "1", "x", "", "data", "columns", "index", "name", "schema"), items[i])
			}
		}
		if isObject {
			return "{" + strings.Join(items, ",") + "}"
		}
		return "[" + strings.Join(items, pick(",", ",\n")) + "]"
	}
	for range *jumbles {
		file := value(1 + random.IntN(4))
		readtest.CheckFile(t, []byte(file), uint8(random.IntN(3)))
		if t.Failed() {
			t.Fatalf("in %s", file)
		}
	}
}

func FuzzJSON(f *testing.F) {
	for _, seed := range []string{
		`{"x":{"0":1,"1":null},"y":{"1":"a","0":[1]}}`, `{"a":{"x":1,"y":2},"b":{"x":3},"c":{}}`, `{"x":[1,2],"t":["a",{}],"n":2}`,
		`{"columns":[["a",1],{"name":"b"}],"index":[0,1],"data":[[1,2],[3,[4]]]}`, `{"r":{"d":[{"x":1},{"x":2}]},"m":{}}`, `[["a",1],["b",2]]`,
	} {
		f.Add([]byte(seed), uint8(0))
	}
	f.Fuzz(readtest.CheckFile)
}

var jumbles = flag.Int("jumbles", 500, "how many documents TestJumbledDocuments tries")
