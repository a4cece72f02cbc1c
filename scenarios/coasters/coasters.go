// Package coasters holds the scenarios of the exercise rollercoaster.
package coasters

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Car is what the scenarios need of a solution.
type Car interface {
	Ride(board, unboard func())
	Run(load, run, unload func())
}

// Family makes a car. Its methods make checks of such cars.
type Family func(seats int) Car

// Of returns the family of a solution's constructor.
func Of[C Car](construct func(seats int) C) Family {
	return func(seats int) Car { return construct(seats) }
}

// Riders sets up a car that makes so many trips, and goroutines that fill its seats between them.
// There must be at least as many of those as seats.
func (f Family) Riders(seats, riders, trips int) drive.Setup {
	return drive.Setup{
		Size: drive.Count(seats, "seat") + ", " + drive.Count(riders, "rider") + ", " + drive.Count(trips, "trip"),
		Start: func(t *scenario.T, c *drive.Client) {
			k := f.newTrack(c, seats)
			c.Share(t, "R", riders, seats*trips, k.ride)
			c.Share(t, "car", 1, trips, k.trip)
		},
	}
}
