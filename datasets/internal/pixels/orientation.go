package pixels

import (
	"bytes"
	"encoding/binary"
	"image"
)

// orientation is how to turn a stored picture for showing: swap the axes, then mirror.
type orientation struct{ transpose, mirrorX, mirrorY bool }

var upright orientation

// orientations are by the value of Exif's Orientation tag. A camera saves what its sensor saw, and notes how it was held.
var orientations = map[uint16]orientation{
	2: {mirrorX: true},
	3: {mirrorX: true, mirrorY: true},
	4: {mirrorY: true},
	5: {transpose: true},
	6: {transpose: true, mirrorX: true},
	7: {transpose: true, mirrorX: true, mirrorY: true},
	8: {transpose: true, mirrorY: true},
}

// place returns where a stored pixel goes in the shown picture, which has this size.
func (o orientation) place(at, size image.Point) image.Point {
	if o.transpose {
		at.X, at.Y = at.Y, at.X
	}
	if o.mirrorX {
		at.X = size.X - 1 - at.X
	}
	if o.mirrorY {
		at.Y = size.Y - 1 - at.Y
	}
	return at
}

// exifOrientation goes through a JPEG's segments to its Exif data. Like a viewer, it takes any fault there for upright.
// A PNG has no such segments.
func exifOrientation(header []byte) orientation {
	const marker, app1 = 0xFF, 0xE1
	for rest := header[2:]; len(rest) >= 4 && rest[0] == marker; {
		if rest[1] == marker { // padding
			rest = rest[1:]
			continue
		}
		end := 2 + int(binary.BigEndian.Uint16(rest[2:]))
		if end < 4 || end > len(rest) {
			break
		}
		if tiff, isExif := bytes.CutPrefix(rest[4:end], []byte("Exif\x00\x00")); isExif && rest[1] == app1 {
			return orientations[orientationTag(tiff)]
		}
		rest = rest[end:]
	}
	return upright
}

// orientationTag looks through the first directory of a TIFF structure, and returns 0 if the tag is not there.
func orientationTag(tiff []byte) uint16 {
	const headerSize, entrySize, valueOffset, tag = 8, 12, 8, 0x0112
	if len(tiff) < headerSize {
		return 0
	}
	var order binary.ByteOrder = binary.BigEndian
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}
	directory := order.Uint32(tiff[4:])
	if directory > uint32(len(tiff)-2) {
		return 0
	}
	entries := tiff[directory+2:]
	for range min(int(order.Uint16(tiff[directory:])), len(entries)/entrySize) {
		if order.Uint16(entries) == tag {
			return order.Uint16(entries[valueOffset:])
		}
		entries = entries[entrySize:]
	}
	return 0
}
