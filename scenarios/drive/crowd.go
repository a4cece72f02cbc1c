package drive

import "turnstile/harness/scenario"

// Crowd starts n interchangeable goroutines, named prefix1, prefix2 and so on.
func Crowd(t *scenario.T, prefix string, n int, body func(t *scenario.T)) {
	for i := range n {
		t.Go(Name(prefix, i+1), body)
	}
}

// Numbered starts n goroutines, named as in a Crowd, and gives each an index from 0. That sets them
// apart, so a proof grows much faster with n.
func Numbered(t *scenario.T, prefix string, n int, body func(t *scenario.T, index int)) {
	for i := range n {
		t.Go(Name(prefix, i+1), func(t *scenario.T) { body(t, i) })
	}
}
