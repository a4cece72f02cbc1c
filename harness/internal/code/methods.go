package code

import (
	"go/types"
	"reflect"
)

// dynamicType is a type that may be inside an interface.
type dynamicType struct {
	*Type
	linked   int  // how many of the called selectors have been looked up
	expanded bool // its parts are dynamic types too
}

// dynamicType returns the layout of a type, and notes that its values may be put into interfaces.
func (c *compiler) dynamicType(goType types.Type) *Type {
	t := c.typeOf(goType)
	if t.Box == nil && t.Kind != reflect.Interface && t.Size <= MaxWords {
		t.Box, t.Methods = c.site(t.Go, nil), map[Word]*Func{}
		t.Box.Private = true // it never changes
		c.dynamic = append(c.dynamic, &dynamicType{Type: t})
	}
	return t
}

// selector numbers the name of a method that is called through an interface.
func (c *compiler) selector(method *types.Func) Word {
	id, known := c.selectors[method.Id()]
	if !known {
		id = Word(len(c.called))
		c.selectors[method.Id()] = id
		c.called = append(c.called, method)
	}
	return id
}

// linkMethods gives each dynamic type the methods that may be called on it.
func (c *compiler) linkMethods() {
	for i := 0; i < len(c.dynamic); i++ {
		t := c.dynamic[i]
		if c.reflects && !t.expanded {
			t.expanded = true
			c.expand(t.Type)
		}
		methods := c.source.SSA.MethodSets.MethodSet(t.Go)
		for ; t.linked < len(c.called) && methods.Len() > 0; t.linked++ {
			called := c.called[t.linked]
			if selection := methods.Lookup(called.Pkg(), called.Name()); selection != nil {
				if method := c.source.SSA.MethodValue(selection); method != nil {
					t.Methods[Word(t.linked)] = c.function(method)
				}
			}
		}
	}
}

// expand makes dynamic types of what reflection can get out of a value of type t.
func (c *compiler) expand(t *Type) {
	for _, field := range t.Fields {
		c.dynamicType(field.Type.Go)
	}
	for _, part := range []*Type{t.Key, t.Elem} {
		if part != nil && t.Kind != reflect.Chan {
			c.dynamicType(part.Go)
		}
	}
}
