//go:build !linux

package sandbox

// Gaps names what the sandbox cannot keep a program from on this machine.
func Gaps() []string { return []string{"files", "the network"} }

func confineThread(Command) error { return nil }
