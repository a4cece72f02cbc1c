// Package fuzz holds the tests that try the checker on code that nobody wrote:
//
//   - Generated programs, sequential and concurrent, are run by Go and by the checker, which must find
//     all that Go was seen to do. A program that differs is shrunk before it is shown.
//   - Generated concurrent programs must get one verdict whichever reductions are on.
//   - Mangled source must never crash the loader or the interpreter.
//
// go test runs a few of each. For more, one at a time:
//
//	TURNSTILE_LONG=1 go test ./harness/internal/fuzz -timeout 0
//	go test ./harness/internal/fuzz -v -run AgreesWithGo -programs 2000 -seed 50000
//	go test ./harness/internal/fuzz -run '^$' -fuzz FuzzLoader -fuzztime 10m
//	go test ./harness/internal/fuzz -run '^$' -fuzz FuzzInterpreter -fuzztime 10m
package fuzz
