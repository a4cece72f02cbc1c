// Package conformance tests that the checker runs Go as Go does: on the toolchain's own test
// programs, on litmus tests of each primitive, on the library, and on programs with known faults.
package conformance
