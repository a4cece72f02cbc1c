// Package bits holds the functions of math/bits that can panic. The rest run on the host.
package bits

import "turnstile/harness/internal/stdlib/model/machine"

const UintSize = 64

func Div64(hi, lo, y uint64) (quo, rem uint64) {
	if hi/y > 0 {
		panic(machine.RuntimeError("runtime error: integer overflow"))
	}
	return divide(hi, lo, y)
}

func Div32(hi, lo, y uint32) (quo, rem uint32) {
	q, _ := Div64(uint64(hi), uint64(lo)<<32, uint64(y))
	return uint32(q >> 32), Rem32(hi, lo, y)
}

func Div(hi, lo, y uint) (quo, rem uint) {
	q, r := Div64(uint64(hi), uint64(lo), uint64(y))
	return uint(q), uint(r)
}

func Rem64(hi, lo, y uint64) uint64 {
	_, rem := divide(hi%y, lo, y)
	return rem
}

func Rem32(hi, lo, y uint32) uint32 { return uint32(Rem64(0, uint64(hi)<<32|uint64(lo), uint64(y))) }
func Rem(hi, lo, y uint) uint       { return uint(Rem64(uint64(hi), uint64(lo), uint64(y))) }

func divide(hi, lo, y uint64) (quo, rem uint64) { panic(machine.Hosted) }
