package drive

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
)

// Client decides when the users of one value make their calls, and tells its referee of each settle.
type Client struct {
	pace     *pace
	prefix   string // of its goroutines' names, if there are two values
	referees []func(t *scenario.T)
	endings  []func(t *scenario.T)
}

// Scripted returns the client of a script. It has no turns to give, nobody pauses, and it settles
// only when the script calls [Client.Settle].
func Scripted() *Client { return &Client{pace: new(pace)} }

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

// Roam starts a user for each part, which enters and leaves for as long as it gets turns.
func (c *Client) Roam(t *scenario.T, parts ...Part) {
	for _, part := range parts {
		role := part.Role // a goroutine that kept its name would differ from its like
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
// In a proof n is at most 15.
func (c *Client) Next(t *scenario.T, n int) (way int, ok bool) { return c.pace.turn(t, n) }

// Settle waits until everything has settled, and has the referees judge that. Only a script or an
// ending calls it.
func (c *Client) Settle(t *scenario.T) {
	t.Settle()
	c.judge(t)
}

// Stuck is for a referee that finds, at a settle, a call waiting although no other call is owed:
// nobody holds the lock, say. That is a deadlock or a livelock unless somebody happens to call again,
// so the client gives no more turns, and the checker tells which it is. Beside a second value, whose
// users may be what the call waits for, the text is reported instead.
func (c *Client) Stuck(t *scenario.T, format string, args ...any) {
	if c.prefix != "" {
		t.Breaks(unhindered, format, args...)
	}
	c.pace.turns.Store(0)
}

// unhindered does not blame the second value, since a plain lost wake-up looks just the same.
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
	part := &Client{pace: c.pace, prefix: c.prefix + prefix}
	c.OnSettle(part.judge)
	c.Finally(part.end)
	return part
}
