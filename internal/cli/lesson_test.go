package cli

import "testing"

func TestALessonRefusesASlideThatItLacks(t *testing.T) {
	for line, want := range map[string]string{
		"lesson 3 --slide 8": "there is no slide 8, since optima has 7 slides: give --slide a number from 1 to 7",
		"lesson 3 --slide 0": "there is no slide 0",
		"lesson --slide 2":   "--slide needs a lesson",
	} {
		expectIn(t, kstep(t, line).err, want)
	}
}
