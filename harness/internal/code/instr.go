package code

import "reflect"

// Instr is one instruction. Unless its Op says otherwise, it computes Dst from A and B. The comment
// beside each Op names the other fields of Instr and of [Detail] that it uses.
type Instr struct {
	Op      Op
	Dst     Reg
	A, B, C Reg
	N       int32 // a size in words, or the index of the instruction to jump to
	Imm     Word
	*Detail
}

// Detail holds the operands that few instructions need.
type Detail struct {
	Words []Reg // arguments, results or captured variables, word by word
	Func  *Func
	Type  *Type
	From  *Type
	Site  *Site
	Cases []Case
	Host  reflect.Value
}

// Case is one communication of an OpSelect.
type Case struct {
	Send  bool
	Chan  Reg
	Value Reg // what is sent, or where to receive
	Type  *Type
}

// None stands for an operand that was left out.
const None Reg = -1

// Some instructions have a second form, which an Imm of 1 selects. Each of these names one, for the
// operations beside it.
const (
	CommaOK       = 1 // OpAssert, OpLookup: a boolean follows the result
	WithDefault   = 1 // OpSelect
	OfMaximum     = 1 // OpMinMax
	OfCapacity    = 1 // OpLen, of a channel
	KeepsOld      = 1 // OpAppend: a variable still holds the slice that is appended to
	ForNewKeys    = 1 // OpRangeMap: it starts no loop, but shows an iterator the keys that are new
	ByClient      = 1 // OpChoose: the choice is a scenario's own, and is not left to chance
	OnlyLooks     = 1 // OpSync: what follows orders no memory, as with the length of a channel
	InAnyOrder    = 1 // OpSleep: its place in the queue means nothing
	WithoutDefers = 1 // OpGoexit
	WithPromise   = 1 // OpFail: it names the promise that broke
	Muting        = 1 // OpMute: it begins the muted stretch, and does not end it
)

// Op is an operation code.
type Op uint8

