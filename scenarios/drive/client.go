package drive

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
)

// Client decides when the users of one value make their calls, and tells its referee of each settle.
type Client struct {
	pace     *pace
	prefix   string                // of its goroutines' names; empty unless [Both] has put a second value beside it
	referees []func(t *scenario.T) // given to OnSettle
	endings  []func(t *scenario.T) // given to Finally
}

// OnSettle has judge called at each settle, when every call that has not returned is waiting or is
// held in a callback. Call it before starting any goroutine.
func (c *Client) OnSettle(judge func(t *scenario.T)) { c.referees = append(c.referees, judge) }

// Finally has ending called on the scenario's own goroutine, once the history is over: nobody is
// paused, and nobody will move unless another call is made. It is the place for the calls that
// waiting ones are owed, or for a siege. From then on the client is as good as [Scripted].
// Call it before starting any goroutine.
func (c *Client) Finally(ending func(t *scenario.T)) { c.endings = append(c.endings, ending) }

// Name returns the name that traces give to a goroutine that was started with [Client.Go].
func (c *Client) Name(name string) string { return c.prefix + name }

// Go starts a user of the value.
func (c *Client) Go(t *scenario.T, name string, body func(t *scenario.T)) {
	c.pace.spell.users.Add(1)
	t.Go(c.Name(name), body)
}

// Crowd starts n interchangeable users, named prefix1, prefix2 and so on.
func (c *Client) Crowd(t *scenario.T, prefix string, n int, body func(t *scenario.T)) {
	c.pace.spell.users.Add(n)
	Crowd(t, c.Name(prefix), n, body)
}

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

// Roam starts a user for each part, which enters and leaves for as long as it gets turns.
func (c *Client) Roam(t *scenario.T, parts ...Part) {
	for _, part := range parts {
		role := part.Role // the goroutine must not keep part, whose name would set it apart from the others
		c.Go(t, part.Name, func(t *scenario.T) {
			for c.More(t) {
				role.Enter(t)
				role.Leave(t)
			}
		})
	}
}

// Step is [scenario.T.Step], at which the goroutine may also pause until everything has settled.
// A referee puts one before each call, and one in each callback.
func (c *Client) Step(t *scenario.T, format string, args ...any) {
	c.pace.step(t)
	t.Note(format, args...)
}

// More reports whether the goroutine is to take another turn. If so, its next act must be a
// [Client.Step].
func (c *Client) More(t *scenario.T) bool {
	_, ok := c.Next(t, 1)
	return ok
}

// Next is [Client.More] for a goroutine with n ways to use a turn, and says which one to take.
// In a proof n is at most 15, since one choice has at most 16 outcomes, and pausing is one of them.
func (c *Client) Next(t *scenario.T, n int) (way int, ok bool) { return c.pace.turn(t, n) }

// Settle waits until everything has settled, and has the referees judge that. Only a script or an
// ending calls it.
func (c *Client) Settle(t *scenario.T) {
	t.Settle()
	c.judge(t)
}

// Stuck is for a referee that finds, at a settle, a call waiting although there is nothing to wait for:
// nobody holds the lock, say. A further call might wake it and hide the fault. So the client gives no
// more turns, and the checker then reports a deadlock or a livelock, whichever it is.
//
// That does not work under [Both], where the users of the other value may still wake the call. There,
// and only there, the text is reported at once, as a needless wait.
func (c *Client) Stuck(t *scenario.T, format string, args ...any) {
	if c.prefix != "" {
		t.Breaks(unhindered, format, args...)
	}
	c.pace.turns.Store(0)
}

// unhindered is the promise that Stuck reports. It does not say that the two values affect each other,
// since an ordinary lost wake-up looks just the same.
var unhindered = scenario.Promise{Clause: "a call that nothing stands in the way of returns", Fault: fault.NeedlessWait}

func (c *Client) judge(t *scenario.T) {
	for _, judge := range c.referees {
		judge(t)
	}
}

func (c *Client) end(t *scenario.T) {
	for _, ending := range c.endings {
		ending(t)
	}
}

// beside returns the client of one of several values, which all share c's pace.
func (c *Client) beside(prefix string) *Client {
	child := &Client{pace: c.pace, prefix: c.prefix + prefix}
	c.OnSettle(child.judge)
	c.Finally(child.end)
	return child
}
