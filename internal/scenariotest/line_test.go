package scenariotest

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"turnstile/scenarios/drive"
)

// call is what a line would know if it forgot nothing: how many settles there were before it.
type call struct {
	place           drive.Place
	settles, weight int
}

func TestLineAgreesWithTheWholeHistory(t *testing.T) {
	const most = 6
	random := rand.New(rand.NewPCG(1, 2))
	line, settles := drive.Scripted().NewLine(most), 0
	var waiting []call
	weightBefore := func(settles int) (weight int) {
		for _, c := range waiting {
			if c.settles < settles {
				weight += c.weight
			}
		}
		return weight
	}
	for range 20_000 {
		switch move := random.IntN(3); {
		case move == 0 && len(waiting) < most:
			weight := random.IntN(3)
			waiting = append(waiting, call{line.Join(weight), settles, weight})
		case move == 1 && len(waiting) > 0:
			i := random.IntN(len(waiting))
			require.Equal(t, weightBefore(waiting[i].settles), line.Leave(waiting[i].place))
			waiting = slices.Delete(waiting, i, i+1)
		case move == 2:
			line.Settle()
			settles++
		}

		require.Equal(t, weightBefore(settles), line.Settled())
		var first, firstWeight int
		for _, c := range waiting {
			require.Equal(t, weightBefore(c.settles), line.Ahead(c.place))
			if c.settles == waiting[0].settles && c.settles < settles {
				first, firstWeight = first+1, firstWeight+c.weight
			}
		}
		calls, weight := line.First()
		require.Equal(t, [2]int{first, firstWeight}, [2]int{calls, weight})
		if len(waiting) == 0 {
			require.Equal(t, drive.Scripted().NewLine(most), line, "an empty line must not remember its past")
		}
	}
}
