package vm

import (
	"fmt"
	"reflect"

	"turnstile/harness/internal/code"
)

// hostTypes has the host's type for each kind of boolean, number and string.
var hostTypes = func() map[reflect.Kind]reflect.Type {
	types := map[reflect.Kind]reflect.Type{}
	for _, zero := range []any{
		false, "", 0, int8(0), int16(0), int32(0), int64(0), uint(0), uint8(0), uint16(0), uint32(0), uint64(0),
		uintptr(0), float32(0), 0.0, complex64(0), 0i,
	} {
		types[reflect.TypeOf(zero).Kind()] = reflect.TypeOf(zero)
	}
	return types
}()

// export returns a boolean, number or string as a value of the host.
func (m *Machine) export(t *code.Type, v []Word) any {
	switch t.Kind { // nearly all are one of these, which need no reflection
	case reflect.Int:
		return int(v[0])
	case reflect.String:
		return m.text(v[0])
	}
	host := reflect.New(hostTypes[t.Kind]).Elem()
	m.toHost(nil, host, t, v)
	return host.Interface()
}

// toHost sets a value of the host to v, which is a boolean, a number, a string or a slice of those.
func (m *Machine) toHost(g *Goroutine, host reflect.Value, t *code.Type, v []Word) {
	switch {
	case t.Kind == reflect.Bool:
		host.SetBool(v[0] != 0)
	case t.Kind == reflect.String:
		host.SetString(m.text(v[0]))
	case t.Signed():
		host.SetInt(int64(v[0]))
	case t.Integer():
		host.SetUint(v[0])
	case t.Float():
		host.SetFloat(toFloat(v[0]))
	case t.Complex():
		host.SetComplex(toComplex(v))
	case v[0] != 0:
		n, stride := int(v[1]), int(t.Elem.Size)
		elements := m.read(g, v[0], n*stride)
		host.Set(reflect.MakeSlice(host.Type(), n, n))
		for i := range n {
			m.toHost(g, host.Index(i), t.Elem, elements[i*stride:])
		}
	}
}

// fromHost is the reverse of toHost.
func (m *Machine) fromHost(dst []Word, t *code.Type, host reflect.Value) {
	switch {
	case t.Kind == reflect.Bool:
		dst[0] = code.Bool(host.Bool())
	case t.Kind == reflect.String:
		dst[0] = m.intern(host.String())
	case t.Signed():
		dst[0] = Word(host.Int())
	case t.Integer():
		dst[0] = host.Uint()
	case t.Float():
		dst[0] = fromFloat(host.Float())
	case t.Complex():
		dst[0], dst[1] = fromFloat(real(host.Complex())), fromFloat(imag(host.Complex()))
	case host.IsNil():
		clear(dst[:t.Size])
	default:
		n, stride := host.Len(), int(t.Elem.Size)
		dst[0], dst[1], dst[2] = m.allocate(t.Parts, n*stride), Word(n), Word(n)
		for i := range n {
			m.fromHost(m.words(dst[0]+Word(i*stride), stride), t.Elem, host.Index(i))
		}
	}
}

// callHost calls a pure function of the real standard library.
func (m *Machine) callHost(g *Goroutine, in *code.Instr, r []Word) {
	args := make([]reflect.Value, len(in.From.Fields))
	for i, param := range in.From.Fields {
		args[i] = reflect.New(in.Host.Type().In(i)).Elem()
		m.toHost(g, args[i], param.Type, r[in.A+param.Offset:])
		if param.Type.Kind == reflect.String {
			m.charge(args[i].Len() / bytesPerWord)
		}
	}
	for i, result := range call(in.Host, args) {
		field := in.Type.Fields[i]
		m.fromHost(r[in.Dst+field.Offset:], field.Type, result)
	}
}

// call passes a panic of the host's function on to the program.
func call(function reflect.Value, args []reflect.Value) []reflect.Value {
	defer func() {
		if cause := recover(); cause != nil {
			panic(runtimeError(fmt.Sprint(cause)))
		}
	}()
	if function.Type().IsVariadic() {
		return function.CallSlice(args)
	}
	return function.Call(args)
}
