package delimited_test

import (
	"testing"

	"github.com/kstep/kstep/datasets/internal/readtest"
)

func TestPrintedTablesAreReadInPlace(t *testing.T) {
	var cases []readtest.Case
	for file, want := range map[string]string{
		"     x    y                  at\n0  1.5  2.0 2024-01-06 10:30:00\n1  3.0  4.5 2024-01-06 11:30:00\n2  5.0  7.0 2024-01-06 12:30:00\n": readtest.XY,
		"    x                  at   y\n1 1.5 2024-01-06 10:30:00 2.0\n2 3.0 2024-01-06 11:30:00 4.5\n3 5.0 2024-01-06 12:30:00 7.0\n":         readtest.XY,
		"       x    y\ng n          \na 1  1.5  2.0\n  2  3.0  4.5\nb 1  5.0  7.0\n":                                                          readtest.XY,
		"x   y   Team       Conf\n1.5 2   North St   A\n3   4.5 Hill       B\n5   7   Port Royal C\n":                                          readtest.XY,
		"# A tibble: 3 × 2\n      x     y\n  <dbl> <dbl>\n1   1.5   2  \n2   3     4.5\n3   5     7  \n":                                       readtest.XY,
		"   my x    y\n0   1.5  2.0\n1   3.0  4.5\n2   5.0  7.0\n":                                                                             "my x[1.5 3 5] y[2 4.5 7]",
		"     0    1\n4  1.5  2.0\n0  3.0  4.5\n9  5.0  7.0\n":                                                                                 "0[1.5 3 5] 1[2 4.5 7]",
		"0    1.5\n1    3.0\n2    5.0\nName: x, dtype: float64\n":                                                                              "V2[1.5 3 5]",
		"array([[1.5, 2. ],\n       [3. , 4.5],\n       [5. , 7. ]], dtype=float32)\n":                                                         readtest.Headless,
		">>> a\narray([[1.5, 2. ],\n       [3. , 4.5],\n       [5. , 7. ]])\n":                                                                 readtest.Headless,
		"X = np.array([[1.5, 2], [3, 4.5], [5, 7]])\n":                                                                                         readtest.Headless,
		"X = np.array([[1.5, 2], [3, 4.5], [5, 7]])  # three points\n":                                                                         readtest.Headless,
		"[[1.5\n  2. ]\n [3.\n  4.5]\n [5.\n  7. ]]\n":                                                                                         readtest.Headless,
		"x,y,t\n1.5,2,...\n3,4.5,...\n5,7,...\n":                                                                                               readtest.XY,
		"x t y\n1.5 ... 2\n3 ... 4.5\n5 ... 7\n":                                                                                               readtest.XY,
		"1.5,2,10:30\n3,4.5,11:30\n5,7,12:45\n":                                                                                                readtest.Headless,
	} {
		cases = append(cases, readtest.Case{Name: file, File: file, Want: want})
	}
	readtest.Run(t, cases)
}

func TestWhatWouldPassForATableIsRefused(t *testing.T) {
	var cases []readtest.Case
	for file, cause := range map[string]string{
		"      a     b\n0   1.5   2.5\n..  ...   ...\n99  9.5   7.5\n":         "truncated",
		"     a  ...    z\n0  1.5  ...  2.5\n1  9.5  ...  7.5\n":               "truncated",
		"array([[1., 2.],\n       ...,\n       [5., 9.]])\n":                   "truncated",
		"[[1. 2. ... 3.]\n [5. 9. ... 4.]]\n":                                  "truncated",
		"  x y\n1 1 2\n2 3 4\n [ reached 'max' / getOption(\"max.print\") ]\n": "truncated",
		"  x y\n1 1 2\n2 3 4\n# ℹ 140 more rows\n":                             "truncated",
		"     x y\n  1: 1 2\n ---    \n150: 3 4\n":                             "truncated",
		"  a b\n1 1 2\n2 3 4\n  c d\n1 5 6\n2 7 9\n":                           "wrapped",
		"[1] 1 2 3\n[4] 4 5 7\n":                                               "wrapped",
		"%%MatrixMarket matrix array real general\n2 1\n1.5\n2.5\n":            "Matrix Market",
		"4 3 6\n1 1 5\n2 1 3\n2 2 7\n3 3 1\n4 2 2\n4 3 6\n":                    "Matrix Market",
		"+1 1:0.5 3:25\n-1 2:11 3:40\n":                                        "libsvm",
		"  (0, 1)\t5.0\n  (1, 0)\t2.5\n":                                       "sparse",
		"3\n4\n4\n1 1 2\n1 3 1\n2 2 1\n3 4 5\n":                                "sparse",
		"#1.3\n2\t1\t0\t1\nid\ts1\ndose\t10\ng1\t1.5\ng2\t3.5\n":               "GCT 1.3",
		"MATLAB 5.0 MAT-file, Platform: posix\x00\x01IM":                       "MATLAB",
	} {
		cases = append(cases, readtest.Case{Name: file, File: file, Refuses: readtest.Parts(cause)})
	}
	readtest.Run(t, cases)
}
