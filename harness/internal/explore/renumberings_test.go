package explore

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestARenumberingGivesBackEachFormerID(t *testing.T) {
	short := [][]int32{{0}, {2, 0, 1}, {15, 14, 13, 12, 11, 10, 9}}
	long := [][]int32{{7, 6, 5, 4, 3, 2, 1, 0}, {16, 0}, {0, 16}, {300, 1}}
	var r renumberings
	orders := slices.Concat(short, long)
	var numbers []uint32
	for _, order := range orders {
		buffer := slices.Clone(order)
		numbers = append(numbers, r.add(buffer))
		clear(buffer) // as a worker reuses it
	}
	for i, order := range orders {
		assert.Equal(t, numbers[i], r.add(order), "%v again", order)
		for id, former := range order {
			assert.Equal(t, int(former), r.former(numbers[i], id), "%v", order)
		}
	}
	assert.Equal(t, long, r.long, "only these need the table")
}
