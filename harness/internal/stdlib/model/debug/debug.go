// Package debug is the checker's model of runtime/debug.
package debug

import (
	"runtime"

	"turnstile/harness/internal/stdlib/model/console"
)

func Stack() []byte {
	for buf := make([]byte, 256); ; buf = make([]byte, 4*len(buf)) {
		if n := runtime.Stack(buf, false); n < len(buf) {
			return append([]byte(nil), buf[:n]...)
		}
	}
}

func PrintStack() { _, _ = console.Stderr.Write(Stack()) }

// These have no effect that a program could see.

func FreeOSMemory()                {}
func SetGCPercent(percent int) int { return 100 }
func SetTraceback(level string)    {}
