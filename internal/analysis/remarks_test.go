package analysis

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
)

func TestBytesThatAreNotUTF8AreRefusedUnlessTheyAreOnlyInRemarks(t *testing.T) {
	for content, reads := range map[string]bool{
		"x,y,,\n1.5,2,,caf\xe9\n3,4,,\n5,7,,\n":          true,
		"x,y,who\n1.5,2,caf\xe9\n3,4,\n5,7,\n":           false, // a named column
		"x,\xe9,,\n1.5,2,,caf\xe9\n3,4,,\n5,7,,\n":       false, // a column's name
		"x,y,,\n1\xa0500,2,,caf\xe9\n3,4,,\n5,7,,\n":     false, // a number
		"x,y,\n1.5,2,caf\xe9\n3,4,bar\n5,7,pub\n":        false, // the rows' names
		"1.5,2,caf\xe9\n3,4,caf\xe9\n5,7,pub\n6,1,pub\n": false, // a table without a header
	} {
		path := filepath.Join(t.TempDir(), "data.csv")
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		source, err := Open(path, nil)
		if err != nil {
			t.Fatal(err)
		}
		table, err := source.Read(t.Context(), datasets.Options{}, nil)
		message := fmt.Sprint(err)
		if err == nil {
			message = strings.Join(table.Notes, " ")
		}
		if (err == nil) != reads || !strings.Contains(message, "is not UTF-8 text: try --encoding") {
			t.Errorf("%q: got %q and the error %v", content, message, err)
		}
	}
}
