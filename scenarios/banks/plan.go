package banks

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Plan is a bank's resources and what its clients will do. No more than about ten of them should be
// able to hold a part of their claim at once: each doubles the time that it takes to judge a grant.
type Plan struct {
	name  string
	total []int
	// moves returns a client's calls: positive amounts are requested, negative ones released. Its
	// claim is the most that it then holds, and a last call releases whatever is left.
	moves   func(id int) [][]int
	clients int
}

func scripted(name string, total []int, moves ...[][]int) Plan {
	return Plan{name, total, func(id int) [][]int { return moves[id] }, len(moves)}
}

// LastUnit has two clients that want the bank's only unit.
func LastUnit() Plan { return scripted("2 clients, 1 unit", []int{1}, [][]int{{1}}, [][]int{{1}}) }

// Instalments has clients that each borrow two units, one at a time.
func Instalments(clients, units int) Plan {
	name := drive.Count(clients, "client") + " with claims on 2 of " + drive.Count(units, "unit")
	return Plan{name, []int{units}, func(int) [][]int { return [][]int{{1}, {1}} }, clients}
}

// Crossed has two clients that borrow a kind of which there is plenty, and then two scarce kinds in
// opposite orders.
func Crossed() Plan {
	return scripted("2 clients that borrow in opposite orders", []int{2, 1, 1},
		[][]int{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
		[][]int{{1, 0, 0}, {0, 0, 1}, {0, 1, 0}})
}

// Windfall has one client whose release is enough for all the others at once.
func Windfall(others int) Plan {
	return Plan{"1 large client, " + drive.Count(others, "small one"), []int{others}, func(id int) [][]int {
		if id == 0 {
			return [][]int{{others}}
		}
		return [][]int{{1}}
	}, 1 + others}
}

// Refund has a partial release that is enough for a later request, but not for an earlier one.
func Refund() Plan {
	return scripted("3 clients, a partial release", []int{3}, [][]int{{3}, {-1}, {0}}, [][]int{{2}}, [][]int{{1}})
}

// Chain passes through a state that is safe in one order only: the second client, the third, the first.
func Chain() Plan {
	return scripted("3 clients, 1 safe order", []int{4}, [][]int{{1}, {3}}, [][]int{{1}, {1}}, [][]int{{1}, {2}})
}

// Ladder passes through a state that is safe in one order only, from the last client to the first.
// A safety test must go over the clients as often as there are clients.
func Ladder(clients int) Plan {
	return Plan{drive.Count(clients, "client") + ", safe only backwards", []int{clients + 1}, func(id int) [][]int {
		return [][]int{{1}, {clients - id}}
	}, clients}
}

// Temptation tempts the bank into a state in which one client can finish, and the other two never.
func Temptation() Plan {
	return scripted("3 clients, of which only 1 could finish", []int{4}, [][]int{{1}, {3}}, [][]int{{1}, {3}}, [][]int{{1}})
}

// Enlarged returns the plan with every amount multiplied by factor, and with some kinds that nobody
// uses put before its own. The same states are safe, but the numbers that decide it are large, and
// stand late in their slices.
func (p Plan) Enlarged(factor, unusedKinds int) Plan {
	enlarge := func(amounts []int) []int {
		larger := make([]int, unusedKinds)
		for _, amount := range amounts {
			larger = append(larger, factor*amount)
		}
		return larger
	}
	name := scenario.Sprintf("%s, %d times the amounts, %s", p.name, factor, drive.Count(unusedKinds+len(p.total), "kind"))
	return Plan{name, enlarge(p.total), func(id int) (moves [][]int) {
		for _, move := range p.moves(id) {
			moves = append(moves, enlarge(move))
		}
		return moves
	}, p.clients}
}

// Drawn returns a plan in which clients request and release any amounts, drawn anew for each run.
func Drawn(clients, kinds, calls int) Plan {
	total := make([]int, kinds)
	for kind := range total {
		total[kind] = 2 + clients/2 + kind%3
	}
	name := drive.Count(clients, "client") + ", " + drive.Count(kinds, "kind") + ", " + drive.Count(calls, "call") + " each"
	return Plan{name, total, func(int) [][]int { return drawMoves(total, calls) }, clients}
}

func drawMoves(total []int, n int) [][]int {
	moves := make([][]int, n)
	held := make([]int, len(total))
	for i := range moves {
		moves[i] = make([]int, len(total))
		releases := i > 0 && scenario.Choose(4) == 0
		for kind := range total {
			if releases {
				moves[i][kind] = -scenario.Choose(held[kind] + 1)
			} else {
				moves[i][kind] = scenario.Choose(min(2, total[kind]-held[kind]) + 1)
			}
			held[kind] += moves[i][kind]
		}
	}
	return moves
}

// draw returns every client's moves, and the claims that they need.
func (p Plan) draw() (moves [][][]int, claims [][]int) {
	moves, claims = make([][][]int, p.clients), make([][]int, p.clients)
	for id := range moves {
		moves[id], claims[id] = complete(p.moves(id), len(p.total))
	}
	return moves, claims
}

// follow makes the call that a move of a plan stands for.
func (c *client) follow(t *scenario.T, move []int) {
	if !isRelease(move) {
		c.request(t, move)
		return
	}
	amounts := make([]int, len(move))
	for kind, amount := range move {
		amounts[kind] = -amount
	}
	c.release(t, amounts)
}

// complete returns a client's moves with their final release, and the claim that they need.
func complete(moves [][]int, kinds int) (all [][]int, claim []int) {
	claim, rest := make([]int, kinds), make([]int, kinds)
	for _, move := range moves {
		for kind, amount := range move {
			rest[kind] -= amount
			claim[kind] = max(claim[kind], -rest[kind])
		}
	}
	all = append(all, moves...)
	if isRelease(rest) {
		all = append(all, rest)
	}
	return all, claim
}

func isRelease(move []int) bool {
	for _, amount := range move {
		if amount < 0 {
			return true
		}
	}
	return false
}
