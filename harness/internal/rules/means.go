package rules

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"turnstile/harness/exercise"
	"turnstile/harness/internal/load"
)

// use is one use of a means of synchronisation.
type use struct {
	means string // as rules name it
	what  string // as the student is told
}

// finder tells which means a piece of syntax uses.
type finder struct {
	arguments typeArguments
	// concrete holds every struct type in the code, any of which could be what an interface holds. Other
	// types cannot have the methods of sync or sync/atomic.
	concrete []types.Type
}

func newFinder(program *load.Program, code []*declaration) *finder {
	f := &finder{arguments: findTypeArguments(program, code)}
	var seen typeutil.Map
	inspect(code, func(info *types.Info, node ast.Node) {
		expression, _ := node.(ast.Expr)
		t := info.Types[expression].Type
		if t == nil {
			return
		}
		t = pointee(t)
		if _, ok := t.Underlying().(*types.Struct); ok && !isUninstantiated(t) && seen.At(t) == nil {
			seen.Set(t, true)
			f.concrete = append(f.concrete, t)
		}
	})
	return f
}

func isUninstantiated(t types.Type) bool {
	named, ok := t.(*types.Named)
	return ok && named.TypeParams().Len() > named.TypeArgs().Len()
}

// uses returns the means that node uses by itself, without those of its children.
func (f *finder) uses(info *types.Info, node ast.Node) []use {
	switch node := node.(type) {
	case *ast.Ident:
		return usesOf(info.Uses[node])
	case *ast.SelectorExpr:
		if method, ok := info.Uses[node.Sel].(*types.Func); ok && isAbstract(method) {
			return f.usesBehind(method)
		}
	case *ast.GoStmt:
		return []use{{exercise.Goroutines, "starting a goroutine"}}
	case *ast.ChanType:
		uses := []use{{exercise.Channels, "a channel"}}
		if !f.arguments.isSignal(info.TypeOf(node.Value)) && !isTimerChannel(info, node) {
			uses = append(uses, use{exercise.DataChannels, "a channel of " + types.ExprString(node.Value)})
		}
		return uses
	case *ast.SelectStmt:
		return []use{{exercise.Channels, "select"}}
	case *ast.UnaryExpr:
		if node.Op == token.ARROW {
			return []use{{exercise.Channels, "receiving from a channel"}}
		}
	case *ast.RangeStmt:
		if _, ok := info.TypeOf(node.X).Underlying().(*types.Chan); ok {
			return []use{{exercise.Channels, "receiving from a channel"}}
		}
	}
	return nil
}

// isTimerChannel reports whether node is <-chan time.Time, on which no solution can send.
func isTimerChannel(info *types.Info, node *ast.ChanType) bool {
	return node.Dir == ast.RECV && types.Unalias(info.TypeOf(node.Value)).String() == "time.Time"
}

// usesOf returns the means that naming object amounts to. Nobody has a sync.Mutex, say, without
// naming its type or a constructor, so most methods need no attention.
func usesOf(object types.Object) []use {
	if object == nil || object.Pkg() == nil {
		return nil
	}
	_, isType := object.(*types.TypeName)
	_, isFunc := object.(*types.Func)
	if !isType && !isFunc {
		return nil
	}
	pkg, name := object.Pkg(), object.Name()
	what := pkg.Name() + "." + name
	receiver := receiverOf(object)
	if receiver != nil {
		what = "the method " + name + " of " + pkg.Path()
	}
	var means []string
	switch pkg.Path() {
	case "sync/atomic":
		// To have an atomic variable is the narrow means. Only its other operations are the wide one.
		means = []string{exercise.Atomics}
		if isType || strings.HasPrefix(name, "Load") || strings.HasPrefix(name, "Store") {
			means = []string{exercise.LoadsAndStores}
		}
	case "sync", "turnstile/harness/prim":
		switch {
		case name == "Go": // the method of WaitGroup
			means = []string{exercise.Goroutines}
		case strings.HasPrefix(name, "Once"):
			means = []string{exercise.Once}
		case receiver == nil && name != "Locker": // a type or its constructor; rules go by the type's name
			means = []string{pkg.Name() + "." + strings.TrimPrefix(name, "New")}
		}
	default:
		if receiver == nil {
			means = indirect[pkg.Path()+"."+name]
		}
	}
	uses := make([]use, len(means))
	for i, m := range means {
		uses[i] = use{m, what}
	}
	return uses
}

// indirect lists, by import path and name, the functions that can be used to synchronise although they
// are made for another purpose. Stopping a timer, for one, is a test-and-set.
var indirect = map[string][]string{
	"context.AfterFunc":         {exercise.Contexts, exercise.Goroutines},
	"context.WithCancel":        {exercise.Contexts},
	"context.WithCancelCause":   {exercise.Contexts},
	"context.WithDeadline":      {exercise.Contexts, exercise.Timers},
	"context.WithDeadlineCause": {exercise.Contexts, exercise.Timers},
	"context.WithTimeout":       {exercise.Contexts, exercise.Timers},
	"context.WithTimeoutCause":  {exercise.Contexts, exercise.Timers},
	"io.Pipe":                   {exercise.Channels, exercise.DataChannels},
	"time.After":                {exercise.Timers},
	"time.AfterFunc":            {exercise.Timers, exercise.Goroutines},
	"time.NewTicker":            {exercise.Timers},
	"time.NewTimer":             {exercise.Timers},
	"time.Tick":                 {exercise.Timers},
}

// usesBehind returns the means that a call of an interface's method may turn out to use.
func (f *finder) usesBehind(abstract *types.Func) []use {
	iface := abstract.Signature().Recv().Type().Underlying().(*types.Interface)
	var uses []use
	for _, t := range f.concrete {
		lacks := func(method *types.Func) bool { return implementation(t, method) == nil }
		if !slices.ContainsFunc(slices.Collect(iface.Methods()), lacks) {
			uses = append(uses, usesOf(implementation(t, abstract))...)
		}
	}
	return uses
}

// implementation returns the method of t or *t that could serve as abstract, or nil.
func implementation(t types.Type, abstract *types.Func) types.Object {
	object, _, _ := types.LookupFieldOrMethod(t, true, abstract.Pkg(), abstract.Name())
	method, ok := object.(*types.Func)
	if !ok {
		return nil
	}
	have, want := method.Signature(), abstract.Signature()
	if !couldMatch(have.Params(), want.Params()) || !couldMatch(have.Results(), want.Results()) {
		return nil
	}
	return method
}

// couldMatch reports whether a and b may be the same for some choice of type arguments. It lets T and *T
// match anything, since those are the only ways in which the methods of sync/atomic are generic.
func couldMatch(a, b *types.Tuple) bool {
	generic := func(v *types.Var) bool {
		_, ok := pointee(v.Type()).(*types.TypeParam)
		return ok
	}
	return slices.EqualFunc(slices.Collect(a.Variables()), slices.Collect(b.Variables()), func(x, y *types.Var) bool {
		return generic(x) || generic(y) || types.Identical(x.Type(), y.Type())
	})
}
