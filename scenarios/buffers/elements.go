package buffers

import "turnstile/harness/scenario"

// Record is an element type that == cannot compare.
type Record struct {
	Key    string
	Values []int
}

// Strings passes strings through a buffer, among them empty and equal ones.
func Strings(construct func() Buffer[string]) scenario.Check {
	return carries("strings", construct, []string{"", "a", "a", ""}, func(a, b string) bool { return a == b })
}

// Pointers passes pointers through a buffer, among them nil.
func Pointers(construct func() Buffer[*int]) scenario.Check {
	return carries("pointers", construct, []*int{new(int), nil, new(int)}, func(a, b *int) bool { return a == b })
}

// Records passes structs through a buffer, among them the zero value.
func Records(construct func() Buffer[Record]) scenario.Check {
	items := []Record{{"a", []int{1}}, {}, {"b", []int{1, 2}}}
	return carries("structs", construct, items, func(a, b Record) bool { return a.Key == b.Key && len(a.Values) == len(b.Values) })
}

func carries[T any](kind string, construct func() Buffer[T], items []T, same func(a, b T) bool) scenario.Check {
	return scenario.Check{
		Promise: "any value can be an item, even the zero value",
		Size:    kind,
		Run: func(t *scenario.T) {
			buffer := construct()
			t.Go("P1", func(t *scenario.T) {
				for i, item := range items {
					t.Step("puts item %d", i+1)
					buffer.Put(item)
				}
			})
			t.Go("C1", func(t *scenario.T) {
				for i, item := range items {
					t.Step("calls Get")
					if !same(buffer.Get(), item) {
						t.Breaks(inOrder, "Item %d of %d %s came out different from how it went in.", i+1, len(items), kind)
					}
				}
			})
			t.Join()
		},
	}
}
