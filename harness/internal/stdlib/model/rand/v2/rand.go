// Package rand is the checker's model of math/rand/v2.
package rand

import "turnstile/harness/internal/stdlib/model/chance"

type Source interface{ Uint64() uint64 }

type (
	source  = chance.Source
	PCG     struct{ source }
	ChaCha8 struct{ source }
)

func NewPCG(seed1, seed2 uint64) *PCG   { return new(PCG) }
func NewChaCha8(seed [32]byte) *ChaCha8 { return new(ChaCha8) }

func (p *PCG) Seed(seed1, seed2 uint64) { chance.Use(&p.source) }
func (c *ChaCha8) Seed(seed [32]byte)   { chance.Use(&c.source) }

type Rand struct{ source *chance.Source }

func New(src Source) *Rand { return &Rand{chance.Of(src)} }

func N[Int chance.Integer](n Int) Int { return chance.Below(n, "N") }

func IntN(n int) int                     { return chance.Below(n, "IntN") }
func Int32N(n int32) int32               { return chance.Below(n, "Int32N") }
func Int64N(n int64) int64               { return chance.Below(n, "Int64N") }
func UintN(n uint) uint                  { return chance.Below(n, "UintN") }
func Uint32N(n uint32) uint32            { return chance.Below(n, "Uint32N") }
func Uint64N(n uint64) uint64            { return chance.Below(n, "Uint64N") }
func Int32() int32                       { return int32(chance.Bits(31)) }
func Int64() int64                       { return int64(chance.Bits(63)) }
func Uint() uint                         { return uint(chance.Bits(64)) }
func Int() int                           { return int(chance.Bits(63)) }
func Uint32() uint32                     { return uint32(chance.Bits(32)) }
func Uint64() uint64                     { return chance.Bits(64) }
func Float32() float32                   { return chance.Float32() }
func Float64() float64                   { return chance.Float64() }
func ExpFloat64() float64                { return chance.Exponential() }
func NormFloat64() float64               { return chance.Normal() }
func Perm(n int) []int                   { return chance.Perm(n) }
func Shuffle(n int, swap func(i, j int)) { chance.Shuffle(n, swap) }

func (r *Rand) IntN(n int) int                     { chance.Use(r.source); return IntN(n) }
func (r *Rand) Int32N(n int32) int32               { chance.Use(r.source); return Int32N(n) }
func (r *Rand) Int64N(n int64) int64               { chance.Use(r.source); return Int64N(n) }
func (r *Rand) UintN(n uint) uint                  { chance.Use(r.source); return UintN(n) }
func (r *Rand) Uint32N(n uint32) uint32            { chance.Use(r.source); return Uint32N(n) }
func (r *Rand) Uint64N(n uint64) uint64            { chance.Use(r.source); return Uint64N(n) }
func (r *Rand) Int32() int32                       { chance.Use(r.source); return Int32() }
func (r *Rand) Int64() int64                       { chance.Use(r.source); return Int64() }
func (r *Rand) Uint() uint                         { chance.Use(r.source); return Uint() }
func (r *Rand) Int() int                           { chance.Use(r.source); return Int() }
func (r *Rand) Uint32() uint32                     { chance.Use(r.source); return Uint32() }
func (r *Rand) Uint64() uint64                     { chance.Use(r.source); return Uint64() }
func (r *Rand) Float32() float32                   { chance.Use(r.source); return Float32() }
func (r *Rand) Float64() float64                   { chance.Use(r.source); return Float64() }
func (r *Rand) ExpFloat64() float64                { chance.Use(r.source); return ExpFloat64() }
func (r *Rand) NormFloat64() float64               { chance.Use(r.source); return NormFloat64() }
func (r *Rand) Perm(n int) []int                   { chance.Use(r.source); return Perm(n) }
func (r *Rand) Shuffle(n int, swap func(i, j int)) { chance.Use(r.source); Shuffle(n, swap) }
