package decode

import (
	"cmp"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
)

// otherNames are what Python and Windows call some encodings, without their hyphens and underscores.
var otherNames = map[string]string{
	"utf8sig": "utf-8", "utf8bom": "utf-8", "utf16": "utf-16le", "utf16le": "utf-16le", "utf16be": "utf-16be",
	"ansi": "windows-1252", "1252": "windows-1252", "win1252": "windows-1252", "windows1252": "windows-1252",
	"cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5", "macroman": "macintosh",
}

// Encoding returns the encoding that a name in lower case stands for, with its standard name, or nil.
// Browsers' names come before IANA's, so latin1 is Windows-1252, which files under that name nearly always are.
func Encoding(name string) (encoding.Encoding, string) {
	bare := strings.NewReplacer("-", "", "_", "").Replace(name)
	spellings := []string{cmp.Or(otherNames[bare], name), strings.ReplaceAll(name, "_", "-"), bare}
	for _, spelling := range spellings {
		if known, err := htmlindex.Get(spelling); err == nil && known != encoding.Replacement {
			standard, _ := htmlindex.Name(known) // the index knows its own encodings
			return known, standard
		}
	}
	known, _ := ianaindex.IANA.Encoding(name) // nil if it is unknown, or has no decoder
	return known, name
}
