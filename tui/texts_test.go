package tui

import (
	"fmt"
	"strings"
	"testing"
)

func TestFreeTextIsShownWholeWithItsWords(t *testing.T) {
	const tail = "and there is more to say about it than fits on one line of the list"
	var csv strings.Builder
	csv.WriteString("x,remark\n")
	for i := range 10_100 { // more than the reader keeps
		fmt.Fprintf(&csv, "%d.5,parcel %d was %s %s\n", 100*(i%2)+i%3, i, []string{"late", "cheap"}[i%2], tail)
	}
	d := open(t, "data "+writeFile(t, "remarks.csv", csv.String()), "start-rows 1,2")
	d.hit("f").shows("1 late 100%", "2 cheap 100%")
	d.hit("R").shows("parcel 0 was late " + tail).click(d.find("parcel 4 was")).shows("3 of 5,050")
	d.hit("I").shows("Row 5", "parcel 4 was late", "the list").lacks("…")
}

func TestTransposingIsOfferedAndUndone(t *testing.T) {
	d := open(t, "data "+writeFile(t, "genes.csv", "gene,p,q,r\na,1,2,9\nb,5,6,8\nc,3,3,8\nd,2,1,7\n"), "k 2")
	d.shows("4 rows in 3 columns").hit("F").shows("3 rows in 4 columns")
	d.hit("u").shows("4 rows in 3 columns")
}
