package locks

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Siege sets up a lock and its users, as [Family.Users] does. When their turns are used up, any one of
// them becomes the victim, and some of the others keep coming until it has been served.
func (f Family) Siege(n int) drive.Setup {
	return drive.Setup{
		Promise: drive.Fairness,
		Size:    "a siege after " + drive.Count(n, "goroutine"),
		Turn:    "visit",
		Start: func(t *scenario.T, c *drive.Client) {
			parts := f.newSection(c, n, idsExcept(n)...)
			c.Finally(func(t *scenario.T) {
				victim, rivals := drive.SingleOut(parts, drive.Choose(n))
				drive.Besiege(t, victim, drive.Some(rivals))
			})
			c.Roam(t, parts...)
		},
	}
}

// Fair looks for a cycle in which the others keep the victim out of a new lock for ever.
func (f Family) Fair(n, victim int) scenario.Check {
	size := scenario.Sprintf("%d goroutines, G%d waiting", n, victim)
	return drive.Script(drive.Fairness, size, func(t *scenario.T, c *drive.Client) {
		victim, rivals := drive.SingleOut(f.newSection(c, n, idsExcept(n)...), victim)
		drive.Besiege(t, victim, rivals)
	})
}

// FairToLeader is Fair for a victim that has first had the lock to itself for long.
func (f Family) FairToLeader(n, victim int) scenario.Check {
	size := scenario.Sprintf("%d goroutines, G%d far ahead", n, victim)
	return drive.Script(drive.Fairness, size, func(t *scenario.T, c *drive.Client) {
		victim, rivals := drive.SingleOut(f.newSection(c, n, idsExcept(n)...), victim)
		drive.Lead(t, victim)
		drive.Besiege(t, victim, rivals)
	})
}

// Overtakes counts how often the others go in ahead of the victim, after lopsided histories too.
func (f Family) Overtakes(n, victim int) scenario.Check {
	size := scenario.Sprintf("%d goroutines, overtakes of G%d", n, victim)
	return drive.Even(drive.Script(drive.Fairness, size, func(t *scenario.T, c *drive.Client) {
		victim, rivals := drive.SingleOut(f.newSection(c, n, idsExcept(n)...), victim)
		drive.Outpace(t, victim, rivals)
	}))
}

// Bounded lets the victim settle behind the holder. All the others then keep coming until it is
// served, however slow it is.
func (f Family) Bounded(n, holder, victim int) scenario.Check {
	size := scenario.Sprintf("%d goroutines, G%d behind G%d", n, victim, holder)
	ids := append([]int{holder, victim}, idsExcept(n, holder, victim)...)
	return f.WithBoundedWaiting().behind(bound.Clause, n, size, ids)
}

// BoundedPair is Bounded when nobody else calls, so that no neighbour can pass the lock along.
func (f Family) BoundedPair(n, holder, victim int) scenario.Check {
	return f.WithBoundedWaiting().behind(bound.Clause, n, pair(n, holder, victim), []int{holder, victim})
}

// FairPair is BoundedPair without the count, for an n so large that no search would get to the limit.
// It looks for a cycle instead.
func (f Family) FairPair(n, holder, victim int) scenario.Check {
	f.bounded = false
	return f.behind(drive.Fairness, n, pair(n, holder, victim), []int{holder, victim})
}

func pair(n, holder, victim int) string {
	return scenario.Sprintf("only G%d behind G%d, of %d", victim, holder, n)
}

// behind returns the script of Bounded and its like. ids has the holder, the victim and the other
// rivals, in that order.
func (f Family) behind(promise string, n int, size string, ids []int) scenario.Check {
	return drive.Script(promise, size, func(t *scenario.T, c *drive.Client) {
		var exit scenario.Gate
		var served scenario.Counter
		parts := f.newSection(c, n, ids...)
		holder, victim := parts[0], parts[1]
		keepComing := func(t *scenario.T, role drive.Role) {
			for served.Load() == 0 {
				role.Enter(t)
				role.Leave(t)
			}
		}

		t.Go(holder.Name, func(t *scenario.T) {
			holder.Role.Enter(t)
			exit.Wait()
			holder.Role.Leave(t)
			keepComing(t, holder.Role)
		})
		c.Settle(t)
		victim.Role = drive.Then(victim.Role, func(*scenario.T) { served.Store(1) })
		drive.Visit(t, 1, victim)
		c.Settle(t)
		for _, rival := range parts[2:] {
			t.Go(rival.Name, func(t *scenario.T) { keepComing(t, rival.Role) })
		}
		exit.Open()
	})
}

// InOrder lets the first of ids hold the lock and the rest settle behind it, one by one. The holder
// then leaves and calls again at once.
func (f Family) InOrder(n int, ids ...int) scenario.Check {
	size := scenario.Sprintf("%s of %d, in that order", names(ids), n)
	return drive.Script(order.Clause, size, func(t *scenario.T, c *drive.Client) {
		var exit scenario.Gate
		parts := f.WithOrder().newSection(c, n, ids...)
		t.Go(parts[0].Name, func(t *scenario.T) {
			holder := parts[0].Role
			holder.Enter(t)
			exit.Wait()
			holder.Leave(t)
			holder.Enter(t)
			holder.Leave(t)
		})
		for _, part := range parts[1:] {
			c.Settle(t)
			drive.Visit(t, 1, part)
		}
		c.Settle(t)
		exit.Open()
	})
}

// Relay keeps a queue going for many turns: each goroutine leaves and settles at the back again. The
// lock is never free, so tickets keep growing.
func (f Family) Relay(n, turns int, ids ...int) scenario.Check {
	size := scenario.Sprintf("%s of %d, %d turns", names(ids), n, turns)
	return drive.Script(order.Clause, size, func(t *scenario.T, c *drive.Client) {
		parts := f.WithOrder().newSection(c, n, ids...)
		actors := make([]*drive.Actor, len(ids))
		for i, part := range parts {
			actors[i] = drive.NewActor(t, part.Name)
		}
		for turn := range turns + len(ids) {
			role := parts[turn%len(ids)].Role
			actors[turn%len(ids)].Cue(func(t *scenario.T) {
				if turn >= len(ids) {
					role.Leave(t)
				}
				if turn < turns {
					role.Enter(t)
				}
			})
			c.Settle(t)
		}
		drive.Dismiss(t, actors...)
	})
}

// Rotation hands the lock round for many laps, with somebody always waiting.
func (f Family) Rotation(n, laps int) scenario.Check {
	return drive.Rotation(drive.Count(n, "goroutine"), laps, func(c *drive.Client) []drive.Part {
		return f.newSection(c, n, idsExcept(n)...)
	})
}
