package datasets_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
)

func TestJSON(t *testing.T) {
	runCases(t, []readCase{
		{name: "lines", file: "{\"x\":1.5,\"y\":2}\n\n{\"y\":4.5,\"x\":3}\n{\"x\":\"5\",\"y\":7e0}", want: xy, silent: true},
		{name: "an array", file: "// dump\n[\n {\"x\": 1.5, \"y\": 2},\n {\"x\": 3, \"y\": 4.5,},\n {\"\\u0078\": 5, \"y\": 7},\n]\n", want: xy, silent: true},
		{name: "missing", file: `[{"x":1},{"x":null},{},{"x":NaN},{"x":2},{"x":4}]`, want: "x[1 2 4]", says: parts("3 of 6")},
		{name: "nested", file: `[{"a":{"x":1},"p":[1,2],"t":["}"]},{"a":{"x":3},"p":[4,6],"t":[]}]`, want: "a.x[1 3] p.1[1 4] p.2[2 6]"},
		{name: "numbers need no guess", file: `[{"x":1.234,"y":"0,5"},{"x":2.345,"y":"1,5"}]`, want: "x[1.234 2.345] y[0.5 1.5]"},
		{name: "a stray word", file: "{\"x\":1}\n{\"x\":true}\n{\"x\":3}\n", want: "x[1 3]", says: parts(`"true" on line 2`)},
		{name: "broken", file: "{\"x\":1}\n{\"x\" 2}\n", refuses: parts("line 2")},
		{name: "cut short", file: `[{"x":1},{"x":2}`, refuses: parts("cut short")},
		{name: "wrapped", file: `{"data":[{"x":1},{"x":2}]}`, want: "x[1 2]", says: parts(`key "data"`)},
		{name: "arrays of numbers", file: "[[1.5,2],[3,4.5],[5,7]]", want: headless},
		{name: "other arrays", file: `[["a",2],["b",4]]`, want: "V2[2 4]"},
		{name: "no objects", file: `[]`, refuses: parts("no data rows")},
		{name: "too deep", file: strings.Repeat(`{"a":`, 10_000), refuses: parts("32 deep")},
		{name: "a name in brackets", file: "[x],[y]\n1,2\n3,5\n", want: "[x][1 3] [y][2 5]"},
	})
}

func TestALateJSONKeyIsReported(t *testing.T) {
	padding := strings.Repeat("a", 1000)
	file := lines("", 4300, func(i int) string { return fmt.Sprintf(`{"x":%d,"t":"%s"}`, i%7, padding) }) + `{"x":1,"late":2}`
	table := mustRead(t, file, datasets.Options{})
	if table.Rows() != 4301 {
		t.Errorf("got %d rows, want 4301", table.Rows())
	}
	wantParts(t, strings.Join(table.Notes, "\n"), parts("line 4301", "late"))
}

