package script_test

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/script"
	"github.com/kstep/kstep/internal/script/scripttest"
)

// stub is a method whose call only checks that x is the space that kstep fitted.
type stub struct{ method.Method }

func (stub) InR(f analysis.Fit) ([]string, error) {
	want := script.RVector(slices.Concat(f.Problem.Matrix.Columns...))
	return []string{"stopifnot(all.equal(as.numeric(as.matrix(x)), " + want + ", tolerance = 1e-10))"}, nil
}

func (stub) InPython(f analysis.Fit) ([]string, error) {
	want := script.PythonList(slices.Concat(f.Problem.Matrix.Columns...))
	return []string{"np.testing.assert_allclose(np.asarray(x).T.ravel(), " + want + ", rtol=1e-10, atol=1e-10)"}, nil
}

var files = map[string]string{
	"genes.csv":              "gene,p,q,r,s\na,1,2,9,4\nb,5,6,8,NA\nsex,m,m,male,male\nc,3,3.5,8,1\n",
	"plain.csv":              "name,x,y,same\na,1,1.5,7\nb,2,1,7\nc,NA,3,7\nd,8,9,7\ne,9.5,8,7\nf,,1,7\ng,4,4.2,7\nh,3,0,7\n",
	"kinds.csv":              "x,kind,answer,y\n1,a b,TRUE,3\n2.5,c,None,1\n,a b,TRUE,4\n9,,FALSE,8.5\n12,c,,7\n4.25,c,FALSE,2\n30,a b,None,9\n",
	"flags.csv":              "x,paid,late,y\n1,0,1,3\n2.5,0,,1\n4,1,0,4\n9,0,0,8.5\n12,0,1,7\n30,0,0,9\n",
	"codes.csv":              "x,code\n1,007\n2,7\n3,010\n9,7.0\n8,010\n7,007\n",
	"gaps.csv":               "x,land,y\n1,NA,7\n-999,EU,2\n8,NA,3\n9,EU,4\n",
	"titled.csv":             "9,9\r\n\nx,y\n1,2\n3,1\n8,9\n",
	"quoted.csv":             "\"9\nx,y\n1,2\n3,1\n8,9\n",
	"large.csv":              "a,b\n-2000000000,1\n-1900000000,2\n1900000000,8\n2000000000,9\n",
	"bare.txt":               "1.5\t10\n2.5\t11\n9\t3\n8\t2.5\n7.5\t1\n",
	"comma.csv":              "x;y\n1,5;2\n2,5;1\n9,25;8\n8;9,5\n7;7\n",
	"odd.csv":                "\ufeffa b,a b,\"it's \"\"c\"\"\",\r\n 1.5,0.00000000000000000012,NA,1\r\n2.25 ,0.00000000000000000031,4,2\r\n\r\n9,0.00000000000000000095,,4\r\n8,0.00000000000000000087,1,9\r\n3,0.00000000000000000007,2,3\r\n",
	"rows.json":              `[{"a\"\\": 1, "é": 2}, {"a\"\\": 2.5, "é": null}, {"a\"\\": 8, "é": 1}, {"a\"\\": 9.5, "é": 3}]`,
	"money.csv":              "price,n\n\"$1,200.50\",1\n$950.00,7\n$20.25,3\n$35.00,9\n$10.00,4\n",
	"~a\"b\\c\x1b'); q(.csv": "v\n1.5\n2\n9\n10\n",
}

type example struct{ data, changes, has string }

