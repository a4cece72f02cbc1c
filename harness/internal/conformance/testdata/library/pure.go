package library

import (
	"bytes"
	"cmp"
	"container/heap"
	"container/list"
	"container/ring"
	"fmt"
	"io"
	"iter"
	"maps"
	"math"
	"math/bits"
	"slices"
	"sort"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

func texts(w io.Writer) {
	var b strings.Builder
	b.WriteString("ab")
	b.WriteRune('é')
	fmt.Fprintf(&b, " %d", b.Len())
	s := b.String()
	fmt.Fprintf(w, "%q\n", []any{
		strings.Split(s, ""), strings.Fields(s), strings.Repeat(s, 2), strings.ToUpper(s), strings.Join([]string{s, s}, ","),
		strings.ReplaceAll(s, "b", "xx"), strings.Map(unicode.ToUpper, s), strings.TrimFunc(s, unicode.IsDigit),
		strings.NewReplacer("a", "1", "", "-", "ab", "2").Replace("aab"), slices.Collect(strings.SplitSeq(s, " ")),
		bytes.Fields([]byte(s)), bytes.ToUpper([]byte("ab")), bytes.Repeat([]byte("a"), 3), bytes.TrimSpace([]byte(" a ")),
	})
	var buffer bytes.Buffer
	buffer.WriteString("one\ntwo")
	line, _ := buffer.ReadString('\n')
	rest, err := io.ReadAll(&buffer)
	fmt.Fprintln(w, line, rest, err, utf8.RuneCountInString(s), strings.Index(s, "é"))
	head, from := make([]byte, 2), io.NopCloser(struct{ io.Reader }{strings.NewReader("abc")})
	fmt.Fprintln(w, fmt.Sprint(io.ReadFull(from, head)), fmt.Sprint(io.ReadFull(from, head)), head)
	fmt.Fprintln(w, fmt.Sprint(io.Copy(struct{ io.Writer }{w}, struct{ io.Reader }{strings.NewReader(s)})))
	caught(w, func() { copied := b; copied.WriteByte(0) })
	caught(w, func() { _ = strings.Repeat(s, len(rest)-9) })
}

func numbers(w io.Writer) {
	for _, s := range []string{"12", "-0x1f", "1e3", "99999999999999999999", "true", ""} {
		fmt.Fprintln(w, fmt.Sprint(strconv.Atoi(s)), fmt.Sprint(strconv.ParseInt(s, 0, 8)), fmt.Sprint(strconv.ParseFloat(s, 32)))
		fmt.Fprintln(w, fmt.Sprint(strconv.ParseUint(s, 99, 0)), fmt.Sprint(strconv.ParseBool(s)), strconv.Quote(s))
	}
	fmt.Fprintln(w, strconv.FormatInt(math.MinInt64, 16), strconv.FormatFloat(math.Pi, 'f', 2, 64), math.Sqrt(2), math.Inf(-1), math.NaN())
	fmt.Fprintln(w, bits.Len(9), bits.OnesCount8(7), fmt.Sprint(bits.Div32(3, 5, 7)), fmt.Sprint(bits.Div64(3, 5, 7)), bits.Rem(9, 5, 7))
	caught(w, func() { bits.Div64(7, 0, 7) })
	caught(w, func() { bits.Div32(7, 0, 0) })
}

type intHeap struct{ sort.IntSlice }

func (h *intHeap) Push(x any) { h.IntSlice = append(h.IntSlice, x.(int)) }

func (h *intHeap) Pop() any {
	last := h.IntSlice[h.Len()-1]
	h.IntSlice = h.IntSlice[:h.Len()-1]
	return last
}

func collections(w io.Writer) {
	var s []int
	for i := range 40 {
		s = append(s, i*17%23)
	}
	h := &intHeap{slices.Clone(s)}
	heap.Init(h)
	heap.Push(h, -1)
	fmt.Fprintln(w, heap.Pop(h), heap.Pop(h), cap(s))
	sort.Slice(s, func(i, j int) bool { return s[i]%5 < s[j]%5 })
	fmt.Fprintln(w, s)
	slices.SortStableFunc(s, func(a, b int) int { return cmp.Compare(b, a) })
	s = slices.Compact(s)
	fmt.Fprintln(w, slices.Insert(s, 1, s[3:6]...))
	m := map[string]int{"a": 1, "b": 2}
	clone := maps.Clone(m)
	delete(m, "a")
	fmt.Fprintln(w, slices.Sorted(maps.Keys(clone)), maps.Equal(m, clone))
	l := list.New()
	l.PushBack(1)
	l.MoveToFront(l.PushBack(2))
	fmt.Fprintln(w, l.Front().Value, l.Len(), ring.New(3).Move(4).Len())
}

func iterators(w io.Writer) {
	count := func(yield func(int) bool) {
		defer fmt.Fprintln(w, "cleaned up")
		for i := 0; yield(i); i++ {
			if i == 2 {
				panic("too far")
			}
		}
	}
	next, stop := iter.Pull(count)
	fmt.Fprintln(w, fmt.Sprint(next()), fmt.Sprint(next()))
	stop()
	stop()
	fmt.Fprintln(w, fmt.Sprint(next()))
	next, _ = iter.Pull(count)
	caught(w, func() {
		for {
			next()
		}
	})
	pairs, stop := iter.Pull2(slices.All([]string{"a"}))
	fmt.Fprintln(w, fmt.Sprint(pairs()), fmt.Sprint(pairs()))
	stop()
}
