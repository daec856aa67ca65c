package typed

import (
	"cmp"
	"fmt"
	"strings"
	"testing"
)

func TestForms(t *testing.T) {
	for want, forms := range map[string][]string{
		"[A1 A2] [[2 10] [-2 5.5]]": {
			"A1(2,10), A2(-2,5.5)", "A1=(2,10) A2=(−2,5.5)", "A1 (2, 10) and A2 (– 2, 5.5).", "A1: [2, 10]; A2: [-2, 11/2]", "A₁ = (2, 10),\r\nA₂ = (-2, 5.5)\n",
			"D = {A1(2;10), A2(-2;5,5)}", "The points: A1(2 10), and A2(-2 5.5)", "A1\t2\t10\nA2\t-2\t5.5", "| A1 | 2 | 10 |\n| A2 | -2 | 5.5 |", "$A1(2,10)$, $A2(-2,5.5)$",
		},
		"[] [[1 4] [1 3]]": {
			"(1,4) (1,3)", "(1,4)(1,3)", "[[1, 4], [1, 3]]", "{(1,4), (1,3)}", "X = np.array([[1., 4.],\n  [1., 3.]])", "<1,4>, <1,3>", "1,4;1,3", "1 4\n1 3", "[1 4; 1 3]",
			"rbind(c(1,4), c(1,3))", "(x=1, y=4), (x=1, y=3)",
		},
		"[] [[6] [12] [-0.5]]": {"6, 12, -0.5", "{6, 12, -.5}", "6 12 -5e-1", "6; 12; −0.5", "6, 12 and -0.5.", "6,\n12, -0.5", "6\n12\n-0.5", "S = [6, 12, -1/2]"},
		"[A B] [[2] [4]]":      {"A=2, B=4", "A(2), B(4)", "A: 2\nB: 4"},
		"[1 2] [[2 3] [4 5]]":  {"1: (2,3), 2: (4,5)", "1(2,3) 2(4,5)"},
		"[] [[2 10]]":          {"(2,10)"},
	} {
		for _, form := range forms {
			points, err := Parse(form)
			if got := fmt.Sprint(points.Names, points.Rows); err != nil || got != want || !Resembles(form) {
				t.Errorf("%q: %s, %v, resembles points %v; want %s", form, got, err, Resembles(form), want)
			}
		}
	}
}

func TestHeadingsNameTheColumns(t *testing.T) {
	for _, form := range []string{"Medicine\tweight\tpH\nA\t1\t1\nB\t2\t1", "weight,pH\n1,1\n2,1"} {
		points, err := Parse(form)
		if got := fmt.Sprint(points.Columns, points.Rows); err != nil || got != "[weight pH] [[1 1] [2 1]]" {
			t.Errorf("%q: %s, %v", form, got, err)
		}
	}
}

func TestErrorsPointAtThePlace(t *testing.T) {
	for form, want := range map[string]string{
		"A(1,2), B(3,4":         `character 9, "B(3,4": this bracket is never closed`,
		"A(1,2, B(3,4), C(5,6)": `character 1, "A(1,2, B(3,4), C…": this bracket is never closed`,
		"A(1,2), B(3), C(5,6)":  `character 9, "B(3), C(5,6)": this point has 1 value, but the first has 2`,
		"(1,2), (3,x), (5,6)":   `character 11, "x), (5,6)": "x" is neither`,
		"(1,2), 3,4), (5,6)":    `character 11, "), (5,6)": ')' does not belong`,
		"(1,2), 3, (5,6)":       `character 8, "3, (5,6)": this number is outside`,
		"A(1,2), (3,4)":         "every point has a name",
		"1, 2.3.4, 5":           `character 4, "2.3.4, 5": this is not a number`,
		"1, 2, 1O, 5":           `character 7`,
		"1,000, 2,000":          "write this one without",
		"1, 2, 1e999":           "not a finite number",
		"1, 2, 1/0":             "not a finite number",
		"(1,2) ()":              "empty",
	} {
		points, err := Parse(form)
		if err = cmp.Or(err, points.Uneven); err == nil || !strings.Contains(err.Error(), want) || !Resembles(form) {
			t.Errorf("%q: %v, resembles points %v; want %s", form, err, Resembles(form), want)
		}
	}
}

func TestFileNamesAreNotPoints(t *testing.T) {
	for _, name := range []string{"irs", "data(1).csv", "results (2)", "1,2.csv", "2024-01-05", "42", "runs/1,2", `C:\data\1, 2`, "week 3", "q1,2", "report 2024 05", "./1,2"} {
		if Resembles(name) {
			t.Errorf("%q resembles points", name)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("A1(2,10), A2 = [2; 5,5] and 3: {1/2}")
	f.Add("p x y\nA 1 2\nB 3 4")
	f.Fuzz(func(t *testing.T, s string) {
		points, err := Parse(s)
		if err != nil {
			return
		}
		for _, row := range points.Rows {
			if len(row) == 0 || (len(row) != len(points.Rows[0]) && points.Uneven == nil) || (points.Names != nil && len(points.Names) != len(points.Rows)) {
				t.Fatalf("%q gives %v", s, points)
			}
		}
	})
}
