package num

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// exactExp sums Taylor's series at x/2²⁰ in 200 bits, and squares the sum twenty times.
func exactExp(x float64) *big.Float {
	number := func(v float64) *big.Float { return big.NewFloat(v).SetPrec(200) }
	sum, term := number(1), number(1)
	for i := 1.0; i < 16; i++ {
		term.Mul(term, number(x/(1<<20))).Quo(term, number(i))
		sum.Add(sum, term)
	}
	for range 20 {
		sum.Mul(sum, sum)
	}
	return sum
}

func ulp(x float64) float64 { return math.Nextafter(math.Abs(x), math.Inf(1)) - math.Abs(x) }

// argument is of either sign, and from tiny to 700 in size.
func argument(random *rand.Rand) float64 {
	return math.Ldexp(float64(random.Int64N(1400<<42)-700<<42), -42-random.IntN(4)*random.IntN(10))
}

func TestExpIsWithinAboutAnUlp(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 3000 {
		x := argument(random)
		got, want := Exp(x), exactExp(x)
		if off, _ := want.Sub(want, big.NewFloat(got)).Float64(); math.Abs(off) > 1.05*ulp(got) {
			t.Fatalf("Exp(%v) = %v, off by %.2f ulps", x, got, off/ulp(got))
		}
	}
}

func TestLogIsWithinAnUlp(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	for range 3000 {
		x := Exp(argument(random)) * 1.0000001
		got := Log(x)
		if exactExp(got-ulp(got)).Cmp(big.NewFloat(x)) > 0 || exactExp(got+ulp(got)).Cmp(big.NewFloat(x)) < 0 {
			t.Fatalf("Log(%v) = %v", x, got)
		}
	}
}

func TestEndsOfTheRange(t *testing.T) {
	inf, nan := math.Inf(1), math.NaN()
	for i, c := range []struct{ got, want float64 }{
		{Exp(0), 1}, {Exp(-inf), 0}, {Exp(inf), inf}, {Exp(nan), nan},
		{Exp(709.79), inf}, {Exp(709.5), 1.3549863193146328e308},
		{Exp(-745), 5e-324}, {Exp(-745.2), 0}, {Exp(-720), 2.0322308024e-313},
		{Log(1), 0}, {Log(0), -inf}, {Log(inf), inf}, {Log(-1), nan}, {Log(nan), nan},
		{Log(5e-324), -744.4400719213812}, {Log(math.MaxFloat64), 709.782712893384},
	} {
		if c.got != c.want && (!math.IsNaN(c.got) || !math.IsNaN(c.want)) {
			t.Errorf("case %d: got %v, want %v", i+1, c.got, c.want)
		}
	}
}

// The digest was recorded on amd64.
func TestBitsAreTheSameEverywhere(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	var digest uint64
	for range 100_000 {
		x := argument(random)
		digest = 31*digest + math.Float64bits(Exp(x))
		digest = 31*digest + math.Float64bits(Log(math.Abs(x)))
	}
	if want := uint64(0x54dc39622280ddcc); digest != want {
		t.Errorf("digest %#x, want %#x", digest, want)
	}
}

func BenchmarkExp(b *testing.B) {
	sum := 0.0
	for i := 0; b.Loop(); i++ {
		sum += Exp(-float64(i&1023) / 32)
	}
}

func TestLogFactorialAndLog1p(t *testing.T) {
	for n := range 3000 {
		want, _ := math.Lgamma(float64(n + 1))
		if got := LogFactorial(n); math.Abs(got-want) > 2*ulp(want) {
			t.Fatalf("ln %d! = %v, want %v", n, got, want)
		}
		x := -1 / float64(n*n*n+2)
		if got, want := Log1p(x), math.Log1p(x); math.Abs(got-want) > 2*ulp(want) {
			t.Fatalf("Log1p(%v) = %v, want %v", x, got, want)
		}
	}
}
