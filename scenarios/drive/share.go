package drive

import "turnstile/harness/scenario"

// Share starts interchangeable users, named as in a [Client.Crowd], who make a fixed number of calls
// between them. It is for calls that must come out even, as riders must fill a car: turns from
// [Client.More] could go to another kind of user. A lone user, whose name has no number, can be a server
// such as a cook, that is called just as often as is needed.
func (c *Client) Share(t *scenario.T, prefix string, users, calls int, call func(t *scenario.T)) {
	var made scenario.Counter
	user := func(t *scenario.T) {
		for made.Add(1) <= calls {
			call(t)
		}
	}
	if users == 1 {
		c.Go(t, prefix, user)
	} else {
		c.Crowd(t, prefix, users, user)
	}
}

// Script returns a check of one promise, whose run fixes who calls when. It gets a [Scripted] client,
// and the check waits for the goroutines that it leaves behind.
func Script(promise, size string, run func(t *scenario.T, c *Client)) scenario.Check {
	return scenario.Check{Promise: promise, Size: size, Run: func(t *scenario.T) {
		c := Scripted()
		run(t, c)
		c.end(t)
		t.Join()
	}}
}
