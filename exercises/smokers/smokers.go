// Package smokers deals out ingredients to three smokers, each of whom needs two kinds. README.md has
// the task.
package smokers

// Table holds the ingredients that no smoker has used yet.
type Table struct {
	// Your fields go here.
}

// New returns an empty table.
func New() *Table {
	panic("TODO: make an empty table")
}

// Put adds one ingredient of the given kind, 0 to 2. It never waits for a smoker.
func (t *Table) Put(ingredient int) {
	panic("TODO: add the ingredient")
}

// Take waits for one of each of the two ingredients other than has, and uses them up.
func (t *Table) Take(has int) {
	panic("TODO: wait for both ingredients")
}