var inR = []example{
	{"wine", "k=3 scale=z", `read.csv("wine.csv")`},
	{"make_moons(9, noise=0.1, random_state=0)", "k=2", "x <- cbind("},
	{"genes.csv", "k=2 transpose=on", "t(x[2:ncol(x)])"},
	{"genes.csv", "k=2 transpose=on encode=all", "cbind"},
	{"titled.csv", "k=2 skip=2", "skip = 2"},
	{"quoted.csv", "k=2 skip=1", "c(1, 3, 8)"},
	{"gaps.csv", "k=2", "c(1, 8, 9)"},
	{"gaps.csv", "k=2 missing=median", "x"},
	{"gaps.csv", "k=2 like=r", `("gaps.csv")`},
	{"gaps.csv", `k=2 na=""`, `("gaps.csv")`},
	{"gaps.csv", `k=2 na="" encode=land`, "land=NA"},
	{"gaps.csv", "k=2 na=7", "-999, 8, 9"},
	{"flags.csv", "k=2 scale=z", "x[, c(1, 4)] <- scale(x[, c(1, 4), drop = FALSE])"},
	{"flags.csv", "k=2 scale=z columns=x,paid", "x[, c(1)] <- scale("},
	{"flags.csv", "k=2 scale=z columns=paid,late", "na.omit(x)"},
	{"flags.csv", "k=2 scale=z like=r", "x <- scale(x)"},
	{"flags.csv", "k=2 scale=z missing=mean clip=20 log=all components=3", "x[, c(1, 4)] <- scale("},
	{"plain.csv", "k=2", `read.csv("plain.csv")[, c(2, 3)]`},
	{"plain.csv", "columns=y,same,x scale=z centers=1,7,1;9,7,9", "scale(x, center = "},
	{"large.csv", "k=2 scale=range", "diff(as.double(range(v)))"},
	{"iris", "k=3 exclude=1,Sepal.Width", `x <- iris[, c("Petal.Length", "Petal.Width")]`},
	{"penguins", "k=4 drop-rows=1,9 encode=island,sex missing=median clip=2.5 log=body_mass_g scale=z components=3", "x <- x[-c(1, 9), , drop = FALSE]"},
	{"penguins", "k=3 encode=year,sex log=all scale=range", "c(2007, 2008, 2009), \"==\""},
	{"iris", "encode=Species columns=1 centers=5,1,0,0;6,0,0.5,0.5", "as.matrix(x[c(1)])"},
	{"usarrests", "clip=10 log=all scale=z components=2 centers=2,60,50,9;12,280,70,30 max-iter=50", "x <- log1p(x)"},
	{"faithful", "k=3 scale=z components=1 init=random-partition", "prcomp(x, rank. = 1)"},
	{"kinds.csv", "k=2 encode=kind missing=mean log=x", "na.strings = c(\"NA\", \"\")"},
	{"kinds.csv", "k=2 encode=kind drop-rows=2 clip=20", "quantile(v, c(0.2, 0.8))"},
	{"kinds.csv", "k=2 encode=answer missing=median drop-rows=1 scale=z", "c(2.5, NA, "},
	{"bare.txt", "k=2", "c(1.5, 2.5, 9, 8, 7.5)"},
	{"comma.csv", "k=2 scale=z", "c(1.5, 2.5, 9.25, 8, 7)"},
	{"money.csv", "k=2", "c(1200.5, 950, 20.25, 35, 10)"},
	{"iris.csv", "k=3 sample=40", "x <- cbind("},
	{"~a\"b\\c\x1b'); q(.csv", "k=2", `read.csv("./~a\"b\\c\x1b'); q(.csv")`},
	{"odd.csv", "k=2 columns=1,2,3 scale=z", `read.csv("odd.csv")`},
	{"codes.csv", "k=2 encode=code", "code"},
}

