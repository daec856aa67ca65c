package htmlreport

import "testing"

func TestThePageDrawsASeries(t *testing.T) {
	csv := "t1,t2,t3,t4\n1,2,3,4\n2,3,4,5\n1,3,50,90\n2,2,52,91\n"
	words, _ := read(t, fitOf(t, "series.csv", csv, "start-rows 1,3"))
	says(t, words, "Each cluster's curve from t1 to t4", "t1 1.50 1.50 1.50 t2")
}
