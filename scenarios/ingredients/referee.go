package ingredients

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// kinds is the number of ingredients, and of smokers.
const kinds = 3

var (
	supplied = scenario.Promise{Clause: "each Take uses up one of each of its two ingredients", Fault: fault.Safety}
	freePut  = scenario.Promise{Clause: "Put never waits for a smoker", Fault: fault.NeedlessWait}
	prompt   = scenario.Promise{Clause: "no smoker waits while both its ingredients are free", Fault: fault.NeedlessWait}
)

// table is the referee of a table.
type table struct {
	client   *drive.Client
	solution Table
	putting  scenario.Counter
	stock    [kinds]scenario.Counter // given to Put, and not used by a Take that has returned
	waiting  [kinds]scenario.Counter // by what the smoker has: 1 while it is in Take
}

func (f Family) newTable(c *drive.Client) *table {
	b := &table{client: c, solution: f()}
	c.OnSettle(b.settled)
	return b
}

// needs returns the ingredients that a smoker lacks.
func needs(has int) (first, second int) {
	return min((has+1)%kinds, (has+2)%kinds), max((has+1)%kinds, (has+2)%kinds)
}

func (b *table) put(t *scenario.T, ingredient int) {
	b.client.Step(t, "calls Put(%d)", ingredient)
	b.stock[ingredient].Add(1)
	b.putting.Add(1)
	b.solution.Put(ingredient)
	b.putting.Add(-1)
}

func (b *table) take(t *scenario.T, has int) {
	b.client.Step(t, "calls Take(%d)", has)
	b.waiting[has].Store(1)
	b.solution.Take(has)
	b.waiting[has].Store(0)
	t.Note("smokes")
	for ingredient := range kinds {
		if ingredient != has && b.stock[ingredient].Add(-1) < 0 {
			t.Breaks(supplied, "Take(%d) returned, although none of ingredient %d was left.", has, ingredient)
		}
	}
}

func (b *table) settled(t *scenario.T) {
	if b.putting.Load() > 0 {
		t.Breaks(freePut, "A Put was left waiting, with %s on the table.", b.describe())
	}
	var stock [kinds]int
	var waiting [kinds]bool
	for kind := range kinds {
		stock[kind], waiting[kind] = b.stock[kind].Load(), b.waiting[kind].Load() > 0
	}
	if has, found := Neglected(stock, waiting); found {
		t.Breaks(prompt, "Take(%d) was left waiting, with %s on the table.", has, b.describe())
	}
}

// Neglected finds a smoker who should not be waiting with that stock on the table. A solution may have
// set whole pairs aside for absent smokers, so nobody is neglected if that could leave every waiting
// smoker short. It is enough to try setting pairs aside for one absent smoker at a time: if two are
// absent then only one waits, and it need lack only one ingredient.
func Neglected(stock [kinds]int, waiting [kinds]bool) (has int, found bool) {
	for absent := range kinds {
		if _, still := couldSmoke(setAside(stock, absent), waiting); !waiting[absent] && !still {
			return 0, false
		}
	}
	return couldSmoke(stock, waiting)
}

// couldSmoke finds a waiting smoker whose ingredients are both among the free ones.
func couldSmoke(free [kinds]int, waiting [kinds]bool) (has int, found bool) {
	for has := range kinds {
		if first, second := needs(has); waiting[has] && free[first] > 0 && free[second] > 0 {
			return has, true
		}
	}
	return 0, false
}

// setAside returns what is free once every pair that a smoker could use is kept for it.
func setAside(stock [kinds]int, has int) [kinds]int {
	first, second := needs(has)
	pairs := min(stock[first], stock[second])
	stock[first] -= pairs
	stock[second] -= pairs
	return stock
}

func (b *table) describe() string {
	var heaps []string
	for ingredient := range kinds {
		if n := b.stock[ingredient].Load(); n > 0 {
			heaps = append(heaps, scenario.Sprintf("%d of ingredient %d", n, ingredient))
		}
	}
	return drive.List(heaps)
}

// feed puts down what the waiting smokers lack, until none waits.
func (b *table) feed(t *scenario.T) {
	for has := range kinds {
		for b.waiting[has].Load() > 0 {
			scarce, other := needs(has)
			if b.stock[other].Load() < b.stock[scarce].Load() {
				scarce = other
			}
			b.client.Go(t, "late agent", func(t *scenario.T) { b.put(t, scarce) })
			b.client.Settle(t)
		}
	}
}
