package output

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"turnstile/grader/report"
	"turnstile/harness/fault"
)

// statistics describe the scores of a class. Those that await review are left out.
type statistics struct {
	submissions int
	maxScore    float64
	scores      []float64 // ascending
}

// originals leaves out the members' copies, so that a group's work counts once.
func originals(class []report.Summary) []report.Summary {
	return slices.DeleteFunc(slices.Clone(class), func(s report.Summary) bool { return s.SharesID != "" })
}

func measure(class []report.Summary) statistics {
	class = originals(class)
	stats := statistics{submissions: len(class)}
	for _, s := range class {
		stats.maxScore = s.MaxScore
		if !s.Review {
			stats.scores = append(stats.scores, s.Score)
		}
	}
	slices.Sort(stats.scores)
	return stats
}

func (s statistics) String() string {
	n, sum := len(s.scores), 0.0
	for _, score := range s.scores {
		sum += score
	}
	text := fmt.Sprintf("%d graded", n)
	if n > 0 {
		median := (s.scores[(n-1)/2] + s.scores[n/2]) / 2
		text += fmt.Sprintf(": mean %s and median %s, out of %s points", report.Points(sum/float64(n)), report.Points(median), report.Points(s.maxScore))
	}
	if n < s.submissions {
		text += fmt.Sprintf("; %d more to review", s.submissions-n)
	}
	return text + "."
}

// band is a bar of the distribution of scores.
type band struct {
	Label         string
	Count, Height int // the height is a percentage of the tallest
}

// Bands sorts the scores into tenths of the maximum, and full marks.
func (s statistics) Bands() []band {
	const tenths = 10
	const slack = 1e-9 // so that floating point cannot put an exact tenth into the band below
	bands, tallest := make([]band, tenths+1), 1
	for _, score := range s.scores {
		i := tenths
		if score < s.maxScore {
			i = min(max(int(tenths*score/s.maxScore+slack), 0), tenths-1)
		}
		bands[i].Count++
		tallest = max(tallest, bands[i].Count)
	}
	for i := range bands {
		bands[i].Label, bands[i].Height = fmt.Sprintf("%d%%", 10*i), 100*bands[i].Count/tallest
	}
	return bands
}

// mistake is a way to fail an exercise.
type mistake struct {
	Exercise string
	Fault    fault.Kind
	Promise  string
	Students int
}

// commonest ranks the failures that lead the students' reports.
func commonest(class []report.Summary) []mistake {
	const most = 15
	counts := map[mistake]int{}
	for _, s := range originals(class) {
		for _, m := range s.Marks {
			if m.Status == report.Failed {
				counts[mistake{Exercise: m.Name, Fault: m.Fault, Promise: m.Promise}]++
			}
		}
	}
	ranked := slices.Collect(maps.Keys(counts))
	for i, m := range ranked {
		ranked[i].Students = counts[m]
	}
	slices.SortFunc(ranked, func(a, b mistake) int {
		return cmp.Or(b.Students-a.Students, cmp.Compare(a.Exercise, b.Exercise), cmp.Compare(a.Fault, b.Fault), cmp.Compare(a.Promise, b.Promise))
	})
	return ranked[:min(len(ranked), most)]
}
