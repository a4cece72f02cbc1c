package library

import (
	"errors"
	"fmt"
	"io"
	"log"
	"strings"
	"time"
)

type (
	id    int
	name  string
	point struct{ X, Y int }
	mixed struct {
		Shown  colour
		hidden colour
		Any    any
		Next   *mixed
		List   []string
	}
	colour  int
	counter struct{ n int }
	custom  struct{}
	broken  struct{}
)

func (c colour) String() string   { return [...]string{"red", "green"}[c] }
func (c colour) GoString() string { return "colour!" }
func (c *counter) String() string { return fmt.Sprint("counted ", c.n) }
func (broken) Error() string      { panic("no text") }

func (custom) Format(s fmt.State, verb rune) {
	width, ok := s.Width()
	fmt.Fprint(s, fmt.FormatString(s, verb), width, ok, s.Flag('-'))
}

func verbs(w io.Writer) {
	values := []any{
		nil, true, -7, id(65), uint8(200), 2.5, float32(0.1), 1 + 2i, "hé\"", name("n"), []byte("ab"), [2]byte{1, 2},
		[]int(nil), []id{1, 2}, point{1, 2}, &point{3, 4}, (*point)(nil), map[string]int{"b": 1, "a": 2}, map[id]bool(nil),
		[]any{1, "a", nil}, (func())(nil), (chan int)(nil), colour(1), errors.Join(), time.Second, struct{}{},
	}
	for _, format := range strings.Fields("%v %+v %#v %T %d %5d %-5d| %05d %+d %x %#X %o %b %c %U %q %s %8s %.1s %t %f %6.2f %g %e %8v %z %w") {
		for _, v := range values {
			fmt.Fprintf(w, format+"\n", v)
		}
	}
}

func operands(w io.Writer) {
	for _, format := range []string{
		"", "%", "%%", "%d", "%d %d %d", "%[2]d %[1]d", "%[3]d", "%[x]d", "%*d", "%-*d|", "%.*d", "%[2]*[1]d", "%.d", "%!", "é%é", "%5%", "% d",
	} {
		fmt.Fprintf(w, format+"\n", id(3), id(4))
		fmt.Fprintln(w, fmt.Sprintf(format, -3, name("x")))
	}
	fmt.Fprint(w, 1, 2, "a", name("b"), 3, nil, 4.0, "\n")
	fmt.Fprintln(w)
	fmt.Fprintln(w, map[int]int{10: 0, -2: 0, 9: 0, -11: 0}, map[bool]int{true: 1, false: 0}, map[point]int{{2, 1}: 0, {1, 2}: 0})
	fmt.Fprintln(w, string(fmt.Appendf(fmt.Append(nil, 1), "%v", point{})))
	fmt.Fprintln(w, fmt.Sprint(fmt.Fprint(w, "four")))
}

func methods(w io.Writer) {
	fmt.Fprintf(w, "%v %+[1]v\n", mixed{Shown: 1, hidden: 1, Any: colour(0), List: []string{"a"}})
	fmt.Fprintln(w, &counter{1}, counter{2}, (*counter)(nil), []*counter{{3}}, map[colour]colour{0: 1})
	fmt.Fprintln(w, broken{}, colour(5))
	fmt.Fprintf(w, "%-4x %v\n", custom{}, []custom{{}})
}

type codeError struct{ code int }

func (e *codeError) Error() string { return fmt.Sprint("code ", e.code) }

func errorChains(w io.Writer) {
	one := fmt.Errorf("reading %d: %w", 1, io.EOF)
	two := fmt.Errorf("%w and %w", one, &codeError{7})
	all := errors.Join(nil, two, errors.ErrUnsupported)
	var code *codeError
	var timeout interface{ Timeout() bool }
	fmt.Fprintln(w, all, errors.Unwrap(one), errors.Unwrap(two), errors.Is(all, io.EOF), errors.Is(one, two), errors.Is(nil, nil))
	fmt.Fprintln(w, errors.As(all, &code), errors.As(all, &timeout), errors.Is(fmt.Errorf("%v", io.EOF), io.EOF))
	fmt.Fprintln(w, code)
	fmt.Fprintln(w, fmt.Sprint(errors.AsType[*codeError](two)), fmt.Errorf("%w", nil))
	fmt.Fprintf(w, "%T %T %T %T\n", one, two, all, errors.New(""))
	caught(w, func() { errors.As(one, nil) })
}

func logs(w io.Writer) {
	l := log.New(w, "p: ", 0)
	l.Print("a", 1, 2)
	l.Printf("%v\n", colour(0))
	l.SetPrefix("")
	l.Println("b", l.Flags())
	l.Print()
	caught(w, func() { l.Panicf("%d", 1) })
}
