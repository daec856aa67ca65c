package main

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
)

// refineShapes stand in when no files are given.
var refineShapes = []shape{{10_000, 2, 20, 20, 10}, {100_000, 2, 100, 100, 50}, {50_000, 16, 20, 20, 1}}

func (b *bench) refineFiles() (files []dataFile, err error) {
	for _, argument := range b.files {
		colon := strings.LastIndex(argument, ":")
		k, err := strconv.Atoi(argument[colon+1:])
		if colon < 0 || err != nil {
			return nil, fmt.Errorf("%q does not say how many clusters to find: write FILE.csv:K", argument)
		}
		files = append(files, dataFile{name: fmt.Sprintf("%s, k = %d", filepath.Base(argument[:colon]), k), path: argument[:colon], k: k})
	}
	if len(files) > 0 {
		return files, nil
	}
	for _, s := range refineShapes {
		file, err := b.generate(s, plainCSV)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return files, nil
}

// compareRefining prints the times of ten starts, and of --refine after them.
func (b *bench) compareRefining() error {
	files, err := b.refineFiles()
	if err != nil {
		return err
	}
	tenStarts := peer{name: "scikit-learn ten starts"}
	var rows [][]string
	for _, file := range files {
		command := "fit -k " + strconv.Itoa(file.k)
		starts, err := b.timeKstep(file.path, command, "")
		if err != nil {
			return err
		}
		refined, err := b.timeKstep(file.path, command+" --refine", "")
		if err != nil {
			return err
		}
		if err := json.Unmarshal(refined.result["columns"], &file.columns); err != nil {
			return err
		}
		timings, err := b.timePeers(file, []peer{tenStarts})
		if err != nil {
			return err
		}
		theirs := timings[tenStarts.name]
		excess := theirs.Result.numbers("tot_withinss")[0]/refined.result.numbers("tot_withinss")[0] - 1
		rows = append(rows, []string{
			file.name, seconds(starts.seconds[fitting]), seconds(refined.seconds[fitting]),
			withRatio(theirs.Seconds, refined.seconds[fitting]), fmt.Sprintf("%+.2f%%", 100*excess),
		})
	}
	printTable([]string{"data", "kstep", "with --refine", "scikit-learn, against --refine", "its within SS"}, rows)
	return nil
}
