// Package main begins with what generated programs share. The generator adds the programs, and a main
// function for the side that runs them: Go, or the checker.
package main

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"
	"strings"
	"time"
)

type pair struct {
	A int
	B string
}

func (p pair) plus(n int) int    { return p.A + n }
func (p *pair) set(n int) int    { p.A = n; return n + 1 }
func (p pair) Area() int         { return p.A * len(p.B) }
func (p pair) both() (int, bool) { return p.A, p.B == "" }

type nested struct {
	*pair
	Grid [2][2]int8
	tags []string
}

type shape interface{ Area() int }

type side int

func (s side) Area() int      { return int(s * s) }
func (s side) String() string { return fmt.Sprintf("side(%d)", int(s)) }

type codeError struct{ code int }

func (e *codeError) Error() string { return fmt.Sprint("code ", e.code) }

var (
	errBase = errors.New("base")
	global  int
)

// state is what a sequential program works on. Its slices of ints always have three elements or more,
// and its maps no keys but 0, 1 and 2.
type state struct {
	i, j  int
	i8    int8
	u8    uint8
	u16   uint16
	i32   int32
	u64   uint64
	f     float64
	f32   float32
	c     complex128
	ok    bool
	str   string
	ints  []int
	bytes []byte
	words []string
	pairs []pair
	arr   [3]int
	m     map[int]int
	named map[string]pair
	p     pair
	ptr   *pair
	n     nested
	any   any
	sh    shape
	err   error
	fn    func(int) int
	ch    chan int
	d     time.Duration

	out strings.Builder
}

func newState() *state {
	global = 7
	return &state{
		i: 3, j: -5, i8: 100, u8: 200, u16: 60000, i32: 1 << 30, u64: 1 << 63, f: 2.5, f32: 0.1, c: 1 + 2i, str: "héllo, Go",
		ints: []int{4, 1, 3}, arr: [3]int{9, 8, 7}, m: map[int]int{1: 10}, named: map[string]pair{}, p: pair{2, "p"},
		ptr: &pair{6, "ptr"}, n: nested{pair: &pair{1, "n"}}, any: 1, sh: side(2), fn: func(n int) int { return n + 1 },
		ch: make(chan int, 2), d: 90 * time.Second,
	}
}

func (s *state) show(values ...any) { fmt.Fprintln(&s.out, values...) }

func (s *state) finish() string {
	s.show(s.i, s.j, s.i8, s.u8, s.u16, s.i32, s.u64, s.f, s.f32, s.c, s.ok, s.str, s.ints, s.bytes, s.words, s.pairs)
	s.show(s.arr, s.m, s.named, s.p, s.ptr, s.n.pair, s.n.Grid, s.sh, s.err, len(s.ch), s.d, global)
	return s.out.String()
}

// try shows the panic of f, if there is one.
func (s *state) try(f func()) {
	defer func() { s.show(recover()) }()
	f()
}

// These change what the rest of a statement may read, so that its order of evaluation shows.

func (s *state) inc() int {
	s.i++
	s.u8 += 3
	s.arr[s.u8%3]++
	s.ints[s.u8%3]++
	s.m[int(s.u8%3)]++
	s.ptr.A++
	s.p.A++
	global++
	return s.i
}

func (s *state) renew() int {
	s.ints, s.m, s.ptr = []int{s.i, s.j, 0}, maps.Clone(s.m), &pair{s.ptr.A + 10, "new"}
	s.n.pair, s.sh, s.any = &pair{s.j, "m"}, pair{s.i, "sh"}, s.j
	s.fn = func(n int) int { return n - 1 }
	s.j += 2
	return s.j
}

func (s *state) word() string {
	s.str = clip("w" + s.str)
	s.p.B = s.str[:1]
	return s.p.B
}

func (s *state) flip() bool {
	s.ok, s.i = !s.ok, s.i+1
	return s.ok
}

func (s *state) fed() chan int {
	c := make(chan int, 1)
	c <- s.inc()
	return c
}

func clip(s string) string { return s[:min(len(s), 24)] }

// tame makes a float fit for conversion to an integer, which Go defines only within its range.
func tame(f float64) float64 {
	if math.Abs(f) < 1e9 {
		return f
	}
	return 0
}

func two(a, b int) int { return a*31 + b }

func sum(ns ...int) (total int) {
	for _, n := range ns {
		total += n
	}
	return total
}

func choose[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}

func mapped[T, U any](from []T, f func(T) U) (to []U) {
	for _, v := range from {
		to = append(to, f(v))
	}
	return slices.Clip(to)
}

func upTo(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := 0; i < n && yield(i); i++ {
		}
	}
}

// node is for the concurrent programs.
type node struct {
	value int
	next  *node
}

func (n *node) sum() int {
	if n == nil {
		return 0
	}
	return 1 + n.value + 4*n.next.sum()
}
