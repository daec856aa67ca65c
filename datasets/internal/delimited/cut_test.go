package delimited

import (
	"math/rand/v2"
	"testing"
)

func TestCutByTheLastLinesAgreesWithAllOfThem(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	parts := []string{`"`, `""`, `\`, `\"`, `"a,b"`, "\"a\nb\"", `,"`, `",`, " ", ",", "\n", "\n", "12.5"}
	for range 3000 {
		var data []byte
		for plain := 1 << random.IntN(10); len(data) < 6000; {
			if data = append(data, "1,2\n"[random.IntN(4)]); random.IntN(plain) == 0 {
				data = append(data, parts[random.IntN(len(parts))]...)
			}
		}
		s := separated{separator: ',', backslash: random.IntN(2) == 0}
		if got, want := s.Cut(data), s.cutFrom(data, 0); got != want {
			t.Fatalf("%q is cut at %d, want %d", data, got, want)
		}
	}
}
