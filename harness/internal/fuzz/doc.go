// Package fuzz holds the tests that try the checker on code that nobody wrote: generated concurrent
// programs, which must get one verdict whichever reductions are on, and mangled source, which must
// never crash the loader or the interpreter.
//
// go test runs the seeds. For more, one at a time:
//
//	TURNSTILE_LONG=1 go test ./harness/internal/fuzz
//	go test ./harness/internal/fuzz -run '^$' -fuzz FuzzLoader -fuzztime 10m
//	go test ./harness/internal/fuzz -run '^$' -fuzz FuzzInterpreter -fuzztime 10m
package fuzz
