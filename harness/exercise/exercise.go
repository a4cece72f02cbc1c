// Package exercise reads the descriptions of a kit's exercises.
package exercise

// Exercise is what exercises/NAME/exercise.toml says.
type Exercise struct {
	Name    string `toml:"-"`
	Title   string `toml:"title"`
	Order   int    `toml:"order"`   // its place on the path through the course
	Teaches string `toml:"teaches"` // one line
	Points  int    `toml:"points"`
	Spins   bool   `toml:"spins"` // a spin lock: waiting need not sleep
	Rules   Rules  `toml:"rules"`
}

// Rules narrow the means of synchronisation. A means is a type such as "sync.WaitGroup" or
// "prim.Flag", or one of "channels", "data-channels", "goroutines", "atomics", "loads-and-stores".
type Rules struct {
	Forbid []string `toml:"forbid"` // these are not allowed
	Only   []string `toml:"only"`   // if not empty, nothing but these is allowed
}
