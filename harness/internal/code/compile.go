package code

import (
	"fmt"
	"go/token"
	"go/types"
	"reflect"
	"runtime/debug"
	"sync/atomic"

	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/types/typeutil"

	"turnstile/harness/internal/load"
	"turnstile/harness/internal/stdlib"
)

// Error says why a program that has passed the type checker cannot run: it is too large for the
// checker, or Go's compiler would refuse it.
type Error struct {
	Pos   token.Position
	Cause string
}

func (e *Error) Error() string { return fmt.Sprintf("%s: %s", e.Pos, e.Cause) }

type compiler struct {
	*Program
	source  *load.Program
	roles   map[*types.Package]load.Role
	machine *ssa.Package

	funcs   map[*ssa.Function]*Func
	pending []*Func    // referred to, but not yet compiled
	built   []*builder // of the functions that have been compiled from SSA
	globals map[*ssa.Global]int
	strings map[string]Word

	types      typeutil.Map
	references []*Type // pointers, slices, maps and channels whose Elem and Key are still to be laid out

	// A method is compiled once its type gets into an interface and its selector is called.
	dynamic   []*dynamicType
	selectors map[string]Word
	called    []*types.Func // by selector
	reflects  bool          // the parts of dynamic types can get into interfaces too
}

// Compile compiles all that the program's main function can reach.
func Compile(source *load.Program, options ...Option) (program *Program, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *Error:
			err = cause
		default:
			err = fmt.Errorf("bug in the checker's compiler: %v\n%s", cause, debug.Stack())
		}
	}()
	var traits Traits
	for _, option := range options {
		option(&traits)
	}
	program = compile(source, traits)
	// These traits show only once all has been compiled, but they change every go statement.
	if found := program.Traits & needLaunch; found != 0 {
		program = compile(source, traits|found)
	}
	return program, nil
}

// needLaunch are the traits of a program whose goroutines begin in machine.launch.
const needLaunch = CountsGoroutines | HasBubbles

// compile compiles a program that is known to have at least the given traits.
func compile(source *load.Program, traits Traits) *Program {
	c := &compiler{
		Program: &Program{
			Fset: source.Fset, Traits: traits,
			Funcs: []*Func{nil}, Types: []*Type{nil}, Sites: []*Site{nil}, Strings: []string{""},
			Basic: map[reflect.Kind]*Type{},
		},
		source:    source,
		roles:     map[*types.Package]load.Role{},
		funcs:     map[*ssa.Function]*Func{},
		globals:   map[*ssa.Global]int{},
		strings:   map[string]Word{"": 0},
		selectors: map[string]Word{},
	}
	for _, pkg := range source.Packages {
		c.roles[pkg.Types] = pkg.Role
		if pkg.Path == load.MachinePath {
			c.machine = pkg.SSA
		}
	}
	c.compileRoots()
	for len(c.pending) > 0 { // linking methods can bring more functions within reach
		for len(c.pending) > 0 {
			fn := c.pending[0]
			c.pending = c.pending[1:]
			c.compileFunc(fn)
		}
		c.linkMethods()
	}
	c.noteGoVersion()
	c.findAlarmSite()
	markFaint(c)
	for _, fn := range c.Funcs[1:] {
		fn.live = make([]atomic.Pointer[Live], len(fn.Code)+1)
		fn.quicken()
	}
	return c.Program
}

// compileRoots makes the types and functions that the interpreter needs whatever the program does,
// and the entry points from which all else is reached.
func (c *compiler) compileRoots() {
	for kind := types.Bool; kind <= types.String; kind++ {
		t := c.dynamicType(types.Typ[kind])
		c.Basic[t.Kind] = t
	}
	c.RuntimeError = c.dynamicType(c.machine.Type("RuntimeError").Type())
	c.DeferSite = c.site(tupleOf(pointer, pointer), nil)
	c.Uncaught = c.function(c.machine.Func("Uncaught"))
	c.Unwinder = c.compileUnwinder()
	c.MainExited = c.function(c.machine.Func("MainExited"))
	if c.Traits.Has(needLaunch) {
		c.Launch = c.function(c.machine.Func("launch"))
	}

	var library, all, bare []*ssa.Function
	for _, pkg := range c.source.Packages {
		init := pkg.SSA.Func("init")
		switch pkg.Role {
		case load.Library:
			library = append(library, init)
		case load.Student:
			all = append(all, init)
		default:
			all, bare = append(all, init), append(bare, init)
		}
	}
	main := c.source.Packages[len(c.source.Packages)-1].SSA.Func("main")
	c.InitLibrary = c.compileSequence(library)
	c.Main = c.compileSequence(append(all, main))
	c.BareMain = c.compileSequence(append(bare, main))
}

// compileSequence makes a function that calls each of the given ones.
func (c *compiler) compileSequence(calls []*ssa.Function) *Func {
	b := c.newBuilder(c.newFunc(nil, load.Model))
	for _, fn := range calls {
		b.emit(Instr{Op: OpCall, Detail: &Detail{Func: c.function(fn)}}, nothing)
	}
	b.emit(Instr{Op: OpReturn, Detail: &Detail{}}, nothing)
	return b.fn
}

