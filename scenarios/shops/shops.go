// Package shops holds the scenarios of the exercise barbershop: the sleeping barber.
package shops

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Shop is what the scenarios need of a solution.
type Shop interface {
	Visit(customer int) bool
	Serve(cut func(customer int))
}

// Family makes a shop. Its methods make checks of such shops.
type Family func(chairs int) Shop

// Of returns the family of a solution's constructor.
func Of[S Shop](construct func(chairs int) S) Family {
	return func(chairs int) Shop { return construct(chairs) }
}

// Customers sets up a shop, its barber, and goroutines that pay so many visits between them. The
// visits give the numbers, which must differ, in rotation, or else count from 0.
//
// Nobody can know how many will be turned away, and so how often to call Serve. The barber therefore
// always calls again, until one more customer, who comes when all the others have gone, has been cut.
func (f Family) Customers(chairs, goroutines, visits int, numbers ...int) drive.Setup {
	size := drive.Count(chairs, "chair") + ", " + drive.Count(goroutines, "customer") + ", " + drive.Count(visits, "visit")
	if len(numbers) > 0 {
		size += " under " + drive.Count(len(numbers), "number")
	}
	return drive.Setup{Size: size, Start: func(t *scenario.T, c *drive.Client) {
		s := f.newShop(c, chairs, visits+1, numbering(numbers, visits+1))
		s.admit(t, goroutines, visits)
		c.Go(t, "barber", s.work)
	}}
}

// Roomy sets up a shop with a chair for each of its customers, who visit once. Nobody may be turned
// away, so the barber serves just as many.
func (f Family) Roomy(customers int) drive.Setup {
	return drive.Setup{
		Size: drive.Count(customers, "chair") + ", " + drive.Count(customers, "customer"),
		Start: func(t *scenario.T, c *drive.Client) {
			s := f.newShop(c, customers, customers, numbering(nil, customers))
			c.Share(t, "C", customers, customers, s.visit)
			c.Share(t, "barber", 1, customers, s.serve)
		},
	}
}

// Queue lets a crowd settle in a shop before the barber comes.
func (f Family) Queue(chairs, customers int) scenario.Check {
	size := drive.Count(chairs, "chair") + ", " + drive.Count(customers, "customer") + " before the barber"
	return drive.Script(capacity.Clause, size, func(t *scenario.T, c *drive.Client) {
		s := f.newShop(c, chairs, customers+1, numbering(nil, customers+1))
		s.admit(t, customers, customers)
		c.Settle(t)
		c.Go(t, "barber", s.work)
	})
}

// OneByOne lets customers with the given numbers settle in a shop, each before the next calls, and
// then has the barber come.
func (f Family) OneByOne(numbers ...int) scenario.Check {
	size := drive.Count(len(numbers), "customer") + ", one by one"
	return drive.Script(order.Clause, size, func(t *scenario.T, c *drive.Client) {
		s := f.newShop(c, len(numbers), len(numbers), numbers)
		for i := range numbers {
			c.Go(t, drive.Name("C", i+1), s.visit)
			c.Settle(t)
		}
		c.Share(t, "barber", 1, len(numbers), s.serve)
	})
}

// numbering returns the numbers, or if there are none, a different one for each visit.
func numbering(numbers []int, visits int) []int {
	if len(numbers) == 0 {
		for i := range visits {
			numbers = append(numbers, i)
		}
	}
	return numbers
}

// admit starts the customers. The one that returns last pays the closing visit.
func (s *shop) admit(t *scenario.T, goroutines, visits int) {
	var returned scenario.Counter
	s.client.Share(t, "C", goroutines, visits, func(t *scenario.T) {
		s.visit(t)
		if returned.Add(1) == visits {
			s.visit(t)
		}
	})
}

func (s *shop) work(t *scenario.T) {
	for s.closed.Load() == 0 {
		s.serve(t)
	}
}
