package datasets

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"
)

func pngOf(t testing.TB, picture image.Image) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func readPicture(t *testing.T, file []byte, o Options) *Table {
	t.Helper()
	table, err := Read(t.Context(), bytes.NewReader(file), o)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

// pixelRows gives "1,2,3 ,," for a pixel and a transparent one.
func pixelRows(table *Table) string {
	var rows []string
	for row := range table.Rows() {
		rows = append(rows, table.Columns[0].Text(row)+","+table.Columns[1].Text(row)+","+table.Columns[2].Text(row))
	}
	return strings.Join(rows, " ")
}

func TestAPictureIsItsPixels(t *testing.T) {
	two, four := image.Rect(0, 0, 2, 1), image.Rect(0, 0, 2, 2)
	for want, picture := range map[string]image.Image{
		"1,2,3 4,5,6 7,8,9 12,15,18": &image.RGBA{Rect: four, Stride: 8, Pix: []byte{1, 2, 3, 255, 4, 5, 6, 255, 7, 8, 9, 255, 12, 15, 18, 255}},
		"200,101,7 ,,":               &image.NRGBA{Rect: two, Stride: 8, Pix: []byte{200, 101, 7, 3, 9, 9, 9, 0}},
		"7,7,7 250,250,250":          &image.Gray{Rect: two, Stride: 2, Pix: []byte{7, 250}},
		"18,18,18 255,255,255":       &image.Gray16{Rect: two, Stride: 4, Pix: []byte{18, 52, 255, 255}},
		"1,128,255 ,,":               &image.NRGBA64{Rect: two, Stride: 16, Pix: []byte{1, 99, 128, 99, 255, 99, 128, 0, 5, 5, 5, 5, 5, 5, 0, 0}},
		",, 10,20,30":                &image.Paletted{Rect: two, Stride: 2, Pix: []byte{1, 0}, Palette: color.Palette{color.NRGBA{10, 20, 30, 90}, color.NRGBA{}}},
	} {
		file := pngOf(t, picture)
		table := readPicture(t, file, Options{})
		if got := pixelRows(table); got != want || !slices.Equal(table.names(), []string{"red", "green", "blue"}) || table.Sampled() {
			t.Errorf("%T: got %s in %v, want %s", picture, got, table.names(), want)
		}
		scanner, err := Scan(t.Context(), bytes.NewReader(file), Options{}, []string{"blue"})
		if err != nil {
			t.Fatal(err)
		}
		var scanned []string
		for scanner.Next() {
			scanned = append(scanned, strings.ReplaceAll(strings.Join(scanner.Cells(), ","), "NA", ""))
		}
		if got := strings.Join(scanned, " "); got != want || scanner.Err() != nil {
			t.Errorf("%T: scanned %s, want %s: %v", picture, got, want, scanner.Err())
		}
		_ = scanner.Close()
	}
}

// jpegTurned is 3 by 2 blocks of grey, numbered 0 to 5 by their brightness, with an Exif orientation.
func jpegTurned(t testing.TB, order binary.AppendByteOrder, mark string, orientation uint16) []byte {
	t.Helper()
	blocks := image.NewGray(image.Rect(0, 0, 24, 16))
	for i := range 6 {
		draw.Draw(blocks, image.Rect(0, 0, 8, 8).Add(image.Pt(i%3*8, i/3*8)), image.NewUniform(color.Gray{uint8(20 + 40*i)}), image.Point{}, draw.Src)
	}
	var file bytes.Buffer
	if err := jpeg.Encode(&file, blocks, nil); err != nil {
		t.Fatal(err)
	}
	exif := order.AppendUint16(order.AppendUint32(order.AppendUint16([]byte("Exif\x00\x00"+mark), 42), 8), 2)
	for _, entry := range [][2]uint16{{0x0100, 24}, {0x0112, orientation}} {
		exif = order.AppendUint32(order.AppendUint16(order.AppendUint16(exif, entry[0]), 3), 1)
		exif = order.AppendUint16(order.AppendUint16(exif, entry[1]), 0)
	}
	return slices.Concat([]byte("\xFF\xD8\xFF\xFE\x00\x04hi\xFF\xE1\x00"), []byte{byte(len(exif) + 2)}, exif, file.Bytes()[2:])
}

// The expected layouts are those of Pillow's exif_transpose. 0 and 9 are no orientations.
func TestAJPEGIsTurnedTheRightWayUp(t *testing.T) {
	for orientation, want := range []string{"012 345", "012 345", "210 543", "543 210", "345 012", "03 14 25", "30 41 52", "52 41 30", "25 14 03", "012 345"} {
		for mark, order := range map[string]binary.AppendByteOrder{"II": binary.LittleEndian, "MM": binary.BigEndian} {
			picture := readPicture(t, jpegTurned(t, order, mark, uint16(orientation)), Options{}).Image()
			var got []byte
			for y := 4; y < picture.Rect.Dy(); y += 8 {
				for x := 4; x < picture.Rect.Dx(); x += 8 {
					got = append(got, '0'+picture.NRGBAAt(x, y).R/40)
				}
				got = append(got, ' ')
			}
			if string(got) != want+" " {
				t.Errorf("orientation %d, %s: got %s, want %s", orientation, mark, got, want)
			}
		}
	}
}

func TestALargePictureIsSampledEvenly(t *testing.T) {
	// A third each is transparent, black and red.
	picture := image.NewPaletted(image.Rect(0, 0, 1000, 1002), color.Palette{color.Transparent, color.Black, color.NRGBA{R: 255, A: 255}})
	for i := range picture.Pix {
		picture.Pix[i] = byte(3 * i / len(picture.Pix))
	}
	file := pngOf(t, picture)
	for sample, want := range map[int]int{0: 250_000, 40_000: 40_000, 900_000: 668_000} {
		table := readPicture(t, file, Options{Sample: sample})
		red := table.Columns[0]
		black := float64(slices.Index(red.Values, 255)) / float64(table.Rows())
		if table.Rows() != want || !table.Sampled() || red.Missing > 0 || math.Abs(black-0.5) > 0.01 || !strings.Contains(table.Notes[2], "of the 668,000 pixels") {
			t.Errorf("sample %d: %d rows, %d missing, %g black; %q", sample, table.Rows(), red.Missing, black, table.Notes)
		}
	}
	if table := readPicture(t, file, Options{Sample: 2_000_000}); table.Sampled() || table.Rows() != len(picture.Pix) {
		t.Errorf("got %d rows, want every pixel", table.Rows())
	}
}

func TestAPictureThatWillNotDo(t *testing.T) {
	photo, camera := Builtin{Name: photograph}.File(), jpegTurned(t, binary.BigEndian, "MM", 1)
	huge := slices.Clone(photo[:33]) // the header alone, so that the refusal cannot come from decoding
	binary.BigEndian.PutUint64(huge[16:], 8000<<32|8001)
	binary.BigEndian.PutUint32(huge[29:], crc32.ChecksumIEEE(huge[12:29]))
	for want, file := range map[string][]byte{
		"8,000 by 8,001 pixels, and the limit is 64": huge,
		"PNG picture is cut short":                   photo[:20],
		"PNG picture is damaged":                     slices.Concat(photo[:900], []byte("oops"), photo[904:]),
		"JPEG picture is cut short":                  camera[:100],
		"this kind of JPEG":                          bytes.Replace(camera, []byte("\xFF\xC0"), []byte("\xFF\xC9"), 1),
		"every pixel of the picture is transparent":  pngOf(t, image.NewNRGBA(image.Rect(0, 0, 3, 3))),
		"save it as PNG or JPEG":                     []byte("\x00\x00\x00\x18ftypheic\x00\x00\x00\x00"),
	} {
		if _, err := Read(t.Context(), bytes.NewReader(file), Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzPicture(f *testing.F) {
	f.Add(jpegTurned(f, binary.LittleEndian, "II", 6))
	f.Add(pngOf(f, image.NewGray(image.Rect(0, 0, 3, 2))))
	f.Fuzz(func(t *testing.T, file []byte) {
		table, err := Read(t.Context(), bytes.NewReader(file), Options{})
		if err == nil && table.Image() != nil && !table.Sampled() && 4*table.Rows() != len(table.Image().Pix) {
			t.Errorf("%d rows for %v", table.Rows(), table.Image().Rect)
		}
	})
}
