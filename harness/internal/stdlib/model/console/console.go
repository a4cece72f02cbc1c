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
	text := append([]byte(nil), p...) // reading p can race, whether or not anybody records
	if machine.Recording() {
		machine.Print(int(s), string(text))
	}
	return len(p), nil
}

func (s Stream) console() {}

// Is reports whether w is a Stream, or one of the library's writers that embed one. A writer of the
// program's that embeds a file may do anything in its own Write.
func Is(w any) bool {
	if _, ok := w.(interface{ console() }); !ok {
		return false
	}
	name := machine.TypeName(w)
	return name == "console.Stream" || name == "*os.File" || name == "log.consoleLines"
}
