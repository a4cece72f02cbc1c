package fuzz

// grammar has the ways to fill each hole of a sequential program. The first few, as many as leaves
// says, have no holes that could go on for ever. Everything here is defined by Go or by gc, bar the
// wording of panics, so that two runs must print the same. The variable s is a state of the prelude.
// The locals a, b, text and list are captured by bump, which changes them.
var grammar = map[string]struct {
	leaves int
	forms  []string
}{
	"k":  {5, []string{"0", "1", "2", "3", "7"}},
	"ix": {3, []string{"0", "1", "2", "uint($int) % 3", "$u8 % 3"}},
	"int": {13, []string{
		"s.i", "s.j", "a", "b", "global", "s.p.A", "s.ptr.A", "s.n.A", "s.inc()", "s.renew()", "bump()", "<-s.fed()", "len(s.ints)",
		"($int + $int)", "($int - $int)", "($int * $int)", "($int / ($int | 1))", "($int % ($int | 1))", "($int & $int)",
		"($int ^ $int)", "($int &^ $int)", "($int << ($u8 % 70))", "($int >> $u8)", "-($int)", "^($int)", "($int + $k)",
		"s.arr[$ix]", "s.ints[$ix]", "list[$ix]", "s.m[int($ix)]", "$ints[$ix]", "$pair.A", "(*s.ptr).A",
		"int($i8)", "int($u8)", "int($i32)", "int($u64)", "int(tame($float))", "len($str)", "len($bytes)", "len(s.m)", "cap(s.ints)",
		"two($int, $int)", "sum($int, $int, $int)", "sum($ints...)", "min($int, $int)", "max($int, $int, $k)", "s.fn($int)",
		"s.ptr.plus($int)", "s.p.set($int)", "s.n.plus($int)", "s.n.set($int)", "$pair.plus($int)", "pair.plus($pair, $int)",
		"$shape.Area()", "choose($bool, $int, $int)", "func() int { return $int }()", "*new($int)", "[3]int{$int, 2: $int}[$ix]",
		"func() (r int) { defer func() { r += $int }(); return $int }()", "map[int]int{0: $int, 1: $int}[int($ix)]",
		"strings.Index($str, $str)", "slices.Max($ints)", "bits.OnesCount64($u64)", "utf8.RuneCountInString($str)",
		"cmp.Compare($float, $float)", "strings.Compare($str, $str)", "copy(s.ints, $ints)",
	}},
	"i8": {1, []string{
		"s.i8", "int8($int)", "($i8 + $i8)", "($i8 * $i8)", "($i8 / ($i8 | 1))", "($i8 >> ($u8 % 9))", "($i8 << ($u8 % 9))", "-($i8)",
		"s.n.Grid[$u8%2][$u8%2]",
	}},
	"u8": {1, []string{
		"s.u8", "uint8($int)", "($u8 + $u8)", "($u8 - $u8)", "($u8 * 37)", "^($u8)", "($u8 % ($u8 | 1))", `($str + "xyz")[$ix]`, "uint8(s.u16 >> $k)",
	}},
	"i32": {1, []string{"s.i32", "int32($u64)", "($i32 * $i32)", "($i32 + int32($i8))", "($i32 % ($i32 | 1))", "unicode.ToUpper($i32 & 255)"}},
	"u64": {1, []string{
		"s.u64", "uint64($int)", "uint64($i8)", "($u64 * $u64)", "($u64 / ($u64 | 1))", "($u64 >> $u8)", "($u64 - 1)", "bits.RotateLeft64($u64, $int)",
	}},
	"float": {2, []string{
		"s.f", "float64(s.f32)", "float64($int)", "float64($u64)", "($float + $float)", "float64($float * $float)", "($float / $float)",
		"-($float)", "float64(float32($float) / s.f32)", "math.Floor($float)", "math.Sqrt($float)", "min($float, $float)",
		"real(s.c + complex($float, $float))", "$duration.Seconds()",
	}},
	"bool": {2, []string{
		"s.ok", "s.flip()", "($int < $int)", "($int == $int)", "($u64 >= $u64)", "($i8 > $i8)", "($float <= $float)", "($float != $float)",
		"($str < $str)", "($str == $str)", "($bool && $bool)", "($bool || $bool)", "!$bool", "($bool != $bool)", "(s.p == s.p)",
		"(s.sh == shape(side($int)))", "errors.Is($error, errBase)", "slices.Contains($ints, $int)", "slices.Equal($ints, $ints)",
		"strings.HasPrefix($str, $str)", "bytes.Equal($bytes, $bytes)",
	}},
	"str": {4, []string{
		"s.str", "text", "s.word()", "s.p.B", "($str + $str)", `($str + "-" + $str)`, "string($bytes)", "string(rune($i32 >> ($u8 % 32)))",
		"string([]rune($str))", `($str + "abc")[$ix:]`, "strconv.Itoa($int)", "strconv.Quote($str)", "strconv.FormatFloat($float, 'g', $k-1, 64)",
		"strings.ToUpper($str)", "strings.Repeat($str, int($ix))", `strings.Join(strings.Split($str, "l"), $str)`,
		`strings.ReplaceAll($str, "o", $str)`, "strings.Map(func(r rune) rune { return r + 1 }, $str)", "max($str, $str)",
		"fmt.Sprint($any, $any)", `fmt.Sprintf("$verb|$verb", $any, $any)`, `fmt.Sprintf("%[2]*[1]d", $int, int($i8 % 9))`,
		"$duration.String()", "$error.Error()", "time.Unix(int64($i32), 0).UTC().Add($duration).Format(time.RFC3339Nano)",
	}},
	"verb": {22, []string{
		"%v", "%+v", "%#v", "%T", "%d", "%5d", "%-6v", "%06d", "%x", "%#X", "% x", "%o", "%b", "%s", "%.3s", "%q", "%c", "%U", "%8.2f", "%e", "%g", "%t",
	}},
	"ints": {3, []string{
		"s.ints", "list", "s.arr[:]", "[]int{$int, $int, $int}", "append($ints, $int)", "append(s.ints[:3:3], $ints...)", "$ints[:3]",
		"slices.Clone($ints)", "slices.Sorted(slices.Values($ints))", "slices.Insert(s.ints, int($ix), $int)", "make([]int, 3+$ix, 8)",
		"mapped($ints, s.fn)",
	}},
	"bytes": {1, []string{"s.bytes", "[]byte($str)", "append(s.bytes, $str...)", "append(s.bytes, $u8)", "bytes.ToUpper($bytes)", "fmt.Append(nil, $any)"}},
	"pair":  {2, []string{"s.p", "(*s.ptr)", "(pair{$int, $str})", "(pair{B: $str, A: $int})", "s.named[$str]", "choose($bool, $pair, $pair)"}},
	"shape": {1, []string{"s.sh", "shape(side($int))", "shape($pair)", "shape(s.ptr)"}},
	"error": {1, []string{
		"errBase", `fmt.Errorf("%d: %w", $int, $error)`, "errors.Join($error, $error)", "error(&codeError{$int})", "errors.New($str)",
	}},
	"duration": {1, []string{"s.d", "time.Duration($int)", "(time.Duration($i32) * time.Millisecond)", "$duration.Round(time.Second)", "$duration.Abs()"}},
	"any": {3, []string{
		"s.any", "s.arr", "s.m", "$int", "$int", "$i8", "$u8", "$i32", "$u64", "$float", "$bool", "$str", "$str", "$ints", "$bytes", "$pair",
		"side($int)", "$duration", "&pair{$int, $str}", "[]any{$int, nil, $str}", "map[string]bool{$str: $bool}", "s.n.Grid",
		"struct{ X any; y []string }{$int, s.words}", "complex($float, $float)", "float32($float)",
	}},
	"place": {7, []string{
		"s.i", "s.j", "a", "global", "s.p.A", "s.ptr.A", "s.n.A", "s.arr[$ix]", "s.ints[$ix]", "list[$ix]", "s.m[int($ix)]", "(*s.ptr).A",
	}},
	"statement": {9, []string{
		"$place = $int", "$place += $int", "$place++", "$place, $place = $int, $int", "s.show($any, $any, $any)", "s.show($any, $any)",
		"s.show($int, $int, $bool)", "text = clip($str)", "s.ints = $ints",

		"$place *= $int", "$place >>= $ix", "s.i8, s.u8, s.u64 = $i8, $u8, $u64", "s.f, s.i32 = $float, $i32", "s.u16 -= uint16($int)",
		"s.ok = $bool", "s.str = clip($str)", "s.p = $pair", "*s.ptr = $pair", "s.ptr = &pair{$int, $str}", "s.sh = $shape", "s.err = $error",
		"s.any = choose[any]($bool, $int, $pair)", "s.named[clip($str)] = $pair", "delete(s.m, int($ix))", "s.d += $duration",
		"s.arr = [3]int{$int, $int, $int}", "s.arr = [3]int{s.arr[2], s.arr[0], s.arr[1]}", "s.n.Grid[$u8%2] = [2]int8{$i8, $i8}",
		"s.fn = $pair.plus", "s.fn = s.ptr.set", "{ n := $int; s.fn = func(m int) int { n += m; return n } }",
		"s.bytes = append(s.bytes, $str...); s.show(cap(s.bytes))", "s.words = append(s.words, $str, $str); s.show(cap(s.words))",
		"s.pairs = append(s.pairs, make([]pair, $u8%40)...); s.show(cap(s.pairs)); s.pairs = s.pairs[:len(s.pairs)%3]",
		"s.ints = append(s.ints, $int); { x, y := append(s.ints, $int), append(s.ints, $int); s.show(x, y) }",
		"slices.Reverse(s.ints)", "sort.Slice(s.ints, func(x, y int) bool { return s.ints[x]%4 < s.ints[y]%4 })", "clear(s.ints[:$ix])",
		"s.show(func() (int, string, int) { return $int, $str, $int }())", "{ var x, y = $int, $int; s.show(x, y) }",
		"{ v, ok := s.m[int($ix)]; s.show(v, ok) }", "$place, s.ok = $pair.both()", "{ v, ok := s.any.(int); s.show(v, ok, $int) }",
		"{ n, err := strconv.ParseInt($str, 0, 16); s.show(n, err) }", "{ var e *codeError; s.show(errors.As($error, &e), e) }",

		"if $bool { $statement } else { $statement }", "if n := $int; n%2 == 0 && $bool { $statement }",
		"for i := range $ix + 1 { a += int(i); if $bool { continue }; $statement }",
		"for i, v := range $ints[:3] { $statement; s.show(i, v) }", "for i, v := range s.arr { $statement; s.show(i, v) }",
		"for i, r := range clip($str) { b += i * int(r) }", "for k, v := range s.m { b += k ^ v }",
		"for i := range upTo(3) { if $bool { break }; $statement; s.show(i) }",
		"func() { for i := range upTo(3) { defer s.show(i, $int); if $bool { return } } }()",
		"{ var fs []func() int; for i := 0; i < 3; i++ { fs = append(fs, func() int { i++; return i }) }; s.show(fs[$ix](), fs[$ix]()) }",
		"func() { outer: for i := range 3 { for j := range 3 { if $bool { continue outer }; if j > i { break outer }; $statement } } }()",
		"switch $int % 3 { case 0: $statement; fallthrough; case $int % 2: $statement; default: $statement }",
		"switch v := any($any).(type) { case int, bool: s.show(v); case shape: s.show(v.Area()); case fmt.Stringer: s.show(v.String()); default: $statement }",
		"func() { defer s.show($any, $any); defer func() { $statement }(); $statement }()",
		"select { case s.ch <- $int: default: $place = <-s.ch }", "if len(s.ch) < 2 { s.ch <- $int }",
		"{ c := make(chan int); go func(x, y int) { c <- two(x, y) }($int, $int); s.show($int, <-c) }",
		"{ c := make(chan int, 1); select { case c <- $int: case <-choose($bool, chan int(nil), nil): }; $place = <-c }",
		"{ n := 0; again := func() bool { n++; return n < 3 }; for x := $int; again() && $bool; x += $int { s.show(x) } }",
		"{ next, stop := iter.Pull(upTo(int($ix))); s.show(next()); s.show(next()); stop(); s.show(next()) }",
		"{ var once sync.Once; for range 2 { once.Do(func() { $statement }) } }",
		"{ var v atomic.Int32; v.Store($i32); s.show(v.Add($i32), v.CompareAndSwap($i32, 1), v.And($i32), v.Load()) }",
		"{ var m sync.Map; m.Store($ix, $int); s.show(m.LoadOrStore(1, $str)); s.show(m.Swap(2, $int)) }",
		"{ ctx, cancel := context.WithCancelCause(context.WithValue(context.TODO(), side(1), $int)); if $bool { cancel($error) }; " +
			"child, stop := context.WithCancel(ctx); s.show(child, child.Err(), context.Cause(child), child.Value(side($ix))); stop() }",

		// Which of two panics in one statement comes first is up to the compiler, so these have one each.
		"s.try(func() { s.show(s.ints[$int % 6], $int) })", "s.try(func() { s.show($int / ($int & 1)) })",
		"s.try(func() { x, y := $int%5, $int%5; s.show(s.arr[x:y]) })", "s.try(func() { x := $int % 30; s.show(s.str[x:]) })",
		"s.try(func() { s.show(s.any.(pair)) })", "s.try(func() { s.show(1 << ($int % 4)) })", "s.try(func() { s.show(len(make([]int, $int%3))) })",
		"s.try(func() { p := choose($bool, s.ptr, nil); p.A = $int })", "s.try(func() { m := choose($bool, s.m, nil); m[0] = $int })",
		"s.try(func() { s.show([4]int($ints)) })", "s.try(func() { x := any($any); s.show(x == x) })",
		"s.try(func() { defer func() { $statement }(); panic($error) })", "s.try(func() { defer func() { panic(fmt.Sprint(recover(), $int)) }(); panic($str) })",
	}},
}
