package main

// measureScaling prints the times for a tenth of the narrow shape's rows, and for ten times as many.
func (b *bench) measureScaling() error {
	var rows [][]string
	for _, count := range []int{100_000, 10_000_000} {
		s := narrow
		s.rows = count
		file, err := b.generate(s, plainCSV)
		if err != nil {
			return err
		}
		// No shift is below 0, so every size makes all the iterations.
		timing, err := b.timeKstep(file.path, fromFirstRows(s)+" --stop shift --tol 0", "")
		if err != nil {
			return err
		}
		rows = append(rows, []string{s.String(), seconds(timing.seconds[fitting]), seconds(timing.seconds[wholeProcess]), megabytes(timing.peakBytes)})
	}
	printTable([]string{"data", "fit", "whole process", "peak memory"}, rows)
	return nil
}
