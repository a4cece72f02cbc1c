// Package rand is the checker's model of math/rand.
package rand

import "turnstile/harness/internal/stdlib/model/chance"

type Source interface {
	Int63() int64
	Seed(seed int64)
}

type Source64 interface {
	Source
	Uint64() uint64
}

type source struct{ chance.Source }

func NewSource(seed int64) Source { return new(source) }

func (s *source) Int63() int64    { return int64(s.Uint64() >> 1) }
func (s *source) Seed(seed int64) { chance.Use(&s.Source) }

type Rand struct{ source *chance.Source }

func New(src Source) *Rand { return &Rand{chance.Of(src)} }

func Seed(seed int64) {}

func (r *Rand) Seed(seed int64) { chance.Use(r.source) }

func Intn(n int) int                     { return chance.Below(n, "Intn") }
func Int31n(n int32) int32               { return chance.Below(n, "Int31n") }
func Int63n(n int64) int64               { return chance.Below(n, "Int63n") }
func Int31() int32                       { return int32(chance.Bits(31)) }
func Int63() int64                       { return int64(chance.Bits(63)) }
func Read(p []byte) (n int, err error)   { return chance.Read(p) }
func Int() int                           { return int(chance.Bits(63)) }
func Uint32() uint32                     { return uint32(chance.Bits(32)) }
func Uint64() uint64                     { return chance.Bits(64) }
func Float32() float32                   { return chance.Float32() }
func Float64() float64                   { return chance.Float64() }
func ExpFloat64() float64                { return chance.Exponential() }
func NormFloat64() float64               { return chance.Normal() }
func Perm(n int) []int                   { return chance.Perm(n) }
func Shuffle(n int, swap func(i, j int)) { chance.Shuffle(n, swap) }

func (r *Rand) Intn(n int) int                     { chance.Use(r.source); return Intn(n) }
func (r *Rand) Int31n(n int32) int32               { chance.Use(r.source); return Int31n(n) }
func (r *Rand) Int63n(n int64) int64               { chance.Use(r.source); return Int63n(n) }
func (r *Rand) Int31() int32                       { chance.Use(r.source); return Int31() }
func (r *Rand) Int63() int64                       { chance.Use(r.source); return Int63() }
func (r *Rand) Read(p []byte) (n int, err error)   { chance.Use(r.source); return Read(p) }
func (r *Rand) Int() int                           { chance.Use(r.source); return Int() }
func (r *Rand) Uint32() uint32                     { chance.Use(r.source); return Uint32() }
func (r *Rand) Uint64() uint64                     { chance.Use(r.source); return Uint64() }
func (r *Rand) Float32() float32                   { chance.Use(r.source); return Float32() }
func (r *Rand) Float64() float64                   { chance.Use(r.source); return Float64() }
func (r *Rand) ExpFloat64() float64                { chance.Use(r.source); return ExpFloat64() }
func (r *Rand) NormFloat64() float64               { chance.Use(r.source); return NormFloat64() }
func (r *Rand) Perm(n int) []int                   { chance.Use(r.source); return Perm(n) }
func (r *Rand) Shuffle(n int, swap func(i, j int)) { chance.Use(r.source); Shuffle(n, swap) }
