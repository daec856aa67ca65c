package tree

import (
	"context"
	"fmt"
	"slices"

	"github.com/kstep/kstep/internal/exercise"
)

// Sheet asks for each merge and its height, and for the cut into k clusters if those merges reach it.
func (Method) Sheet(ctx context.Context, p *exercise.Problem) (exercise.Sheet, error) {
	points := len(p.Points)
	if p.Steps >= points || handLinkageOf(p.Settings) < 0 {
		return exercise.Sheet{}, exercise.ErrOtherSteps
	}
	z := quiz{p, p.Last().Merging.Tree, handLinkages[handLinkageOf(p.Settings)]}
	sheet := exercise.Sheet{Rules: fmt.Sprintf("Each point begins as a cluster, and at each step the nearest two "+
		"clusters merge. Two clusters are as far apart as the %s of the distances from the points of one to those "+
		"of the other. That is the height of their merge.", z.linkage.takes)}
	var merges []exercise.ID
	for i := range p.Steps {
		height := z.height(i)
		height.Text = "At what height do the last two clusters merge?"
		if i < points-2 {
			table, err := solution{p.Solution}.tableBefore(ctx, z.tree, i)
			if err != nil {
				return sheet, err
			}
			q := z.merge(i, table)
			q.Column, q.Text, q.Uses = fmt.Sprintf("merge %d", i+1), "Which two clusters merge?", slices.Clone(merges)
			sheet.Questions, merges, height.Text = append(sheet.Questions, q), append(merges, q.ID), "At what height?"
		}
		height.Column, height.Uses = fmt.Sprintf("height %d", i+1), slices.Clone(merges)
		sheet.Questions = append(sheet.Questions, height)
	}
	if before := points - p.K; before <= len(merges) {
		sheet.Questions = append(sheet.Questions, exercise.Question{
			ID: exercise.ID{Topic: "cutting a tree"}, Column: "clusters", Form: exercise.AsLabels,
			Text: fmt.Sprintf("Cut the tree into %d clusters. Which are they?", p.K),
			Key:  exercise.Key{Right: exercise.Answer{Labels: z.tree.Cut(p.K)}}, Uses: merges[:before],
			Follow: func(own exercise.Answers) exercise.Key {
				return exercise.Key{Right: exercise.Answer{Labels: z.ownGroups(own, before)}}
			},
		})
	}
	return sheet, nil
}
