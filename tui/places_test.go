package tui

import (
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis/analysistest"
)

func TestPlacesAreDrawnAsAMapThatIsCutWhereThereAreNone(t *testing.T) {
	path := analysistest.File(t, "fiji.csv", "lat,lon\n-16,176\n-17,179\n-18,-179\n-21,-175\n")
	d := open(t, "data "+path, "k 2", "step end")
	d.shows("distance geo")
	d.shows("-178")
	plane := d.env.Work.Shown().Plane
	if plane.Across != "lon" || plane.Row(2).X-plane.Row(1).X != 2 {
		t.Errorf("%s is across, with 179 at %v and -179 at %v", plane.Across, plane.Row(1), plane.Row(2))
	}
	for _, c := range []struct {
		key  string
		dims int
	}{{"z", 2}, {"u", 3}} {
		if d.hit(c.key); d.env.Work.Shown().Problem.Data.Dims() != c.dims {
			t.Errorf("after %s, %d columns should be fitted:\n%s", c.key, c.dims, d.plain())
		}
	}
}

func TestTheOfferedDistanceIsTakenAndUndone(t *testing.T) {
	path := analysistest.File(t, "pets.csv", "age,pet,home,car\n"+strings.Repeat("3,cat,flat,van\n9,dog,farm,bike\n5,cat,farm,van\n", 4))
	d := open(t, "data "+path, "k 2")
	for _, c := range []struct{ key, want string }{{"F", "pam gower"}, {"u", "kmeans euclidean"}} {
		s := d.hit(c.key).env.Work.Shown().Settings
		if got := string(s.Method) + " " + string(s.Distance); got != c.want {
			t.Errorf("%s gives %s, want %s:\n%s", c.key, got, c.want, d.plain())
		}
	}
}

// The centroid of two places on the equator is halfway between them: 10 degrees, or 1,112 km, from each.
func TestARowIsSoManyKilometresFromItsCentroid(t *testing.T) {
	path := analysistest.File(t, "equator.csv", "lat,lon\n0,0\n0,20\n1,120\n-1,120\n")
	d := open(t, "data "+path, "start-rows 1,3", "step end").hit("R")
	d.shows("km away")
	d.shows("1,112")
	d.hit("I").shows("1,112 km away; chord")
}
