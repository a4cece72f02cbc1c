// Package code compiles SSA to the register code that the interpreter runs.
//
// Every value is a fixed number of 64-bit words:
//
//	boolean, integer   one word, sign- or zero-extended
//	float, complex     one or two words, each the bits of a float64
//	string             one word, an index into a table of distinct strings
//	pointer, map, chan one pointer word
//	func               one pointer word: a closure, or the function's ID if it captures nothing
//	slice              pointer, length, capacity
//	interface          the dynamic type's ID, then the value if it is a pointer word, else its box
//	struct, array      the parts, one after another
//
// Read this file and instr.go for what comes out, and compile.go for how. Types are laid out in
// types.go. Compiling goes in these stages, each of which has files of its own:
//
//   - Each function's instructions are put in the order in which gc would evaluate them (order.go).
//   - They are lowered one by one (lower.go, calls.go). Calls into package machine become the
//     instructions of the same name (intrinsics.go).
//   - Methods are linked to the types that can get into interfaces (methods.go).
//   - An analysis of the whole program finds the faint values, on which nothing but prints depends
//     (faint.go), and the [Traits] that say which costly parts of Go's behaviour the program could notice.
//   - Instructions are fused and threaded for the interpreter's hot loop (quicken.go).
//
// Which registers are live where is worked out on demand (liveness.go). [Program.Disassemble] shows
// the result.
//
// Only what main can reach is compiled, all of it at once and in a fixed order. IDs therefore
// depend on the source alone, and a Program can be shared between searches.
package code

import (
	"go/token"
	"reflect"
	"sync"
	"sync/atomic"

	"golang.org/x/tools/go/ssa"

	"turnstile/harness/internal/load"
)

// Word is the unit of registers and of memory.
type Word = uint64

// Reg is an offset in a frame.
type Reg = int32

// MaxWords is the size of the largest value.
const MaxWords = 1 << 23

// Program is a compiled main package. The tables are indexed by ID, and ID 0 stands for nil.
type Program struct {
	Fset    *token.FileSet
	Funcs   []*Func
	Types   []*Type
	Sites   []*Site
	Globals []Global
	Strings []string // the constants; Strings[0] is ""
	Slots   int      // how many slots all sites have together

	Traits    Traits
	Arguments string // the command line, as machine.Arguments returns it; the caller of Compile sets it

	InitLibrary *Func // initialises the Library packages
	Main        *Func // initialises the other packages and calls main
	BareMain    *Func // as Main, but leaves the Student packages uninitialised
	Unwinder    *Func // the frame that stands for a panic or a Goexit in progress
	Uncaught    *Func // reports a panic that nothing recovered
	MainExited  *Func // what the main goroutine does after a Goexit
	Launch      *Func // if set, the outermost function of all the other goroutines

	RuntimeError *Type
	Basic        map[reflect.Kind]*Type // the predeclared types
	DeferSite    *Site                  // a link in a frame's list of deferred calls
	AlarmSite    *Site                  // where every machine.Alarm is made; nil if the program can have none
}

// Global is a package-level variable.
type Global struct {
	Var  *ssa.Global
	Role load.Role
	Site *Site
	Size int32
	// Fixed variables are no part of a state: they belong to a Library, or nothing ever reads them.
	Fixed bool
}

// Site is a place in the program that allocates. An object is one or more elements from one site.
type Site struct {
	ID     uint32
	Elem   *Type
	Origin ssa.Value // the variable or expression; nil for the interpreter's own objects
	// Private objects are locals that only their own frame can reach.
	Private bool
	// A slot is one word of Elem, in all the objects of a site. What the search learns about memory,
	// such as that a field is never written once it is shared, it learns for a slot. Those of this site
	// are numbered from FirstSlot.
	FirstSlot int
	Faint     []int32 // the words of Elem that only debug output depends on

	// For the arrays that append and conversions make:
	Block
	RoomVaries bool // Go might give them another capacity than the checker does
}

// Func is a compiled function. Its frame holds the parameters, the free variables, then the rest.
type Func struct {
	ID       uint32
	Source   *ssa.Function // nil for the interpreter's own functions
	Role     load.Role
	Wrapper  bool  // it only forwards to another function, so recover looks through it
	Yields   bool  // its own body calls runtime.Gosched
	Target   *Func // if set, it only calls this, with its free variables as the arguments
	Code     []Instr
	Pos      []token.Pos // for each instruction
	Quick    []Quick     // for each instruction
	Params   int32       // in words
	FreeVars int32       // in words
	Size     int32       // of the whole frame, in words

	// A function that defers has a register that points to the head of its list of deferred calls,
	// and an instruction at which its frame rests while a panic runs them. Otherwise Unwinding is 0.
	Defers    Reg
	Unwinding int32

	// For liveness.go:
	values  []value
	flow    []dataflow // for each instruction
	kept    []int32    // values that a recovery may need at any moment
	solve   sync.Once
	liveOut map[int32]bitset       // by the last instruction of each block
	live    []atomic.Pointer[Live] // a cache: for each instruction, and then for Everything
}

// The registers of the Unwinder's frame.
const (
	UnwindValue     Reg = 0 // the panic's value, two words
	UnwindPanicking Reg = 2 // 1 until recover is called
	UnwindExiting   Reg = 3 // 1 if the goroutine must end even then
	UnwindPos       Reg = 4 // twice the position where the panic began, plus 1 if a scenario raised it
)