var inPython = []example{
	{"wine", "k=3 scale=z", "load_wine("},
	{"X, y = make_moons([4, 5], noise=0.1, random_state=0)", "k=2 drop-rows=2", "make_moons(n_samples=(4, 5), noise"},
	{"make_blobs(9, 3, center_box=[0, 5], return_centers=True, random_state=7)", "k=2 columns=1,3", "import make_blobs"},
	{"genes.csv", "k=2 transpose=on drop-rows=q", ".iloc[:, 1:].T"},
	{"titled.csv", "k=2 skip=2", "skiprows=2"},
	{"gaps.csv", "k=2", "[1, 8, 9]"},
	{"gaps.csv", "k=2 missing=median", "x"},
	{"gaps.csv", "k=2 like=r", `("gaps.csv")`},
	{"gaps.csv", `k=2 na=""`, `("gaps.csv")`},
	{"gaps.csv", `k=2 na="" encode=land`, "land=NA"},
	{"gaps.csv", "k=2 na=7", "-999, 8, 9"},
	{"flags.csv", "k=2 scale=z", "some = x.columns[[0, 3]]"},
	{"flags.csv", "k=2 scale=z columns=paid,late", "x.dropna()"},
	{"flags.csv", "k=2 scale=z like=sklearn", "x = StandardScaler()"},
	{"flags.csv", "k=2 scale=z missing=mean clip=20 log=all components=3", "x[some].std()"},
	{"plain.csv", "k=2", `pd.read_csv("plain.csv").iloc[:, [1, 2]]`},
	{"plain.csv", "columns=y,same,x scale=z centers=1,7,1;9,7,9", "x = (x - ["},
	{"large.csv", "k=2 scale=range", "MinMaxScaler"},
	{"penguins", "k=4 drop-rows=1,9 encode=island,sex missing=median clip=2.5 log=body_mass_g scale=z components=3", "x = x.drop(index=[0, 8])"},
	{"penguins", "k=3 encode=year,sex log=all scale=range", "[2007, 2008, 2009])"},
	{"iris", "encode=Species columns=1 centers=5,1,0,0;6,0,0.5,0.5", "pd.read_csv(\"iris.csv\")"},
	{"usarrests", "clip=10 log=all scale=z components=2 centers=2,60,50,9;12,280,70,30 max-iter=50", "x = np.log1p(x)"},
	{"faithful", "k=3 scale=z components=1 init=random-partition", "PCA(n_components=1,"},
	{"kinds.csv", "k=2 encode=kind missing=mean log=x", "x.fillna(x.mean())"},
	{"kinds.csv", "k=2 encode=kind drop-rows=2 clip=20", "v.quantile([0.2, 0.8])"},
	{"kinds.csv", "k=2 encode=answer missing=median drop-rows=1 scale=z", "[2.5, np.nan, "},
	{"bare.txt", "k=2", "[1.5, 2.5, 9, 8, 7.5]"},
	{"comma.csv", "k=2 scale=z", "[1.5, 2.5, 9.25, 8, 7]"},
	{"odd.csv", "k=2 columns=1,2,3 scale=z", `"odd.csv", float_precision="round_trip"`},
	{"rows.json", "k=2", `"a\"\\": [1, 8, 9.5],`},
	{"money.csv", "k=2", `"price": [1200.5, 950, 20.25, 35, 10],`},
	{"~a\"b\\c\x1b'); q(.csv", "k=2", `read_csv("./~a\"b\\c\x1b'); q(.csv")`},
	{"codes.csv", "k=2 encode=code", "code"},
}

func TestRLoadsTheFittedSpace(t *testing.T) { testLoading(t, script.R, inR) }

func TestPythonLoadsTheFittedSpace(t *testing.T) { testLoading(t, script.Python, inPython) }

func testLoading(t *testing.T, language *script.Language, examples []example) {
	scripttest.InFolder(t)
	for name, content := range files {
		if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
			t.Skipf("this file system refuses the name %q", name)
		}
	}
	var programs []string
	for _, e := range examples {
		code, err := language.Script(t.Context(), stub{}, scripttest.Fit(t, e.data, e.changes))
		if err != nil || !strings.Contains(code, e.has) {
			t.Errorf("%q %s: want %s in\n%s%v", e.data, e.changes, e.has, code, err)
		}
		programs = append(programs, code)
	}
	scripttest.Run(t, language, programs)
}

