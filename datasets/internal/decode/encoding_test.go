package decode

import "testing"

func TestEncodingsHaveTheirUsualNames(t *testing.T) {
	for want, names := range map[string][]string{
		"utf-8":        {"utf-8", "utf8", "utf_8", "utf-8-sig", "utf-8-bom"},
		"utf-16le":     {"utf-16", "utf16", "utf_16_le", "ucs-2"},
		"utf-16be":     {"utf-16be", "utf_16_be"},
		"windows-1252": {"ansi", "latin1", "latin-1", "1252", "win-1252", "cp1252", "windows_1252", "iso-8859-1"},
		"windows-1251": {"cp1251", "windows_1251"},
		"iso-8859-2":   {"iso8859_2", "latin2"},
		"shift_jis":    {"shift_jis", "shift-jis", "sjis", "cp932"},
		"euc-jp":       {"euc_jp"},
		"gbk":          {"gb2312", "cp936"},
		"euc-kr":       {"cp949"},
		"macintosh":    {"mac_roman"},
		"cp437":        {"cp437"},
	} {
		for _, name := range append(names, want) {
			if known, got := Encoding(name); known == nil || got != want {
				t.Errorf("%s is %v, called %s; want %s", name, known, got, want)
			}
		}
	}
	for _, name := range []string{"", "klingon", "utf-7", "iso-2022-kr", "replacement"} {
		if known, _ := Encoding(name); known != nil {
			t.Errorf("%q is taken as %v", name, known)
		}
	}
}
