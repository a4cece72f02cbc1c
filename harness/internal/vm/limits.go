package vm

import (
	"fmt"

	"turnstile/harness/internal/code"
)

// What a program may use.
const (
	maxHeap       = code.MaxWords // words that are reachable
	hardHeap      = 4 * maxHeap   // words, garbage included
	maxText       = 256 << 20     // bytes in all the distinct strings that it has ever made
	maxGoroutines = 20_000
	maxFrames     = 1 << 19
	maxStack      = 2 * code.MaxWords // words of registers, for one goroutine
	maxQuietTicks = 1 << 25           // within one step, in models and in library code that they call
	maxNesting    = 10_000            // interfaces within interfaces, in a value that is compared
)

// How large a history may be between two steps. A larger one is given up.
const (
	maxEpochs     = 48 // which leaves room in a set of 64 for those of the next step
	maxKeys       = 256
	maxRemembered = 512 // accesses
)

// How long a step may be. A tick is the instruction that each turn of a loop and each call passes.
const (
	fuelPerTurn   = 1 << 14 // ticks, after which a goroutine is interrupted
	fuelPerYield  = 1 << 8  // what a Gosched or a Sleep uses up, so that a loop of them is cut sooner
	spawnsPerStep = 1 << 10
)

// What counts as Work, in ticks. These prices are part of every verdict, since budgets are counted in
// them: making the interpreter faster is no reason to change one.
const (
	wordsPerTick      = 8  // allocated or copied
	goroutinesPerTick = 8  // that a scheduler looks at
	accessesPerTick   = 16 // that the race detector compares
	workPerQuietTick  = 4
	workPerStep       = 16
	workPerFrame      = 4 // that is loaded, beyond the usual depth
	usualDepth        = 16
	usualCrowd        = 8 // goroutines in a state, beyond which saving it costs more
)

// usualStack is how many words of registers a goroutine gets at a time, at least.
const usualStack = 128

// smallHeap is how many words of garbage are never worth collecting.
const smallHeap = 1 << 16

var (
	tooMuchMemory     = fmt.Sprintf("the program needs memory for more than %d values, which is the checker's limit", maxHeap)
	tooMuchText       = fmt.Sprintf("the program makes more than %d MB of strings, which is the checker's limit", maxText>>20)
	tooManyGoroutines = fmt.Sprintf("the program has more than %d goroutines at once, which is the checker's limit", maxGoroutines)
)
