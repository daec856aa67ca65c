package choose

import "testing"

func TestElbowDoesNotDependOnWhereTheCurveEnds(t *testing.T) {
	for _, test := range []struct {
		name  string
		curve wssCurve
		want  int
	}{
		{"separated", wssCurve{304700, 138900, 65850, 21130, 18680, 16440, 14580, 12860, 11550, 10500, 9366}, 4},
		{"overlapping", wssCurve{504500, 207800, 51980, 27670, 23430, 20210, 17450, 15040, 13320, 11980, 10710}, 4},
		{"ruspini", wssCurve{244400, 89340, 51060, 12880, 10130, 8575, 7126, 6150, 5294, 4616, 3897}, 4},
		{"faithful", wssCurve{50440, 8902, 5189, 2942, 2028, 1459, 1010, 797.3, 649.4, 534, 460.5}, 2},
		{"iris", wssCurve{681.4, 152.3, 78.85, 57.23, 46.45, 39.04, 34.3, 29.99, 27.86, 25.83, 24.21}, 3},
		{"line", wssCurve{5671, 297.7, 58.09, 35.94, 24.72, 17.89, 12.68, 8.131, 6.453, 5.407, 4.614}, 3},
		{"xclara", wssCurve{5.03e+06, 2.31e+06, 611600, 535400, 468800, 407700, 358700, 311600, 271600, 250900, 231300}, 3},
		{"uniform line", wssCurve{16.45, 3.971, 1.659, 0.8874, 0.6386, 0.4321, 0.3037, 0.2171, 0.1764, 0.1543, 0.1133}, 0},
		{"uniform square", wssCurve{85.35, 52.1, 32.56, 20.39, 17.11, 14.41, 11.99, 9.99, 8.817, 7.974, 7.148}, 0},
		{"one normal group", wssCurve{1015, 659.1, 454.8, 350.3, 295.2, 248.5, 218.6, 185.9, 166.3, 152, 137.6}, 0},
		{"8 groups in 32 columns", wssCurve{19430, 17370, 15560, 14240, 12930, 11860, 10830, 9966, 9862, 9765, 9673}, 8},
	} {
		for end := range len(test.curve) + 1 {
			got := test.curve[:end].elbow()
			if tooShort := end < test.want+3; got != test.want && (got != 0 || !tooShort) {
				t.Errorf("%s up to k = %d: elbow %d, want %d", test.name, end, got, test.want)
			}
		}
	}
}
