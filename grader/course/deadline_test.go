package course_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile"
	"turnstile/grader/course"
	"turnstile/grader/report"
	"turnstile/grader/tree/treetest"
)

func readDeadline(t *testing.T, text string) (*report.Deadline, error) {
	c, err := course.Read(turnstile.Kit(), treetest.Files{"course.toml": text}.Write(t)+"/course.toml")
	return c.Deadline, err
}

func TestADeadlineIsOneMomentHoweverItIsWritten(t *testing.T) {
	const berlin = "\ntime_zone = 'Europe/Berlin'"
	for _, text := range []string{"due = 2026-12-07T23:59:59+01:00", "due = 2026-12-07" + berlin, "due = 2026-12-07 23:59:59" + berlin, "due = '7 Dec 2026 23:59'" + berlin} {
		d, err := readDeadline(t, text)
		require.NoError(t, err)
		assert.Equal(t, "2026-12-07T22:59:59Z", d.Due.UTC().Format(time.RFC3339), text)
		assert.Equal(t, []float64{0, report.CutOff}, []float64{d.Loss(d.Due), d.Loss(d.Due.Add(time.Second))})
	}
}

func TestAMistakeInADeadlineNamesItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"\ndue = 2026-12-07":                             `:2: due: "2026-12-07" does not say in which time zone it is: add time_zone`,
		"due = '1/2/2027 9:00Z'":                         ":1: due: \"1/2/2027 9:00Z\" is ambiguous",
		"due = 2026-12-07\ntime_zone = 'Berlin'":         `:2: unknown time zone "Berlin"`,
		"late_penalty = 10":                              ":1: late_penalty needs a deadline",
		"due = 2026-12-07T12:00:00Z\nlate_penalty = 0.1": ":2: late_penalty must be the percentage",
		"late_penalty = '10%'":                           ":1: late_penalty must be the percentage",
	} {
		_, err := readDeadline(t, text)
		assert.ErrorContains(t, err, want)
	}
}
