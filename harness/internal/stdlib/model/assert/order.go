package assert

import (
	"cmp"
	"math"
	"time"

	"turnstile/harness/internal/stdlib/model/machine"
)

// numeral is a number of any type. Its float orders it but for large integers, which exact then does.
type numeral struct {
	valid bool
	float float64
	exact uint64
}

func signed(n int64) numeral    { return numeral{true, float64(n), uint64(n)} }
func unsigned(n uint64) numeral { return numeral{true, float64(n), n} }

func floating(f float64) numeral {
	if f < 0 {
		return numeral{true, f, uint64(int64(f))}
	}
	return numeral{true, f, uint64(f)}
}

func number(v any) numeral {
	switch n := plain(v).(type) {
	case int:
		return signed(int64(n))
	case int8:
		return signed(int64(n))
	case int16:
		return signed(int64(n))
	case int32:
		return signed(int64(n))
	case int64:
		return signed(n)
	case uint:
		return unsigned(uint64(n))
	case uint8:
		return unsigned(uint64(n))
	case uint16:
		return unsigned(uint64(n))
	case uint32:
		return unsigned(uint64(n))
	case uint64:
		return unsigned(n)
	case uintptr:
		return unsigned(uint64(n))
	case float32:
		return floating(float64(n))
	case float64:
		return floating(n)
	}
	return numeral{}
}

func (a numeral) compare(b numeral) int {
	return cmp.Or(cmp.Compare(a.float, b.float), cmp.Compare(a.exact, b.exact))
}

// compare orders two numbers, strings or times of one kind.
func compare(a, b any) (order int, ok bool) {
	if machine.KindOf(a) != machine.KindOf(b) {
		return 0, false
	}
	if x, isTime := a.(time.Time); isTime {
		y, ok := b.(time.Time)
		return x.Compare(y), ok
	}
	if x, isText := plain(a).(string); isText {
		y, ok := plain(b).(string)
		return cmp.Compare(x, y), ok
	}
	return number(a).compare(number(b)), number(a).valid
}

// relation is a range of results of compare.
type relation struct {
	least, most int
	words       string
}

func less() relation    { return relation{-1, -1, "less than"} }
func atMost() relation  { return relation{-1, 0, "less than or equal to"} }
func atLeast() relation { return relation{0, 1, "greater than or equal to"} }
func greater() relation { return relation{1, 1, "greater than"} }

func (r relation) verify(t TestingT, a, b any, msgAndArgs []any) bool {
	order, ok := compare(a, b)
	return verify(t, ok, msgAndArgs, "a %T and a %T cannot be compared", a, b) &&
		verify(t, r.least <= order && order <= r.most, msgAndArgs, "%v is not %s %v", a, r.words, b)
}

func (r relation) verifyAlong(t TestingT, list any, msgAndArgs []any) bool {
	if !verify(t, isList(list), msgAndArgs, "%#v is no array or slice", list) {
		return false
	}
	for i := 1; i < machine.Len(list); i++ {
		if !r.verify(t, machine.Index(list, i-1), machine.Index(list, i), msgAndArgs) {
			return false
		}
	}
	return true
}

func Less(t TestingT, e1, e2 any, msgAndArgs ...any) bool {
	return less().verify(t, e1, e2, msgAndArgs)
}

func LessOrEqual(t TestingT, e1, e2 any, msgAndArgs ...any) bool {
	return atMost().verify(t, e1, e2, msgAndArgs)
}

func GreaterOrEqual(t TestingT, e1, e2 any, msgAndArgs ...any) bool {
	return atLeast().verify(t, e1, e2, msgAndArgs)
}

func Greater(t TestingT, e1, e2 any, msgAndArgs ...any) bool {
	return greater().verify(t, e1, e2, msgAndArgs)
}

func IsIncreasing(t TestingT, object any, msgAndArgs ...any) bool {
	return less().verifyAlong(t, object, msgAndArgs)
}

func IsNonDecreasing(t TestingT, object any, msgAndArgs ...any) bool {
	return atMost().verifyAlong(t, object, msgAndArgs)
}

func IsNonIncreasing(t TestingT, object any, msgAndArgs ...any) bool {
	return atLeast().verifyAlong(t, object, msgAndArgs)
}

func IsDecreasing(t TestingT, object any, msgAndArgs ...any) bool {
	return greater().verifyAlong(t, object, msgAndArgs)
}

func Positive(t TestingT, e any, msgAndArgs ...any) bool {
	return verify(t, number(e).float > 0, msgAndArgs, "%v is not positive", e)
}

func Negative(t TestingT, e any, msgAndArgs ...any) bool {
	return verify(t, number(e).float < 0, msgAndArgs, "%v is not negative", e)
}

// apart returns the distance between two numbers. Two NaNs are alike, and one is unlike all else.
func apart(t TestingT, expected, actual any, msgAndArgs []any) (distance float64, ok bool) {
	x, y := number(expected), number(actual)
	if !math.IsNaN(x.float) || !math.IsNaN(y.float) {
		distance = math.Abs(x.float - y.float)
	}
	return distance, verify(t, x.valid && y.valid, msgAndArgs, "both arguments must be numbers")
}

func InDelta(t TestingT, expected, actual any, delta float64, msgAndArgs ...any) bool {
	distance, ok := apart(t, expected, actual, msgAndArgs)
	return ok && verify(t, distance <= delta, msgAndArgs, "%v and %v differ by more than %v", expected, actual, delta)
}

func InEpsilon(t TestingT, expected, actual any, epsilon float64, msgAndArgs ...any) bool {
	distance, ok := apart(t, expected, actual, msgAndArgs)
	return ok && verify(t, distance/math.Abs(number(expected).float) <= epsilon, msgAndArgs,
		"the relative error of %v against %v is above %v", actual, expected, epsilon)
}
