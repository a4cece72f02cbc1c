// Package console is where printed text goes.
package console

import "turnstile/harness/internal/stdlib/model/machine"

// Stream is a writer whose text a program cannot read back.
type Stream int

const (
	Stdout Stream = 1
	Stderr Stream = 2
)

func (s Stream) Write(p []byte) (n int, err error) {
	if machine.Recording() {
		machine.Print(int(s), string(p))
	}
	return len(p), nil
}

func (s Stream) console() {}

// Is reports whether w is a Stream or embeds one.
func Is(w any) bool {
	_, ok := w.(interface{ console() })
	return ok
}
