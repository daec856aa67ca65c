package prepare

import (
	"math"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/text"
)

// Globe says how two columns of degrees give a place.
type Globe struct {
	Latitude int     `json:"latitude"` // which column, 0 or 1; the other is the longitude
	West     float64 `json:"west"`     // where the longitudes begin: at -180, or at 0 if they go up to 360
}

// Longitude is the column that the latitude is not.
func (g *Globe) Longitude() int { return 1 - g.Latitude }

// vector returns the unit vector that points to a place, or nil if there is no such place.
func (g *Globe) vector(degrees []float64) []float64 {
	latitude, longitude := degrees[g.Latitude], degrees[g.Longitude()]
	if math.Abs(latitude) > 90 || longitude < -180 || longitude > 360 {
		return nil
	}
	z, fromAxis := num.SinCos(latitude)
	y, x := num.SinCos(longitude)
	return []float64{fromAxis * x, fromAxis * y, z}
}

// degrees returns the place that a vector points to. It rounds to a hundredth of a millimetre, so that a row gets its
// own digits back.
func (g *Globe) degrees(vector []float64) []float64 {
	const perDegree = 1e10
	angle := func(y, x, least float64) float64 {
		degrees := float64(num.Atan2(y, x) * (180 / math.Pi))
		if math.Round(degrees*perDegree) < least*perDegree {
			degrees += 360
		}
		return math.Round(degrees*perDegree)/perDegree + 0
	}
	place := make([]float64, 2)
	place[g.Latitude] = angle(vector[2], num.Hypot(vector[0], vector[1]), -90)
	place[g.Longitude()] = angle(vector[1], vector[0], g.West)
	return place
}

// A name counts if one of its words says so, as in pickup_latitude, Lat. or decimalLongitude.
var (
	latitudeName  = text.Pattern(`(^|\PL)(?i:lat|latitude?)($|\PL)|\p{Ll}Lat(itude)?$`)
	longitudeName = text.Pattern(`(^|\PL)(?i:lon|long|lng|longitude?)($|\PL)|\p{Ll}L(on|ng|ong|ongitude)$`)
)

// Places returns the positions among the columns of the one latitude and the one longitude, if their names say that
// they are, and their values are in range.
func Places(table *datasets.Table, columns []Column) (latitude, longitude int, found bool) {
	only := func(matches func(string) bool, low, high float64) int {
		suits := func(c Column) bool {
			source := &table.Columns[c.TableColumn]
			return !c.IsIndicator() && matches(c.Name) && source.Min >= low && source.Max <= high
		}
		if j := slices.IndexFunc(columns, suits); !slices.ContainsFunc(columns[j+1:], suits) {
			return j
		}
		return -1
	}
	latitude, longitude = only(latitudeName().MatchString, -90, 90), only(longitudeName().MatchString, -180, 360)
	return latitude, longitude, latitude >= 0 && longitude >= 0 && latitude != longitude
}

// fitGlobe finds the latitude among two columns. Without names to go by, it is the first of those that the user chose.
func (p *Preparation) fitGlobe(table *datasets.Table, areChosen bool) error {
	latitude, _, found := Places(table, p.Columns)
	isNamed := func(c Column) bool { return latitudeName().MatchString(c.Name) || longitudeName().MatchString(c.Name) }
	switch {
	case found:
	case len(p.Columns) != 2 || !areChosen && !slices.ContainsFunc(p.Columns, isNamed):
		return note.Errorf("the geo distance needs one latitude and one longitude, and the names do not tell "+
			"which of %s those are: give the two to %s, the latitude first",
			text.Several(text.QuoteAll(p.Names())), note.Flag("columns"))
	case latitudeName().MatchString(p.Columns[1].Name) || longitudeName().MatchString(p.Columns[0].Name):
		latitude = 1
	default:
		latitude = 0
	}
	p.Space.Globe = &Globe{Latitude: latitude, West: -180}
	if table.Columns[p.Columns[1-latitude].TableColumn].Max > 180 {
		p.Space.Globe.West = 0
	}
	return nil
}

// checkPlaces refuses degrees that are out of range, which are more likely the wrong columns than a few bad rows.
func (p *Preparation) checkPlaces(flawed []int) error {
	if len(flawed) == 0 || p.Space.Globe == nil {
		return nil
	}
	g := p.Space.Globe
	return note.Errorf("with %s as the latitude and %s as the longitude, %s %s, first row %d: leave %s out with %s, "+
		"or use %s euclidean", text.Quote(p.Columns[g.Latitude].Name), text.Quote(p.Columns[g.Longitude()].Name),
		text.Count(len(flawed), "row")+text.Plural(len(flawed), " has", " have"), p.Space.Flaw(), flawed[0]+1,
		text.Plural(len(flawed), "it", "them"), note.Flag("drop-rows"), note.Flag("distance"))
}
