package machine

// RuntimeError is the value of a run-time panic. The interpreter supplies the whole text.
type RuntimeError string

func (e RuntimeError) Error() string { return string(e) }

// RuntimeError makes the type a runtime.Error.
func (e RuntimeError) RuntimeError() {}

// Uncaught is called by the interpreter with the value of a panic that nothing recovered.
func Uncaught(value any) {
	var text string
	switch v := value.(type) {
	case error:
		text = v.Error()
	case interface{ String() string }:
		text = v.String()
	default:
		if kind := KindOf(v); kind <= Complex128 || kind == String {
			text = Format("%v", v)
		} else {
			text = "a value of type " + TypeName(v)
		}
	}
	Fail("panic", "panic: "+text)
}
