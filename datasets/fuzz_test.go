package datasets_test

import (
	"flag"
	"math/rand/v2"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets/internal/readtest"
)

var jumbles = flag.Int("jumbles", 500, "how many files TestJumbledFiles tries")

// FuzzRead checks that any file is refused in one clean line, or gives a
// well-formed table that Scan agrees with.
func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		"Title\n\n# note\nid,x,\"y\",class\n,cm,kg,\n1,1.5,\"2,000\",a\n2,NA,3,\"b\n\"\"\"\nTotal,1.5,5,\n",
		"sep=;\r\na;b\r\n1,5;1.204,75 €\r\n(3);2%\r\n",
		"\"x\" \"y\"\n\"1\" 1.5   2\n\"2\" ?\t\"a \\\" b\"\n",
		"| x | y |\n|---|---|\n| 1 | 2 kg |\n",
		",0,1\n0,1.5,2\n1,3,4\n",
		"land\t2019\t2020\na\t1\t\t2\n",
		"\xFF\xFEx\x00\n\x001\x00",
		"@relation r\n@attribute 'a' real\n@attribute class {p,q}\n@data\n1,p\n{0 2}\n",
		`[{"a":1,"b":{"c":[1,2]},"d":"\u001b"},{"a":null}]`,
		",s,s\nyear,2020,2021\nk,,\n(1),(2),(3)\na,1.5 p,: c\nb,2,3\nc,4,5\n* a note,,\n",
		"A : 1\nB : 2\nC_D\n1 1.5 2\n2 3 4\nEOF\n",
		"4 2\n1.5 2.5\n1 2\n3 4\n5 6\n",
		"x\ty\nc\td\n\tclass\n1\t2\n3\t2\n",
		"ID#,Rank,\"a\\\"b\"\n007,1,2\n",
		"{\"a\":1}\n{\"a\":\"2,5\"}\n",
	} {
		f.Add([]byte(seed), uint8(0))
	}
	f.Fuzz(readtest.CheckFile)
}

// TestJumbledFiles reaches deeper into the guessing than random bytes do.
func TestJumbledFiles(t *testing.T) {
	cells := strings.Split(`|||0|1|2|3|2019|2020|1.5|2,5|1.234|1,234|"1,234"|x|y|id|class|NA|-|Total|mean|kg|5 kg|<1|(1,2)|[3]|│|"7"|007|$3|#|# a|#1|---|"|"a b"|a:|Note: a|(1)|(2)|c|d|:|1.5 p|* a|"\"|`+"\x1b|\xE9| ", "|")
	pieces := strings.Split(`{|}|[|]|"a":|"b":|1|1.234|"1,5"|null|,|"|\|'|%| |{0 1}|{"a":1}|?|`+"\n", "|")
	openings := []string{"{", `[{"a":`, "@relation r\n@attribute ", "@relation r\n@attribute a real\n@attribute b {p}\n@data\n"}
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(from []string) string { return from[random.IntN(len(from))] }
	for range *jumbles {
		separator, width, file := pick([]string{",", ",", ";", "\t", " ", "|"}), 1+random.IntN(4), ""
		for range random.IntN(8) {
			row := make([]string, width+random.IntN(6)/5-random.IntN(6)/5)
			for i := range row {
				row[i] = pick(cells)
			}
			file += strings.Join(row, separator) + "\n"
		}
		if random.IntN(4) == 0 {
			file = pick(openings)
			for range random.IntN(10) {
				file += pick(pieces)
			}
		}
		choice := uint8(random.IntN(2) * random.IntN(256))
		func() {
			defer func() {
				if panicked := recover(); panicked != nil || t.Failed() {
					t.Fatalf("in %q with the choice %d: %v\n%s", file, choice, panicked, debug.Stack())
				}
			}()
			readtest.CheckFile(t, []byte(file), choice)
		}()
	}
}
