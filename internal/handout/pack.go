package handout

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"fmt"
	"io"
	"slices"

	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// packedFilm is a film as a page holds it.
type packedFilm struct {
	// text is the frames' markup as gzip in base 64. One frame is much like the last, so that saves most of their size.
	text      string
	frames    int
	positions map[settings.Step]int
}

// pack writes the frames, of which two that follow each other may be the same under two names, such as 9 and end.
func (f *film) pack() *packedFilm {
	if f.packed != nil {
		return f.packed
	}
	f.packed = &packedFilm{positions: map[settings.Step]int{}}
	var file bytes.Buffer
	zipper, last := gzip.NewWriter(&file), ""
	for _, frame := range f.frames {
		if markup := frame.markup(nil, false); markup != last {
			_, _ = io.WriteString(zipper, markup+"\x00") // writing to memory cannot fail
			f.packed.frames, last = f.packed.frames+1, markup
		}
		f.packed.positions[frame.step] = f.packed.frames - 1
	}
	_ = zipper.Close()
	if f.packed.frames > 1 {
		f.packed.text = base64.StdEncoding.EncodeToString(file.Bytes())
	}
	return f.packed
}

// spareSize is how many bytes the film takes that a page can do without.
func (f *film) spareSize() int { return len(f.pack().text) }

// thin drops about a third of the frames. It keeps the first steps for longest, and then the ends and the slides' own.
func (f *film) thin() {
	count, leading := len(f.frames), len(f.frames)/4
	var kept []frame
	for i, frame := range f.frames {
		if i <= leading || i == count-1 || (i-leading)%2 == 0 || slices.Contains(f.pinned, frame.step) {
			kept = append(kept, frame)
		}
	}
	if f.frames, f.packed, f.skips = kept, nil, true; len(kept) == count {
		f.frames = nil
	}
}

// skipped says how much of the run is left out, or is "".
func (f *film) skipped() string {
	if !f.skips {
		return ""
	}
	return fmt.Sprintf("To stay small, the page holds %s of this run's %s.",
		text.Int(max(f.pack().frames, 1)), text.Count(f.steps, "step"))
}
