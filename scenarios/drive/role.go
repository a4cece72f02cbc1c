package drive

import "turnstile/harness/scenario"

// Role is one way of using a lock: as a reader, as the philosopher in seat 3. Its methods make the
// call and check what the call promises.
type Role interface {
	Enter(t *scenario.T)
	Leave(t *scenario.T)
}

// Part is a role with the name of the goroutine that plays it.
type Part struct {
	Name string
	Role Role
}

// Cast returns n interchangeable parts, named as in a Crowd.
func Cast(prefix string, n int, role Role) []Part {
	parts := make([]Part, n)
	for i := range parts {
		parts[i] = Part{Name(prefix, i+1), role}
	}
	return parts
}

// Visit starts a goroutine for each part, which enters and leaves the given number of times.
func Visit(t *scenario.T, times int, parts ...Part) {
	play(t, parts, func(t *scenario.T, role Role) {
		for range times {
			role.Enter(t)
			role.Leave(t)
		}
	})
}

// Stay starts a goroutine for each part, which enters and stays inside until exit is open.
func Stay(t *scenario.T, exit *scenario.Gate, parts ...Part) {
	play(t, parts, func(t *scenario.T, role Role) {
		role.Enter(t)
		exit.Wait()
		role.Leave(t)
	})
}

// play starts a goroutine for each part. It hands the goroutine the role and not the name, so that
// those with the same role stay interchangeable.
func play(t *scenario.T, parts []Part, body func(t *scenario.T, role Role)) {
	for _, part := range parts {
		role := part.Role
		t.Go(part.Name, func(t *scenario.T) { body(t, role) })
	}
}

// Times returns role played n times over, so that one goroutine can stand in for a vast crowd.
func Times(n int, role Role) Role { return repeated{role, n} }

type repeated struct {
	role Role
	n    int
}

func (r repeated) Enter(t *scenario.T) {
	for range r.n {
		r.role.Enter(t)
	}
}

func (r repeated) Leave(t *scenario.T) {
	for range r.n {
		r.role.Leave(t)
	}
}

// Then returns role with one more thing to do at the instant of entering.
func Then(role Role, entered func(t *scenario.T)) Role { return watched{role, entered} }

type watched struct {
	Role
	entered func(t *scenario.T)
}

func (w watched) Enter(t *scenario.T) {
	w.Role.Enter(t)
	w.entered(t)
}
