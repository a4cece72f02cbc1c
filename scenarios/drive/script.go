package drive

import "turnstile/harness/scenario"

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

// Scripted returns the client of a script. It has no turns to give, nobody pauses, and it settles
// only when the script calls [Client.Settle].
func Scripted() *Client { return &Client{pace: new(pace)} }
