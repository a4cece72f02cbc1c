package main

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestOnlyALongSearchShowsProgress(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var screen strings.Builder
		meter := &searchMeter{terminal: &screen}
		meter.update("TestQuick", 10, 0)
		meter.finish()
		assert.Empty(t, screen.String())
		assert.EqualError(t, meter.interruption(), "interrupted")

		meter.update("TestSlow", 0, 0)
		time.Sleep(2 * meterDelay)
		meter.update("TestSlow", 5000, 3)
		meter.update("TestSlow", 6000, 4)
		const line = "checking TestSlow: 5000 states, 3 schedules"
		assert.Equal(t, "\r"+line+"\r", screen.String())

		meter.clear()
		assert.True(t, strings.HasSuffix(screen.String(), "\r"+strings.Repeat(" ", len(line))+"\r"))
		assert.ErrorContains(t, meter.interruption(), "in TestSlow, after 6000 states and 4 schedules")
	})
}
