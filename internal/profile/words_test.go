package profile

import (
	"strings"
	"testing"
)

func TestMeasurementsAndSingleLettersAreNoWords(t *testing.T) {
	const phrase, want = "9km W of Ojai, CA: 2.5mg, 10x20cm, 30°C, É, mp3 and B12 물", "ojai ca mp3 b12 물"
	if got := strings.Join(wordsOf(phrase), " "); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
