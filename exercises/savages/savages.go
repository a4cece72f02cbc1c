// Package savages shares a pot between those who eat from it and a cook who fills it. README.md has
// the task.
package savages

// Pot holds servings for many diners, and has one cook.
type Pot struct {
	// Your fields go here.
}

// New returns an empty pot with room for the given number of servings, at least 1.
func New(servings int) *Pot {
	panic("TODO: make an empty pot")
}

// Eat calls take once there is a serving for the caller.
func (p *Pot) Eat(take func()) {
	panic("TODO: wake the cook if the pot is empty, and take a serving")
}

// Cook waits until a diner finds the pot empty, and calls refill.
func (p *Pot) Cook(refill func()) {
	panic("TODO: sleep until needed, and refill the pot")
}
