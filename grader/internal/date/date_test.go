package date_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/internal/date"
)

var zone = time.FixedZone("CET", 3600)

func TestDatesAsPeopleWriteThem(t *testing.T) {
	for want, texts := range map[string][]string{
		"2026-12-07T23:59:59+01:00": {
			"2026-12-07", "2026/12/7", "20261207", "7.12.2026", "07.12.26", "7 Dec 2026", "Monday, December 7th, 2026", "07-Dec-26", "7. Dezember 2026",
			"2026年12月7日", "２０２６-１２-０７", "2026-12-07 23:59", "Dec 7, 2026 at 11:59 p.m.", "7 déc. 2026 23h59", "2026-12-07 24:00", "7 Dec 2026 23:59 CET",
			"7.12.2026, 23:59 Uhr", "2026-12-07T22:59:59Z", "2026-12-07 17:59:59.25 -0500", "2026-12-07 22:59 UTC", "7 December 2026 11.59pm",
		},
		"2026-12-14T17:00:59+01:00": {"12/14/2026 5pm", "14/12/2026 17:00", "12/14/26 5:00 PM", "14-12-2026 17:00"},
		"2026-12-12T12:00:59+01:00": {"12/12/2026 noon"},
		"2026-12-08T00:00:00+01:00": {"2026-12-08T00:00:00"},
	} {
		for _, text := range texts {
			got, err := date.Parse(text, zone)
			require.NoError(t, err)
			assert.Equal(t, want, got.In(zone).Format(time.RFC3339), text)
		}
	}
}

func TestADateInDoubtIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		"01/02/2027": `"01/02/2027" is ambiguous, since it may be 1 February or 2 January`, "26-12-14": "is ambiguous",
		"2026-12-07 00:00": "start or the end of that day", "7 Dec 2026 midnight": "start or the end of that day",
		"Dec 7": "lacks a year", "12/14": "lacks a year", "2026-02-30": "no day of the calendar", "2026-12-07 25:00": "no date",
		"2026-12-07 23:59 EST": "not the course's time zone", "46363": "no date", "next Friday": "no date", "": "no date",
	} {
		_, err := date.Parse(text, zone)
		assert.ErrorContains(t, err, want, text)
	}
	_, err := date.Parse("2026-12-07", nil)
	assert.ErrorIs(t, err, date.ErrNoZone)
}
