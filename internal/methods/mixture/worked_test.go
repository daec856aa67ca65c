package mixture

import (
	"math"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/method/methodtest"
)

// The clusters {1, 2, 3} and {5, 7, 8} have means 2 and 20/3, and variances 2/3 and 14/9. At 3, half of the first density
// is exp(-3/4)/√(4π/3)/2 = 0.1154, and half of the second is exp(-121/28)/√(28π/9)/2 = 0.002124.
func TestAMixtureIsWorkedOut(t *testing.T) {
	const exercise = "data 1, 2, 3, 5, 7, 8|method gmm|centers 2;7"
	got := strings.Join(strings.Fields(methodtest.Whole(t, Method{}, exercise+"|max-iter 7|tol 0", "").Text(200)), " ")
	for _, want := range []string{
		"Component 2: weight = 3/6 = 0.5 mean of x = 6.6667 variance = 1.5556",
		"3 3 0.115 0.00212 0.982 0.018 1",
		"shares = 1.000 + 0.999 + 0.982 + 0.004 + 0.000 + 0.000 = 2.9856 weight = 2.9856/6 = 0.4976",
		"(1.000×1 + 0.999×2 + 0.982×3 + 0.004×5 + 0.000×7 + 0.000×8)/2.9856 = 1.9983",
		"After 2 more iterations",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("want %q in\n%s", want, got)
		}
	}

	solution := methodtest.Solve(t, exercise, "")
	frame, err := solution.Run.Frame(t.Context(), 2)
	analysistest.Must(t, err)
	blocks, err := Method{}.ExplainRow(solution.Arithmetic, frame, 2)
	analysistest.Must(t, err)
	got = blocks.Text(80)
	for _, want := range []string{"1 0.5 × 0.231 ≈ 0.115", "sum 0.118", "1 takes 98.2%, at 1.22 SD", "2 takes 1.8%, at 2.94 SD", "have moved since"} {
		if !strings.Contains(got, want) {
			t.Errorf("want %q in\n%s", want, got)
		}
	}
}

func TestADensityMayBeBeyondAFloat(t *testing.T) {
	for log, want := range map[float64]string{math.Log(0.25): "0.25", math.Log(3) - 1000*math.Ln10: "3e-1000", math.Log(2) + 400*math.Ln10: "2e400", math.Inf(-1): "0"} {
		if got := density(log); got != want {
			t.Errorf("the density with log %v is written %s, want %s", log, got, want)
		}
	}
}

func TestProductsKeepTheirSignsInLaTeX(t *testing.T) {
	methodtest.SaysInOrder(t, methodtest.Whole(t, Method{}, "data 1, 2, 3, 5, 7, 8|method gmm|centers 2;7", "").LaTeX(), `1.000\times 1 + 0.999\times 2`)
}
