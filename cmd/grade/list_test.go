package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheListShowsWhereEachElectiveFits(t *testing.T) {
	course, electives, found := strings.Cut(grade(t, "list").ok(t), "\nELECTIVE ")
	require.True(t, found)
	assert.Regexp(t, `\nreusablebarrier +10 `, course)
	assert.NotContains(t, course, "h2o")
	assert.Regexp(t, `\nh2o +10 +reusablebarrier +Gathering`, electives)
}
