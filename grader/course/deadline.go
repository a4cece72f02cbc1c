package course

import (
	"errors"
	"fmt"
	"time"

	"turnstile/grader/internal/date"
	"turnstile/grader/report"
)

// deadline returns the deadline that the file sets, or nil.
func (f *file) deadline() (*report.Deadline, error) {
	if f.Due == nil {
		if f.LatePenalty != nil {
			return nil, f.errorAt(errors.New("late_penalty needs a deadline: add due, "+expected["due"]), "late_penalty")
		}
		return nil, nil
	}
	d := &report.Deadline{Zone: f.TimeZone, Penalty: report.CutOff}
	if f.LatePenalty != nil {
		d.Penalty = *f.LatePenalty
	}
	// A share such as 0.1 is far likelier to mean 10% than a tenth of one.
	if d.Penalty != 0 && !(d.Penalty >= 1 && d.Penalty <= 100) {
		return nil, f.errorAt(errors.New("late_penalty must be "+expected["late_penalty"]), "late_penalty")
	}
	var zone *time.Location
	var err error
	if f.TimeZone != "" {
		// "Local" would make a grade depend on the machine.
		zone, err = time.LoadLocation(f.TimeZone)
		if err != nil || zone == time.Local {
			return nil, f.errorAt(fmt.Errorf("unknown time zone %q: it must be %s", f.TimeZone, expected["time_zone"]), "time_zone")
		}
	}
	text := fmt.Sprint(f.Due)
	if moment, ok := f.Due.(time.Time); ok {
		text = moment.Format(time.RFC3339)
	}
	d.Due, err = date.Parse(text, zone)
	if errors.Is(err, date.ErrNoZone) {
		err = fmt.Errorf("%w: add time_zone, %s", err, expected["time_zone"])
	}
	if err != nil {
		return nil, f.errorAt(fmt.Errorf("due: %w", err), "due")
	}
	return d, nil
}
