package vm

import (
	"fmt"
	"slices"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/load"
)

// Image is a program with its libraries initialised. Any number of machines can share it.
//
// After a few zeros for nil, memory has four parts: the variables of models that nothing reads; what the
// libraries made, which is read-only; the other package-level variables; and the heap. Only the last two
// belong to a state.
type Image struct {
	*code.Program
	shapes  []shape // by site
	globals []Word
	initial []Word
	texts   *texts
	// recovers says that the student's code calls recover, and so may go on after a panic.
	recovers bool

	romStart, romEnd, heapStart Word // where the second part begins and ends, and where the fourth begins
}

// shape is what the copier and the race detector need to know of a site.
type shape struct {
	size      uint32  // of one element
	firstSlot uint32  // in the Facts
	pointers  []int32 // offsets in an element
	faint     []int32 // likewise, of the words that only prints and pauses depend on
	private   bool    // only the goroutine that makes the object can reach it
	cache     bool    // the object can be rebuilt, so it is dropped rather than copied
}

// NewImage initialises the program's libraries.
func NewImage(program *code.Program) (*Image, error) {
	image := &Image{
		Program: program, shapes: shapesOf(program), globals: make([]Word, len(program.Globals)),
		texts: newTexts(program.Strings), recovers: slices.ContainsFunc(program.Funcs[1:], recovers),
	}
	m := &Machine{Image: image, Config: Config{Facts: NewFacts(image, 0)}, texts: image.texts, mem: make([]Word, mapWords)}
	size := 0
	for _, global := range program.Globals {
		size += int(global.Size)
		if size > maxHeap {
			return nil, &code.Error{Pos: program.Fset.Position(global.Var.Pos()), Cause: tooMuchMemory}
		}
	}
	place := func(chosen func(code.Global) bool) Word {
		for i, global := range program.Globals {
			if chosen(global) {
				image.globals[i] = m.allocate(global.Site, int(global.Size))
				m.mem[baseOf(image.globals[i])-1] |= code.Bool(global.Role == load.Model) * modelBit
			}
		}
		return Word(len(m.mem))
	}
	romStart := place(func(g code.Global) bool { return g.Fixed && g.Role == load.Model })
	place(func(g code.Global) bool { return g.Fixed && g.Role != load.Model })

	image.initial = m.mem
	halt := m.start(program.InitLibrary)
	for halt == nil && len(m.goroutines) > 0 {
		m.collectAt = hardHeap
		halt = m.Step(m.Pick(m.goroutines[0], 0))
	}
	if halt != nil {
		return nil, fmt.Errorf("the checker cannot initialise its library: %s", halt.Message)
	}
	image.romStart, image.romEnd = romStart, Word(len(m.mem))
	image.heapStart = place(func(g code.Global) bool { return !g.Fixed })
	image.initial, image.texts = m.mem, m.texts
	return image, nil
}

func recovers(fn *code.Func) bool {
	return fn.Role == load.Student && slices.ContainsFunc(fn.Code, func(in code.Instr) bool { return in.Op == code.OpRecover })
}

func shapesOf(program *code.Program) []shape {
	shapes := make([]shape, len(program.Sites))
	for _, site := range program.Sites[1:] {
		shapes[site.ID] = shape{
			size: uint32(site.Elem.Size), firstSlot: uint32(site.FirstSlot),
			pointers: site.Elem.Pointers, faint: site.Faint, private: site.Private,
		}
	}
	for _, t := range program.Types[1:] {
		if t.Index != nil {
			shapes[t.Index.ID].cache = true
		}
	}
	return shapes
}
