package script

import (
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/text"
)

// rSpace returns the lines that put x in the form that the distance needs. Under Gower's, x becomes a dist.
func rSpace(p *prepare.Preparation) []string {
	const toUnit = "x <- as.matrix(x) / sqrt(rowSums(x^2))  # each row to length 1"
	switch globe := p.Space.Globe; p.Space.Distance {
	case engine.Cosine:
		return []string{toUnit}
	case engine.Correlation:
		return []string{"x <- x - rowMeans(x)", toUnit}
	case engine.Geo:
		return []string{
			fmt.Sprintf("lat <- x[, %d] * pi / 180; lon <- x[, %d] * pi / 180", globe.Latitude+1, globe.Longitude()+1),
			"x <- cbind(cos(lat) * cos(lon), cos(lat) * sin(lon), sin(lat))  # unit vectors",
		}
	case engine.Gower:
		variables := Joined(p.Variables(), func(v engine.Variable) string {
			return fmt.Sprintf("%d:%d", v.From+1, v.To)
		})
		return []string{
			"variables <- list(" + Wrapped(variables) + ")  # a category has a column for each value",
			"x <- lapply(variables, function(j) if (length(j) > 1) factor(max.col(x[, j])) else as.double(x[, j]))",
			`x <- cluster::daisy(data.frame(x), metric = "gower", warnType = FALSE)`,
			"x[is.na(x)] <- 1  # rows with no column in common",
		}
	default:
		return nil
	}
}

// pythonSpace is like rSpace. Under Gower's distance, x becomes a square array.
func pythonSpace(p *prepare.Preparation) []string {
	const toArray = "x = np.asarray(x, dtype=float)"
	const toUnit = "x = x / np.linalg.norm(x, axis=1, keepdims=True)  # each row to length 1"
	switch globe := p.Space.Globe; p.Space.Distance {
	case engine.Cosine:
		return []string{toArray, toUnit}
	case engine.Correlation:
		return []string{toArray, "x = x - x.mean(axis=1, keepdims=True)", toUnit}
	case engine.Geo:
		return []string{
			toArray,
			fmt.Sprintf("lat, lon = np.radians(x[:, %d]), np.radians(x[:, %d])", globe.Latitude, globe.Longitude()),
			"x = np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])  # unit vectors",
		}
	case engine.Gower:
		variables := Joined(p.Variables(), func(v engine.Variable) string {
			return fmt.Sprintf("(%d, %d)", v.From, v.To)
		})
		return []string{
			toArray, "x = x / " + PythonList(p.Scaling.Divisor) + "  # the ranges",
			"total = count = 0",
			"for a, b in [" + Wrapped(variables) + "]:  # a category has a column for each value",
			`    d = pdist(x[:, a:b], "cityblock") / min(b - a, 2)`,
			"    total, count = total + np.nan_to_num(d), count + ~np.isnan(d)",
			"", // ends the loop where the code is pasted at a prompt
			"x = squareform(np.where(count > 0, total / np.maximum(count, 1), 1))  # Gower's distance",
		}
	default:
		return nil
	}
}

// arcs is the code for the kilometres between places, given that for half their angle.
func arcs(arcsine string) string {
	return "(2 * " + text.Exact(engine.EarthRadius) + " * " + arcsine + ")"
}

// PythonDist returns the Python expression for the distances between all rows of x, as pdist lays them out.
func (m Metric) PythonDist() string {
	switch m.SciPy {
	case "":
		return "squareform(x)"
	case string(engine.Geo):
		return arcs("np.arcsin(np.minimum(pdist(x) / 2, 1))")
	}
	return "pdist(x, " + pythonString(m.SciPy) + ")"
}
