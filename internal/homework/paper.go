package homework

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/exercise"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// Format is the extension of a set's sheets and keys.
type Format string

// The formats.
const (
	HTML     Format = "html"
	Markdown Format = "md"
	LaTeX    Format = "tex"
)

// ParseFormat takes a format's name or its extension.
func ParseFormat(typed string) (Format, error) {
	names := map[string]Format{"html": HTML, "md": Markdown, "markdown": Markdown, "tex": LaTeX, "latex": LaTeX}
	if format, ok := names[strings.TrimPrefix(strings.ToLower(typed), ".")]; ok {
		return format, nil
	}
	return "", fmt.Errorf("there is no format %q: choose html, md or tex", typed)
}

// render writes each sheet and each key, all the sheets and all the keys as one file each, and the blank table.
func (s *Set) render(ctx context.Context, format Format) (files, error) {
	write, err := doc.FormatOf("." + string(format))
	if err != nil {
		return nil, err
	}
	made, all := files{}, map[string]doc.Document{}
	for i, sheet := range s.Sheets {
		padded := fmt.Sprintf("%0*d", len(strconv.Itoa(len(s.Sheets))), i+1)
		picture, err := sheet.picture(made, padded, format)
		if err != nil {
			return nil, err
		}
		key, err := sheet.key(ctx)
		if err != nil {
			return nil, err
		}
		for folder, body := range map[string]doc.Document{SheetsFolder: sheet.paper(picture), KeysFolder: key} {
			word := strings.TrimSuffix(folder, "s")
			title := fmt.Sprintf("%s %d", text.Capital(word), i+1)
			body = slices.Insert(body, 0, doc.Block(doc.Title(title)))
			made[fmt.Sprintf("%s/%s-%s.%s", folder, word, padded, format)] = []byte(write(body, title))
			all[folder] = append(all[folder], doc.PageBreak{})
			all[folder] = append(all[folder], body...)
		}
	}
	for folder, whole := range all {
		made[folder+"/all."+string(format)] = []byte(write(whole[1:], "All "+folder))
	}
	made[AnswersFile] = s.blankTable()
	return made, nil
}

// blankTable needs no quoting, since it holds only numbers and the columns' plain names.
func (s *Set) blankTable() []byte {
	table := fmt.Appendf(nil, "%s,name,%s\n", sheetColumn, strings.Join(s.columns(), ","))
	for i := range s.Sheets {
		table = fmt.Appendf(table, "%d,%s\n", i+1, strings.Repeat(",", len(s.columns())))
	}
	return table
}

// picture draws the points and the start. A web page holds the drawing, and the other formats get a file for it.
func (s Sheet) picture(made files, number string, format Format) (doc.Block, error) {
	const shows = "The points, by their letters"
	kind := plot.SVG
	if format == LaTeX {
		kind = plot.PDF
	}
	var drawing bytes.Buffer
	figure := plot.Figure{Description: shows, Scenes: []*plot.Scene{s.Board(nil, s.centers, exercise.NoRow).Scene}}
	if err := (plot.Picture{Width: 460, Height: 400, Look: doc.Paper}).Write(&drawing, kind, figure); err != nil {
		return nil, err
	}
	if format == HTML {
		return doc.Figure(drawing.String(), shows, doc.Paragraph{}), nil
	}
	name := fmt.Sprintf("points-%s.%s", number, kind)
	made[SheetsFolder+"/"+name] = drawing.Bytes()
	return doc.Picture{Source: name, Shows: shows}, nil
}

// howToWrite has examples whose letters and numbers belong to no problem.
var howToWrite = map[exercise.Form]string{
	exercise.AsLabels:   "clusters with a semicolon between them: P, R; Q, S, T.",
	exercise.AsNames:    "a merge as its two clusters: P, R + Q.",
	exercise.AsSet:      "points by their letters: P, R.",
	exercise.AsCounts:   "the counts with spaces between them.",
	exercise.AsPosition: "a centroid as (x, y).",
	exercise.AsNumber:   "numbers exactly, or to two decimals.",
}

func (s Sheet) paper(picture doc.Block) doc.Document {
	points := doc.NewTable("point").FlushLeft(0)
	points.Add("x")
	points.Add("y")
	for row, point := range s.Points {
		points.AddTexts(exercise.Name(row), text.Each(point, text.Exact))
	}
	questions := doc.NewTable("column", "question", "answer").FlushLeftUpTo(3)
	var hints []string
	for _, q := range s.Questions {
		questions.Add(q.Column, q.Text, strings.Repeat(".", 30))
		if !slices.Contains(hints, howToWrite[q.Form]) {
			hints = append(hints, howToWrite[q.Form])
		}
	}
	return doc.Document{
		doc.Say("Name: %s", strings.Repeat(".", 60)), doc.Join(doc.Bold(s.Task+"."), doc.Words(" "+s.instructions)),
		points, picture, questions,
		doc.Say("Hand in the number of this sheet with your answers. Write %s", strings.Join(hints, " Write ")),
	}
}

func (s Sheet) key(ctx context.Context) (doc.Document, error) {
	answers := doc.NewTable("column", "answer").FlushLeftUpTo(2)
	for _, q := range s.Questions {
		answers.Add(q.Column, q.Write(q.Right))
	}
	steps, err := report.NewSteps(ctx, s.Solution.Problem, s.Settings, s.Run, false)
	if err != nil {
		return nil, err
	}
	command := doc.Join(doc.Span{Text: s.Command(), Style: doc.StyleCode})
	return append(doc.Document{command, answers}, steps.Summary()...), nil
}
