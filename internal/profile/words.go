package profile

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/text"
)

// FreeTexts returns the table's columns that hold phrases, too varied to be categories. It sees only those whose texts
// have been loaded.
func FreeTexts(table *datasets.Table) (columns []int) {
	const sampled, fewestWords, mostCategories = 100, 3, 30
	for i, column := range table.Columns {
		if column.Kind != datasets.Text || column.Distinct() <= min(mostCategories, (table.Rows()-column.Missing)/2) {
			continue
		}
		texts, words := 0, 0
		for row := 0; row < table.Rows(); row += (table.Rows()-column.Missing)/sampled + 1 {
			if written := column.Text(row); written != "" {
				texts, words = texts+1, words+1+strings.Count(written, " ")+len(ideographPairs(written))/2
			}
		}
		if texts > 0 && words >= fewestWords*texts {
			columns = append(columns, i)
		}
	}
	return columns
}

// Word is a word with the shares of a cluster's rows, and of the other clusters' rows, whose texts have it.
type Word struct {
	Word           string
	Within, Others float64
}

// Words returns the words of the free texts that set each cluster apart, or nil if there is no free text. Such a word
// is at least twice as common in the cluster as outside it, beyond chance by a test of two proportions. The greatest
// difference in share comes first.
func (c Clustering) Words(ctx context.Context) ([][]Word, error) {
	const mostRead, mostWords, leastShare = 2000, 8, 0.03
	_ = c.Problem.LoadTexts(ctx) // what cannot be read again has no words
	columns, members := FreeTexts(c.Problem.Table), c.members()
	if columns == nil {
		return nil, ctx.Err()
	}
	shares, rowsWith, rows := make([]map[string]float64, len(members)), map[string]float64{}, 0.0
	for cluster, own := range members {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		shares[cluster] = c.wordShares(columns, own, mostRead)
		for word, share := range shares[cluster] {
			rowsWith[word] += float64(share * float64(len(own)))
		}
		rows += float64(len(own))
	}
	words, leastZ := make([][]Word, len(members)), min(3, math.Sqrt(rows)/2)
	for cluster, own := range members {
		size := float64(len(own))
		for word, share := range shares[cluster] {
			all, others := rowsWith[word]/rows, max(rowsWith[word]-float64(share*size), 0)/(rows-size)
			z := (share - others) / math.Sqrt(all*(1-all)*(1/min(size, mostRead)+1/(rows-size)))
			if z >= leastZ && share >= max(2*others, leastShare, 1.5/size) {
				words[cluster] = append(words[cluster], Word{word, share, others})
			}
		}
		slices.SortFunc(words[cluster], func(a, b Word) int {
			return cmp.Or(cmp.Compare(b.Within-b.Others, a.Within-a.Others), cmp.Compare(a.Word, b.Word))
		})
		words[cluster] = words[cluster][:min(len(words[cluster]), mostWords)]
	}
	return words, nil
}

// wordShares returns the share of the rows whose texts have each word, judged by at most so many, evenly spaced.
func (c Clustering) wordShares(columns []int, rows []int32, most int) map[string]float64 {
	shares, read := map[string]float64{}, min(len(rows), most)
	for i := range read {
		var words []string
		for _, column := range columns {
			words = append(words, wordsOf(c.Problem.Table.Columns[column].Text(c.tableRow(rows[i*len(rows)/read])))...)
		}
		for _, word := range slices.Compact(slices.Sorted(slices.Values(words))) {
			shares[word]++
		}
	}
	for word := range shares {
		shares[word] /= float64(read)
	}
	return shares
}

// stopWords say nothing of a text's subject, though their use may differ between clusters.
var stopWords = strings.Fields(`an and are as at be been but by for from had has have in is it its my of on
	or our so that the their there these they this to was we were which with you your`)

// noWord matches a number with a unit, and a single letter. A Korean syllable has no case, and can be a whole word.
var noWord = text.Pattern(`^(\p{Nd}.*|\p{Ll})$`)

// wordsOf returns a text's words in lower case, less numbers, measurements, single letters and stop words.
func wordsOf(phrase string) []string {
	words := strings.FieldsFunc(strings.ToLower(phrase), func(r rune) bool {
		return isIdeograph(r) || !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit) && r != '\'' && r != '’'
	})
	return append(slices.DeleteFunc(words, func(word string) bool {
		return !strings.ContainsFunc(word, unicode.IsLetter) || noWord().MatchString(word) ||
			slices.Contains(stopWords, word)
	}), ideographPairs(phrase)...)
}

func isIdeograph(r rune) bool { return unicode.Is(unicode.Han, r) }

// ideographPairs stands in for the words of Chinese and Japanese, which have no spaces between them.
func ideographPairs(phrase string) (pairs []string) {
	var last rune
	for _, r := range phrase {
		if isIdeograph(last) && isIdeograph(r) {
			pairs = append(pairs, string([]rune{last, r}))
		}
		last = r
	}
	return pairs
}
