package code

import (
	"fmt"
	"go/types"
	"strconv"
	"strings"
)

// String spells the type as the Go run-time does, for %T and for panics.
func (t *Type) String() string { return typeName(t.Go) }

func typeName(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		return types.Typ[t.Kind()].Name() // byte is uint8
	case *types.Named:
		return declaredName(t)
	case *types.Pointer:
		return "*" + typeName(t.Elem())
	case *types.Slice:
		return "[]" + typeName(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), typeName(t.Elem()))
	case *types.Map:
		return "map[" + typeName(t.Key()) + "]" + typeName(t.Elem())
	case *types.Chan:
		keyword := map[types.ChanDir]string{types.SendRecv: "chan ", types.SendOnly: "chan<- ", types.RecvOnly: "<-chan "}
		elem := typeName(t.Elem())
		if t.Dir() == types.SendRecv && strings.HasPrefix(elem, "<-") { // or the arrow would bind to the outer chan
			elem = "(" + elem + ")"
		}
		return keyword[t.Dir()] + elem
	case *types.Signature:
		return "func" + signatureName(t)
	case *types.Struct:
		var fields []string
		for i := range t.NumFields() {
			fields = append(fields, fieldName(t.Field(i), t.Tag(i)))
		}
		return braced("struct", fields)
	case *types.Interface:
		var methods []string
		for method := range t.Methods() {
			methods = append(methods, method.Name()+signatureName(method.Signature()))
		}
		return braced("interface", methods)
	}
	return t.String()
}

func fieldName(field *types.Var, tag string) string {
	name := typeName(field.Type())
	if !field.Embedded() {
		name = field.Name() + " " + name
	}
	if tag != "" {
		name += " " + strconv.Quote(tag)
	}
	return name
}

func declaredName(t *types.Named) string {
	name := t.Obj().Name()
	if pkg := t.Obj().Pkg(); pkg != nil {
		name = pkg.Name() + "." + name
	}
	var args []string
	for arg := range t.TypeArgs().Types() {
		args = append(args, typeName(arg))
	}
	if args != nil {
		name += "[" + strings.Join(args, ",") + "]"
	}
	return name
}

func signatureName(sig *types.Signature) string {
	params, results := typeNames(sig.Params()), typeNames(sig.Results())
	if last := len(params) - 1; sig.Variadic() {
		params[last] = "..." + strings.TrimPrefix(params[last], "[]")
	}
	name := "(" + strings.Join(params, ", ") + ")"
	switch len(results) {
	case 0:
		return name
	case 1:
		return name + " " + results[0]
	}
	return name + " (" + strings.Join(results, ", ") + ")"
}

func typeNames(tuple *types.Tuple) []string {
	var names []string
	for v := range tuple.Variables() {
		names = append(names, typeName(v.Type()))
	}
	return names
}

func braced(keyword string, members []string) string {
	if len(members) == 0 {
		return keyword + " {}"
	}
	return keyword + " { " + strings.Join(members, "; ") + " }"
}
