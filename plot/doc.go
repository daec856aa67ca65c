// Package plot turns the geometry of a clustering into a picture.
//
// A [Scene] says what there is to see: points, their clusters, centroids and overlays. A [Canvas] draws it as
// lines of text for a terminal, and a [Picture] draws the same scene as SVG, PNG or GIF. A [Chart] is a line
// chart for either. Colours and shapes come from a [Theme], which suits them to the terminal and the room.
//
// The fields of a scene, a chart and a look are described in package [spec].
//
// Clusters and rows count from 0 here; badges show cluster 0 as 1. Drawing clips, and never fails:
// a place that is not finite, or a row that does not exist, is left out.
// A nil scene, cloud or theme is taken as the zero one. A terminal drawing is at most 65,535 cells on a side and
// four million in all; a larger size is cut down to that.
package plot
