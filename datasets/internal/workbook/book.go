package workbook

import (
	"archive/zip"
	"bufio"
	"cmp"
	"context"
	"encoding/xml"
	"io"
	"path"
	"strconv"
	"strings"

	"golang.org/x/net/html/charset"

	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/internal/text"
)

// book is what the sheets of a workbook share.
type book struct {
	ctx      context.Context
	parts    map[string]*zip.File
	sheets   []sheet
	strings  []content
	formats  []format // by a cell's style
	from1904 bool
}

type sheet struct {
	Name     string `xml:"name,attr"`
	State    string `xml:"state,attr"`
	Relation string `xml:"id,attr"`
	part     string
}

func partName(name string) string {
	return strings.TrimPrefix(strings.ToLower(strings.ReplaceAll(name, `\`, "/")), "/")
}

func openBook(ctx context.Context, archive *zip.Reader) (*book, error) {
	b := &book{ctx: ctx, parts: map[string]*zip.File{}}
	var unpacked uint64
	for _, file := range archive.File {
		unpacked += min(file.UncompressedSize64, record.MaxUnpacked+1)
		b.parts[partName(file.Name)] = file
	}
	if unpacked > record.MaxUnpacked {
		return nil, errTooLarge
	}
	var workbook struct {
		Properties struct {
			From1904 string `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []sheet `xml:"sheets>sheet"`
	}
	var relations struct {
		List []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	folder, name := path.Split(mainPart(archive))
	if err := cmp.Or(b.decode(folder+name, &workbook), b.decode(folder+"_rels/"+name+".rels", &relations)); err != nil {
		return nil, err
	}
	byID, byType := map[string]string{}, map[string]string{"styles": folder + "styles.xml", "sharedStrings": folder + "sharedstrings.xml"}
	for _, relation := range relations.List {
		part := relation.Target
		if !path.IsAbs(part) {
			part = path.Join(folder, part)
		}
		byID[relation.ID], byType[path.Base(relation.Type)] = partName(part), partName(part)
	}
	b.sheets, b.from1904 = workbook.Sheets, isTrue(workbook.Properties.From1904)
	for i := range b.sheets {
		b.sheets[i].part = byID[b.sheets[i].Relation]
	}
	if len(b.sheets) == 0 {
		return nil, errDamaged
	}
	return b, cmp.Or(b.readFormats(byType["styles"]), b.readStrings(byType["sharedStrings"]))
}

func isTrue(attribute string) bool { return attribute == "1" || attribute == "true" }

// open returns a part's content. Reading it stops when the book's context ends.
func (b *book) open(part string) (io.Reader, error) {
	file := b.parts[part]
	if file == nil {
		return nil, errDamaged
	}
	content, err := file.Open() // the archive is in memory, so there is nothing to close
	if err != nil {
		return nil, errDamaged
	}
	return record.Unpacking(b.ctx, content), nil
}

// A decoder reads a part's XML. Between two elements, whole ones may be taken from its input behind its back.
type decoder struct {
	*xml.Decoder
	input *bufio.Reader // nil unless it is UTF-8
}

func (b *book) decoder(part string) (*decoder, error) {
	content, err := b.open(part)
	if err != nil {
		return nil, err
	}
	d := &decoder{input: bufio.NewReaderSize(content, 2*longestPlain)}
	d.Decoder = xml.NewDecoder(d.input)
	d.CharsetReader = func(label string, input io.Reader) (io.Reader, error) {
		d.input = nil
		return charset.NewReaderLabel(label, input)
	}
	return d, nil
}

func (b *book) decode(part string, into any) error {
	decoder, err := b.decoder(part)
	if err != nil {
		return err
	}
	return b.explain(decoder.Decode(into))
}

// explain turns an error in reading a part into one for the user.
func (b *book) explain(err error) error {
	if err == nil {
		return nil
	}
	return cmp.Or(b.ctx.Err(), errDamaged)
}

func (b *book) readStrings(part string) error {
	if file := b.parts[part]; file == nil || file.UncompressedSize64 == 0 {
		return nil
	}
	var shared struct {
		Strings []content `xml:"si"`
	}
	err := b.decode(part, &shared)
	b.strings = shared.Strings
	return err
}

// content is what a cell or a shared string holds.
type content struct {
	text              string
	hasValue, formula bool
}

// escapedCharacter is how a workbook spells what XML cannot hold.
var escapedCharacter = text.Pattern(`_x[0-9A-Fa-f]{4}_`)

// UnmarshalXML reads to the end of the open element. It joins the runs of rich text, without their pronunciation.
func (c *content) UnmarshalXML(decoder *xml.Decoder, _ xml.StartElement) (err error) {
	var text []byte
	for depth, wanted := 1, false; depth > 0 && err == nil; {
		var token xml.Token
		token, err = decoder.Token()
		switch token := token.(type) {
		case xml.StartElement:
			name := token.Name.Local
			if name == "rPh" {
				err = decoder.Skip()
				continue
			}
			depth, wanted = depth+1, name == "v" || name == "t"
			c.hasValue, c.formula = c.hasValue || wanted, c.formula || name == "f"
		case xml.EndElement:
			depth, wanted = depth-1, false
		case xml.CharData:
			if wanted {
				text = append(text, token...)
			}
		}
	}
	c.text = string(text)
	if strings.Contains(c.text, "_x") {
		c.text = escapedCharacter().ReplaceAllStringFunc(c.text, func(escape string) string {
			code, _ := strconv.ParseUint(escape[2:6], 16, 16)
			return string(rune(code))
		})
	}
	return err
}
