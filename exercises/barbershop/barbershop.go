// Package barbershop is a shop with one barber and a limited number of chairs. README.md has the task.
package barbershop

// Shop has one barber, and chairs for a limited number of customers.
type Shop struct {
	// Your fields go here.
}

// New returns an empty shop with the given number of chairs, at least 1.
func New(chairs int) *Shop {
	panic("TODO: make an empty shop")
}

// Visit returns false if the shop is full, and otherwise true once the customer's hair is cut.
func (s *Shop) Visit(customer int) bool {
	panic("TODO: take a chair if there is one, and wait for the haircut")
}

// Serve waits for a customer, and calls cut with the number of the one who is next.
func (s *Shop) Serve(cut func(customer int)) {
	panic("TODO: sleep until there is a customer, and cut one")
}