// Operations on registers.
const (
	OpNop    Op = iota
	OpConst     // the word Imm
	OpZero      // N words
	OpMove      // N words
	OpAddImm    // A plus Imm
	OpAdd
	OpSub
	OpMul
	OpQuo // of signed integers
	OpRem // likewise
	OpAnd
	OpOr
	OpXor
	OpAndNot
	OpEq
	OpNe
	OpLess
	OpLessEq
	OpLessUnsigned
	OpLessEqUnsigned
	OpNot
	OpExtendSigned   // from the low 64-N bits
	OpExtendUnsigned // likewise
	OpArithmetic     // any other binary operator Imm, on Type
	OpNegate         // of a float or complex Type
	OpEqual          // of any Type
	OpMinMax         // of Type; see OfMaximum
	OpSkipDelay      // the greater of a delay loop's counter A and its bound B; just A, without that reduction
	OpConvert        // from From to Type; a new slice comes from Site

	// Control.

	OpJump       // to N
	OpJumpUnless // to N, unless A is true
	OpTick       // a place where a long computation may be interrupted
	OpCall       // Func
	OpCallValue  // A
	OpCallMethod // selector Imm of interface A
	OpCallHost   // Host, on the frame's parameters; new slices come from the result types' sites
	OpReturn     // Words
	OpClosure    // of Func over Words
	OpDefer      // closure A, onto the list at B
	OpNextDefer  // take a closure off the list at A, or else jump
	OpUnwind     // find the next deferred call that a panic or Goexit must run
	OpPanic      // A
	OpRecover
	OpUnsupported // end the run, because the checker lacks what string A names

	// A comparison fused with a jump. Only a Quick has these.

	OpIfEq // A and B, or A and Imm if B is None
	OpIfNe
	OpIfLess // signed, as are the rest
	OpIfLessEq
	OpIfGreater
	OpIfGreaterEq

	// Memory. The Raw forms are for models, whose accesses are never races.

	OpGlobal   // the address of Globals[Imm]
	OpNew      // N words from Site
	OpLoad     // N words, at A
	OpLoadRaw  // likewise
	OpStore    // N words of B, at A
	OpStoreRaw // likewise
	OpOffset   // pointer A plus Imm words; it panics if A is nil, and so also serves as a nil check
	OpIndexSlice
	OpIndexArray // through pointer A, to an array of Imm elements of N words
	OpIndexValue // of an array in registers
	OpIndexString
	OpSlice        // A of From, with the bounds in Words
	OpSliceToArray // a pointer to an array of Imm elements
	OpMakeSlice
	OpAppend // to A, from slice B or, if From is set, string B; see KeepsOld
	OpCopy   // to A, from B likewise
	OpClear
	OpCap // of a slice
	OpLen // of a string, map or channel Type; see OfCapacity

	OpBox    // A of Type, into an interface
	OpAssert // A of From to Type; see CommaOK

	OpMakeMap
	OpLookup // see CommaOK
	OpInsert // value C
	OpDelete
	OpRangeString
	OpNextString // into a tuple of Type
	OpNextMap    // likewise, for a map of From
	OpMakeChan   // for items of N words

	// Intrinsics that are not points. Package machine says what they do.

	OpSleep      // see InAnyOrder
	OpSleepTimed // which ends by itself as the Waking Imm says
	OpWake
	OpHappensBefore
	OpHappensAfter
	OpTouch // N words at A, in the manner B
	OpAbandon
	OpFollowAll
	OpSetTimer
	OpSetAlarm
	OpBubble
	OpMembers
	OpEnd      // a point only in a program that CountsGoroutines
	OpHasTrait // Imm
	OpApproximate
	OpMute   // while Muting, OpChoose has only one outcome, a yield is no point, and OpApproximate does nothing
	OpGoexit // see WithoutDefers
	OpExit
	OpFail // of kind A, with message B; WithPromise, C is the promise that broke
	OpRecording
	OpPrint
	OpPrintBuiltin // A of Type, then string B
	OpArgument
	OpDescribe
	OpEnlist
	OpName
	OpNote
	OpReflect // the Reflection Imm

	// Points: the instructions before which the scheduler may switch.

	OpSync  // see OnlyLooks
	OpRead  // N words at A
	OpWrite // likewise
	OpPoint
	OpOverwrite // N words at A
	OpPublish   // likewise
	OpAcquire
	OpProbe
	OpGoroutines
	OpGo     // closure A
	OpSelect // Cases, perhaps WithDefault, into N words: the index, a boolean, what is received
	OpClose
	OpYield
	OpDelay
	OpChoose   // see ByClient
	OpRangeMap // starts a loop over map A of Type; ForNewKeys, A is the iterator
	OpStep
	OpSettle
)

// OnRegisters reports whether the operation only computes a value from others.
func (op Op) OnRegisters() bool { return op < OpJump }

// IsPoint reports whether the scheduler may switch before the operation.
func (op Op) IsPoint() bool { return op >= OpSync }

// IsTransfer reports whether control may go on elsewhere than at the next instruction of plain code.
func (op Op) IsTransfer() bool { return transfers[op] }

var transfers = [256]bool{
	OpJump: true, OpJumpUnless: true, OpCall: true, OpCallValue: true, OpCallMethod: true, OpReturn: true, OpNextDefer: true,
	OpUnwind: true, OpPanic: true, OpGoexit: true, OpExit: true,
}

// Reflection says which intrinsic an OpReflect is. Most look inside an interface value. The last three
// look at the call stack and the command line.
type Reflection Word

// The reflections, named as in package machine.
const (
	KindOf Reflection = iota
	TypeName
	Comparable
	SameType
	Basic
	IsNil
	Len
	Index
	Key
	Swap
	Assign
	Format
	Address
	Caller
	Locate
	Arguments
)

// Waking says when a sleep may end by itself.
type Waking Word

// The ways for a sleep to end by itself.
const (
	AnyTime   Waking = iota
	WhenRung         // once its key, which is an alarm, has rung
	WhenAlone        // once every other goroutine has ended
)