func TestOnlyPlainCSVIsRead(t *testing.T) {
	for _, c := range []struct {
		name, content, changes string
		plain                  bool
	}{
		{"a.csv", "x,y\n1,2\n3,NA\n,6\n7,8\n9,1\n", "", true},
		{"a.csv", "\"\",\"x\"\r\n\"p, q\",1.5\r\n\"r\",2e3\r\n\"s\",-4", "", true},
		{"a.csv.gz", "x,y\n1,2\n3,4\n7,8\n", "", false},
		{"a.csv", "1,2\n3,4\n7,8\n", "", false},
		{"a.csv", " \n1\n3\n7\n", "", false},
		{"a.csv", "x\n1\n\"\"\n3\n7\n", "", false},
		{"a.csv", "A title\nx,y\n1,2\n3,4\n7,8\n", "", false},
		{"a.csv", "x;y\n1;2\n3;4\n7;8\n", "", false},
		{"a.csv", "x,y\n1,2\n3,?\n7,8\n9,1\n", "", false},
		{"a.csv", "x,y\n1,\"2,5\"\n3,\"4,25\"\n7,8\n", "", false},
		{"a.csv", "x,note\n1,\"a\\\"\n3,b\n7,c\n", "", false},
		{"a.csv", "x,kind\n1,None\n3,b\n7,b\n", "encode=kind", false},
	} {
		fit := scripttest.Fit(t, analysistest.File(t, c.name, c.content), "k=2 "+c.changes)
		for language, read := range map[*script.Language]string{script.R: "read.csv(", script.Python: "read_csv("} {
			code, err := language.Script(t.Context(), stub{}, fit)
			if err != nil || strings.Contains(code, read) != c.plain {
				t.Errorf("%s holding %q:\n%s%v", c.name, c.content, code, err)
			}
		}
	}
}

func TestAFileThatChangedIsNotRead(t *testing.T) {
	for _, changed := range []string{"x\n1\n3\n8\n", "x\n1\n3\n", "x\n1\n3\n7\n9\n"} {
		path := analysistest.File(t, "a.csv", "x\n1\n3\n7\n")
		fit := scripttest.Fit(t, path, "k=2")
		analysistest.Must(t, os.WriteFile(path, []byte(changed), 0o644))
		if code, err := script.R.Script(t.Context(), stub{}, fit); err != nil || strings.Contains(code, "read.csv") {
			t.Errorf("%q:\n%s%v", changed, code, err)
		}
	}
}

func TestBothRemediesForTooManyRowsWork(t *testing.T) {
	large := analysistest.File(t, "large.csv", "price,n\n"+strings.Repeat("$1.50,1\n$2.50,4\n", 12_501))
	_, err := script.R.Script(t.Context(), stub{}, scripttest.Fit(t, large, "k=2"))
	for _, want := range []string{`"$1.50" in row 1 of "price"`, "too many to write out", "sample to 25000", "plain CSV"} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	plain := analysistest.File(t, "plain.csv", "price,n\n"+strings.Repeat("1.50,1\n2.50,4\n", 12_501))
	for data, changes := range map[string]string{large: "k=2 sample=25000", plain: "k=2"} {
		_, err := script.R.Script(t.Context(), stub{}, scripttest.Fit(t, data, changes))
		analysistest.Must(t, err)
	}
}

func TestAMethodWithoutACallIsRefused(t *testing.T) {
	for language, want := range map[*script.Language]string{script.R: "no R call", script.Python: "no Python call"} {
		_, err := language.Script(t.Context(), struct{ method.Method }{}, scripttest.Fit(t, "iris", "k=3"))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestCheckingAFileForRCanBeCancelled(t *testing.T) {
	fit := scripttest.Fit(t, analysistest.File(t, "points.csv", "size,a|b\n1,1\n2,1\nNA,2\n4,3\n5,4\n"), "k=2")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := script.R.Script(ctx, stub{}, fit); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