// compileUnwinder makes the loop that runs deferred calls during a panic or a Goexit. Its first
// registers are those that [UnwindValue] and the constants after it name.
func (c *compiler) compileUnwinder() *Func {
	b := c.newBuilder(c.newFunc(nil, load.Model))
	state := b.temp(tupleOf(types.NewInterfaceType(nil, nil), scalar, scalar, scalar))
	deferred := b.temp(pointer)
	b.emit(Instr{Op: OpUnwind}, deferred, state)
	b.emit(Instr{Op: OpCallValue, Detail: &Detail{}}, nothing, deferred)
	b.emit(Instr{Op: OpJump, N: 0}, nothing)
	return b.fn
}

func (c *compiler) newFunc(source *ssa.Function, role load.Role) *Func {
	fn := &Func{ID: uint32(len(c.Funcs)), Source: source, Role: role}
	c.Funcs = append(c.Funcs, fn)
	return fn
}

// function returns the compiled form of source, which is filled in later.
func (c *compiler) function(source *ssa.Function) *Func {
	fn := c.funcs[source]
	if fn == nil {
		fn = c.newFunc(source, c.roleOf(source))
		c.funcs[source] = fn
		c.pending = append(c.pending, fn)
	}
	return fn
}

func (c *compiler) compileFunc(fn *Func) {
	b := c.newBuilder(fn)
	if host, ok := hostFunction(fn); ok {
		b.compileHostCall(host)
		return
	}
	if pkg := fn.Source.Pkg; pkg != nil {
		pkg.Build()
	}
	b.compileBody()
	c.built = append(c.built, b)
}

// hostFunction returns the real function that the interpreter calls in place of fn, if there is one.
func hostFunction(fn *Func) (reflect.Value, bool) {
	source := fn.Source
	if !inLibrary(fn.Role) || source.Pkg == nil || source.Parent() != nil || source.Signature.Recv() != nil {
		return reflect.Value{}, false
	}
	return stdlib.Host(source.Pkg.Pkg.Path(), source.Name())
}

// inLibrary reports whether code of a role is part of the checker's standard library.
func inLibrary(role load.Role) bool { return role == load.Model || role == load.Library }

// roleOf returns the role of the package that declares fn. A wrapper that SSA made, as for a promoted
// method, is in no package. It counts as Library code: traces do not show it, but its loads can race.
func (c *compiler) roleOf(fn *ssa.Function) load.Role {
	if isWrapper(fn) {
		return load.Library
	}
	return c.roles[packageOf(fn)]
}

func isWrapper(fn *ssa.Function) bool {
	return fn.Pkg == nil && fn.Origin() == nil && fn.Parent() == nil
}

// packageOf returns the package that declares fn, or nil for a wrapper.
func packageOf(fn *ssa.Function) *types.Package {
	for fn.Parent() != nil {
		fn = fn.Parent()
	}
	if origin := fn.Origin(); origin != nil {
		fn = origin
	}
	if fn.Pkg == nil {
		return nil
	}
	return fn.Pkg.Pkg
}

// site makes a site whose objects are values of type t, or runs of them.
func (c *compiler) site(t types.Type, origin ssa.Value) *Site {
	elem := c.typeOf(t)
	for elem.Kind == reflect.Array {
		elem = elem.Elem
	}
	site := &Site{ID: uint32(len(c.Sites)), Elem: elem, Origin: origin, FirstSlot: c.Slots}
	c.Sites = append(c.Sites, site)
	c.Slots += int(elem.Size)
	if c.Slots > MaxWords {
		pos := token.NoPos
		if origin != nil {
			pos = origin.Pos()
		}
		c.tooLarge(pos)
	}
	return site
}

// refuse abandons compiling. [Compile] recovers the panic, and returns it as an [*Error].
func (c *compiler) refuse(pos token.Pos, format string, args ...any) {
	panic(&Error{c.Fset.Position(pos), fmt.Sprintf(format, args...)})
}

func (c *compiler) tooLarge(pos token.Pos) {
	c.refuse(pos, "the variables here pass the checker's limit of %d values", MaxWords)
}

// global returns the index of v in Globals. All variables of size zero are one, machine.Zero.
func (c *compiler) global(v *ssa.Global) int {
	if c.typeOf(v.Type()).Elem.Size == 0 {
		v = c.machine.Var("Zero")
	}
	index, known := c.globals[v]
	if !known {
		index = len(c.Globals)
		c.globals[v] = index
		t := c.typeOf(v.Type()).Elem
		if t.Size > MaxWords {
			c.tooLarge(v.Pos())
		}
		// A model's variable starts as Fixed, and builder.globalAddress changes that if it is read.
		role := c.roles[v.Pkg.Pkg]
		c.Globals = append(c.Globals, Global{Var: v, Role: role, Site: c.site(t.Go, v), Size: t.Size, Fixed: inLibrary(role)})
	}
	return index
}

func (c *compiler) intern(s string) Word {
	id, known := c.strings[s]
	if !known {
		id = Word(len(c.Strings))
		c.Strings = append(c.Strings, s)
		c.strings[s] = id
	}
	return id
}

// container returns the layout of a channel, map or slice type, with the sites of its parts.
func (c *compiler) container(goType types.Type) *Type {
	t := c.typeOf(goType)
	if t.Parts != nil {
		return t
	}
	switch t.Kind {
	case reflect.Chan:
		t.Parts = c.site(tupleOf(pointer, t.Elem.Go), nil)
	case reflect.Map:
		t.Parts = c.site(tupleOf(t.Key.Go, t.Elem.Go), nil)
		t.Index = c.site(scalar, nil)
		t.Log = c.site(tupleOf(pointer, t.Key.Go), nil)
	case reflect.Slice:
		t.Parts = c.site(t.Elem.Go, nil)
	}
	return t
}
