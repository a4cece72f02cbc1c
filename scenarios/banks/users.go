package banks

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Users is a bank with a client for each claim, for the general client to drive. In a turn a client
// requests any part of the rest of its claim, or releases any part of what it holds. For a proof, no
// client may have more than 15 such calls to choose from.
func (f Family) Users(total []int, claims ...[]int) drive.Setup {
	var words []string
	for _, claim := range claims {
		words = append(words, vector(claim))
	}
	return drive.Setup{
		Size: "a total of " + vector(total) + ", claims of " + drive.List(words),
		Start: func(t *scenario.T, c *drive.Client) {
			f.newLedger(c, total, claims).open(t)
		},
	}
}

// AnyClaims is Users with a total and claims that are drawn anew for each run, for sampled histories.
// There are at most the given units of each kind.
func (f Family) AnyClaims(clients, kinds, units int) drive.Setup {
	return drive.Setup{
		Size: drive.Count(clients, "client") + ", " + drive.Count(kinds, "kind") + " of up to " + drive.Count(units, "unit"),
		Start: func(t *scenario.T, c *drive.Client) {
			total, claims := make([]int, kinds), make([][]int, clients)
			for kind := range total {
				total[kind] = 1 + scenario.Choose(units)
				for id := range claims {
					claims[id] = append(claims[id], scenario.Choose(total[kind]+1))
				}
			}
			f.newLedger(c, total, claims).open(t)
		},
	}
}

// open lets the clients roam. When they have finished, each in turn must still get its whole claim,
// which shows that no unit was lost on the way.
func (l *ledger) open(t *scenario.T) {
	l.driver.Finally(func(t *scenario.T) {
		for _, c := range l.clients {
			c.request(t, c.claim)
			c.release(t, c.claim)
		}
	})
	l.start(t, roam)
}

// roam makes any legal call in each turn, and in the end releases everything.
func roam(t *scenario.T, c *client) {
	for {
		held, need := load(c.held), clone(c.claim)
		for kind := range need {
			need[kind] -= held[kind]
		}
		// The ways are the requests, even for nothing, and then the releases of at least something.
		way, ok := c.driver.Next(t, parts(need)+parts(held)-1)
		switch {
		case !ok && none(held):
			return
		case !ok:
			c.release(t, held)
		case way < parts(need):
			c.request(t, part(need, way))
		default:
			c.release(t, part(held, 1+way-parts(need)))
		}
	}
}

// parts counts the ways to take a part of whole, from nothing to all of it.
func parts(whole []int) int {
	n := 1
	for _, amount := range whole {
		n *= amount + 1
	}
	return n
}

// part returns the part of whole with the given index. Index 0 is nothing.
func part(whole []int, index int) []int {
	amounts := make([]int, len(whole))
	for kind, amount := range whole {
		amounts[kind], index = index%(amount+1), index/(amount+1)
	}
	return amounts
}
