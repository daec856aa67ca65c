package handout

import (
	"bytes"
	"cmp"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"image"
	"image/jpeg"
	"net/url"
	"os"
	"path/filepath"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/repaint"
	"github.com/kstep/kstep/internal/text"
	"golang.org/x/image/draw"
)

// picturesSize is the share of a page that a teacher's pictures may take, before they are encoded.
const picturesSize = 1_200_000

// pictureKind is a format of pictures that some medium can show.
type pictureKind struct {
	extension, mediaType string
	start                string // of its content
	media                []medium
}

var (
	kindPNG  = &pictureKind{".png", "image/png", "\x89PNG", []medium{web, markdown, latex}}
	kindJPEG = &pictureKind{".jpg", "image/jpeg", "\xff\xd8\xff", []medium{web, markdown, latex}}
	// A browser runs no script of an SVG that it shows as a picture.
	kindSVG = &pictureKind{".svg", "image/svg+xml", "", []medium{web, markdown}}

	pictureKinds = []*pictureKind{
		kindPNG, kindJPEG, {".gif", "image/gif", "GIF8", []medium{web, markdown}},
		{".webp", "image/webp", "RIFF", []medium{web, markdown}}, {".pdf", "", "%PDF-", []medium{latex}}, kindSVG,
	}
)

func (k *pictureKind) isOf(content []byte) bool {
	return bytes.HasPrefix(content, []byte(k.start)) && (k != kindSVG || bytes.Contains(content, []byte("<svg")))
}

// address matches the start of a URL. One letter before a colon is a drive.
var address = text.Pattern(`^(?i:[a-z][a-z\d+.-]+:|[/\\]{2})`)

// attachment is a file that goes in the folder beside a handout.
type attachment struct {
	name    string
	content []byte
}

// includePictures puts the teacher's pictures in the page, or among the attachments. One that cannot be had is
// replaced by its description, as in the explorer.
func (h *Handout) includePictures(ctx context.Context, folder string) error {
	type place struct {
		*slide
		block int
	}
	var places []place
	for _, s := range h.slides {
		for i, block := range s.Text {
			if _, ok := block.(doc.Picture); ok {
				places = append(places, place{s, i})
			}
		}
	}
	for _, at := range places {
		picture := at.Text[at.block].(doc.Picture)
		kind, content, err := h.readPicture(ctx, folder, picture.Source, picturesSize/len(places))
		if err != nil {
			h.note(at.slide, "The picture %s is shown only by its description: %v.", picture.Source, err)
			picture.Source = ""
		} else {
			picture.Source = h.include(fmt.Sprintf("picture-%d-%d", at.number, at.block+1), kind, content)
		}
		at.Text[at.block] = picture
	}
	return ctx.Err()
}

// include returns the source by which a document refers to a picture.
func (h *Handout) include(name string, kind *pictureKind, content []byte) string {
	if h.medium == web {
		return "data:" + kind.mediaType + ";base64," + base64.StdEncoding.EncodeToString(content)
	}
	return h.attach(name+kind.extension, content)
}

// addOriginal sets the photograph that is repainted beside the text of some slides, or on paper of the first.
func (h *Handout) addOriginal(original image.Image, slides []*slide) error {
	const room = 30_000
	content, err := shrunk(original, room)
	picture := doc.Picture{Source: h.include(fmt.Sprint("original-", slides[0].number), kindJPEG, content)}
	picture.Shows = "The picture in its own colours"
	for i, s := range slides {
		if i == 0 || h.medium == web {
			s.Text.Add(picture)
		}
	}
	return err
}

// readPicture returns a picture as the medium can show it. On a page, it takes no more than so many bytes.
func (h *Handout) readPicture(ctx context.Context, folder, path string, room int) (*pictureKind, []byte, error) {
	const largestFile = 64 << 20
	if address().MatchString(path) {
		return nil, nil, errors.New("kstep fetches nothing, so save it beside the lesson and give its file's name")
	}
	if unescaped, err := url.PathUnescape(path); err == nil {
		path = unescaped
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(folder, path)
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > largestFile {
		return nil, nil, fmt.Errorf("there is no file %s, or it is over 64 MiB", path)
	}
	h.inputs = append(h.inputs, path)
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, nil, err
	}
	at := slices.IndexFunc(pictureKinds, func(k *pictureKind) bool { return k.isOf(content) })
	if at < 0 || !slices.Contains(pictureKinds[at].media, h.medium) {
		return nil, nil, fmt.Errorf("a %s file cannot show its format, so save it as PNG or JPEG", h.medium)
	}
	kind, fits := pictureKinds[at], h.medium != web || len(content) <= room
	if kind != kindPNG && kind != kindJPEG {
		if !fits {
			err = fmt.Errorf("the page has room for %s bytes of it, so save it as PNG or JPEG", text.Int(room))
		}
		return kind, content, err
	}
	// The reader of data turns a photograph upright, which pdflatex would not, and refuses a damaged file.
	table, err := datasets.Read(ctx, bytes.NewReader(content), datasets.Options{Sample: 1})
	switch {
	case err != nil || table.Image() == nil:
		return kind, nil, cmp.Or(err, errors.New("it is not a picture"))
	case fits && (h.medium != latex || kind == kindPNG):
		return kind, content, nil
	case h.medium == latex:
		room = largestFile
	}
	content, err = shrunk(table.Image(), room)
	return kindJPEG, content, err
}

// shrunk is a picture on white, as a JPEG of at most so many bytes.
func shrunk(picture image.Image, room int) ([]byte, error) {
	const longestSide, shortestSide = 1600, 100
	size := picture.Bounds().Size()
	for side := min(longestSide, max(size.X, size.Y, shortestSide)); side >= shortestSide; side = side * 3 / 4 {
		small := image.NewRGBA(image.Rectangle{Max: repaint.Fit(size, image.Pt(side, side))})
		draw.Draw(small, small.Rect, image.White, image.Point{}, draw.Src)
		draw.BiLinear.Scale(small, small.Rect, picture, picture.Bounds(), draw.Over, nil)
		var file bytes.Buffer
		if err := jpeg.Encode(&file, small, &jpeg.Options{Quality: 85}); err != nil || file.Len() <= room {
			return file.Bytes(), err
		}
	}
	return nil, errors.New("the page has no room for so many pictures, so split the lesson")
}
