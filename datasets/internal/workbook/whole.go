package workbook

import (
	"archive/zip"
	"context"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strings"

	"golang.org/x/net/html/charset"
)

// checkWhole starts reading every sheet's XML to its end, and returns a function that waits for the result.
// The library takes a fault there for the end of the sheet, which would lose the rest of the rows without a word.
func checkWhole(ctx context.Context, archive *zip.Reader) (result func() error) {
	var fault error
	done := make(chan struct{})
	go func() {
		defer close(done)
		for _, file := range archive.File {
			folder, name := path.Split(strings.ToLower(file.Name))
			if fault == nil && (strings.HasSuffix(folder, "worksheets/") && strings.HasSuffix(name, ".xml") || name == "sharedstrings.xml") {
				fault = guard(func() error { return checkPart(ctx, file) })
			}
		}
	}()
	return func() error {
		<-done
		return fault
	}
}

func checkPart(ctx context.Context, file *zip.File) error {
	part, err := file.Open()
	if err != nil {
		return errDamaged
	}
	defer part.Close()
	decoder := xml.NewDecoder(part)
	decoder.CharsetReader = charset.NewReaderLabel
	for ctx.Err() == nil {
		if _, err := decoder.Token(); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return errDamaged
		}
	}
	return ctx.Err()
}