func TestJSONLayouts(t *testing.T) {
	const objects, arrays = `[{"x":1.5,"y":2},{"x":3,"y":4.5},{"x":5,"y":7}]`, `[[1.5,2],[3,4.5],[5,7]]`
	const named = "V2[1.5 3 5] V3[2 4.5 7]"
	runCases(t, []readCase{
		{name: "columns", file: `{"x":{"0":1.5,"1":3,"2":5},"y":{"0":2,"1":4.5,"2":7}}`, want: xy, says: parts("as a column")},
		{name: "columns with named rows", file: `{"x":{"a":1.5,"b":3,"c":5},"y":{"c":7,"d":1,"a":2,"b":4.5}}`, want: xy, says: parts("1 of 4 rows")},
		{name: "more columns than rows", file: `{"a":{"0":1,"1":2},"b":{"0":3,"1":5},"c":{"0":4,"1":0}}`, want: "a[1 2] b[3 5] c[4 0]"},
		{name: "more columns than the rows that were kept", want: "a[1 2 3 4] b[3 5 1 1] c[4 0 2 2] d[1 0 0 7] e[9 8 7 5]",
			file: `{"a":{"5":1,"0":2,"2":3,"6":4},"b":{"5":3,"0":5,"2":1,"6":1},"c":{"5":4,"0":0,"2":2,"6":2},"d":{"5":1,"0":0,"2":0,"6":7},"e":{"5":9,"0":8,"2":7,"6":5}}`},
		{name: "quarters as columns", want: "1[1 3 4 1 9] 2[2 5 0 0 8] 3[3 1 2 0 7] 4[4 1 2 7 5]",
			file: `{"a":{"1":1,"2":2,"3":3,"4":4},"b":{"1":3,"2":5,"3":1,"4":1},"c":{"1":4,"2":0,"3":2,"4":2},"d":{"1":1,"2":0,"3":0,"4":7},"e":{"1":9,"2":8,"3":7,"4":5}}`},
		{name: "numbered columns", file: `{"0":{"0":1.5,"1":3,"2":5},"1":{"0":2,"1":4.5,"2":7}}`, want: "0[1.5 3 5] 1[2 4.5 7]"},
		{name: "one column", file: `{"x":{"0":1,"1":4}}`, want: "x[1 4]"},
		{name: "square, with a column of text", file: `{"t":{"a":"p","b":"q","c":"r"},"x":{"a":1.5,"b":3,"c":5},"y":{"a":2,"b":4.5,"c":7}}`, want: xy},
		{name: "index", file: `{"0":{"x":1.5,"y":2},"1":{"x":3,"y":4.5},"2":{"x":5,"y":7}}`, want: xy, says: parts("as a row")},
		{name: "index with names", file: `{"a":{"t":"p","x":1.5,"y":2},"b":{"t":"q","x":3,"y":4.5},"c":{"t":"r","x":5,"y":7}}`, want: xy},
		{name: "split", file: `{"columns":["x","y"],"index":[7,1,4],"data":` + arrays + `}`, want: xy},
		{name: "split and square", file: `{"columns":["x","y"],"index":[0,1],"data":[[1,2],[3,5]]}`, want: "x[1 3] y[2 5]"},
		{name: "split with levels", file: `{"columns":[["a",1],["a",2]],"data":` + arrays + `}`, want: "a 1[1.5 3 5] a 2[2 4.5 7]"},
		{name: "table", file: `{"schema":{"fields":[{"name":"x","type":"number"},{"name":"y","type":"number"}],"pandas_version":"1.4.0"},"data":` + objects + `}`, want: xy},
		{name: "values, indented", file: "[\n [\n  1.5,\n  2\n ],\n [\n  3,\n  4.5\n ],\n [\n  5,\n  7\n ]\n]", want: headless},
		{name: "lists", file: "{\n\"t\": [\"a\",\"b\",\"c\",\"d\"],\n\"x\": [1.5,3,5,NaN], \"y\": [2,4.5,7,null], \"unit\": \"m\"}", want: xy},
		{name: "lists of unequal length", file: `{"x":[1,2,3],"y":[1,2]}`, refuses: parts(`"x" has 3 values`, `"y" has 2`)},
		{name: "a list for each point", file: `{"a":[1,2],"b":[3,4],"c":[5,6],"d":[7,9],"e":[0,0]}`, want: "V2[1 3 5 7 0] V3[2 4 6 9 0]"},
		{name: "rows and their classes", file: `{"data":` + arrays + `,"target":[0,1,0],"feature_names":["x","y"]}`, want: xy + " target:[0 1]"},
		{name: "described columns", file: `{"fields":[{"type":"n","name":"x"},{"type":"n","name":"y"}],"rows":` + arrays + `}`, want: xy},
		{name: "under two keys", file: `{"ok":true,"meta":{"page":1},"result":{"total":3,"items":` + objects + `}}`, want: xy, says: parts(`"items"`, `"meta"`)},
		{name: "lists under a key", file: `{"data":{"x":[1.5,3,5],"y":[2,4.5,7]}}`, want: xy},
		{name: "two tables", file: `{"test":[{"x":1},{"x":2}],"train":` + objects + `}`, want: xy, says: parts(`"test"`, "--sheet")},
		{name: "the other one", file: `{"test":[{"x":1},{"x":2}],"train":` + objects + `}`, options: datasets.Options{Sheet: "test"}, want: "x[1 2]"},
		{name: "no such key", file: `{"train":` + objects + `}`, options: datasets.Options{Sheet: "test"}, refuses: parts("--sheet")},
		{name: "names first", file: `[["a",1.5,2],["b",3,4.5],["c",5,7]]`, want: named},
		{name: "names and points", file: `[["a",[1.5,2]],["b",[3,4.5]],["c",[5,7]]]`, want: named},
		{name: "one array to a line", file: "[\"a\",1.5,2]\n[\"b\",3,4.5]\n[\"c\",5,7]\n", want: named},
		{name: "a header first", file: `[["x","y"],[1.5,2],[3,4.5],[5,7]]`, want: xy, silent: true},
		{name: "nested lines stay lines", file: "{\"p\":[1,2]}\n{\"p\":[3,5]}\n", want: "p.1[1 3] p.2[2 5]", silent: true},
		{name: "cut short", file: "{\"x\":[1,2],\n\"y\":[3,", refuses: parts("cut short", "line 2")},
		{name: "nothing in it", file: `{"data":[]}`, refuses: parts("no data rows")},
		{name: "deep arrays", file: `{"a":` + strings.Repeat("[", 1e6), refuses: parts("32 deep")},
		{name: "Shift JIS", file: "[{\"t\":\"\x95\\\",\"x\":1},{\"t\":\"a\",\"x\":2}]", refuses: parts("--encoding")},
		{name: "Shift JIS, as told", file: "[{\"t\":\"\x95\\\",\"x\":1},{\"t\":\"a\",\"x\":2}]", options: datasets.Options{Encoding: "shift_jis"}, want: "x[1 2]"},
	})
}

func TestJSONOnOneLongLine(t *testing.T) {
	const n = 120_000
	list := func(format string) string {
		return strings.ReplaceAll(strings.TrimSpace(lines("", n, func(i int) string { return fmt.Sprintf(format, i) })), "\n", ",")
	}
	for name, file := range map[string]string{
		"columns": `{"x":{` + list(`"%[1]d":%[1]d.5`) + `}}`,
		"lists":   `{"x":[` + list(`%d.500000`) + `]}`,
		"wrapped": `{"data":[` + list(`{"t":"a remark of some length","x":%d.5}`) + `]}`,
		"named":   `[` + list(`["a",%d.5]`) + `]`,
		"bare":    `[` + list(`[1,%d.5]`) + `]`,
	} {
		table := mustRead(t, file, datasets.Options{})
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
		checkFile(t, []byte(file), uint8(random.IntN(3)))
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
	f.Fuzz(checkFile)
}
