package code

import "golang.org/x/tools/go/ssa"

// intrinsics has the instruction for each function of package machine that the interpreter implements.
var intrinsics = map[string]Instr{
	"Sync": {Op: OpSync}, "Read": {Op: OpRead}, "Write": {Op: OpWrite}, "Acquire": {Op: OpAcquire},
	"Probe": {Op: OpProbe}, "followAll": {Op: OpFollowAll},
	"Point": {Op: OpPoint}, "Overwrite": {Op: OpOverwrite}, "Publish": {Op: OpPublish}, "Touch": {Op: OpTouch},
	"HappensBefore": {Op: OpHappensBefore}, "HappensAfter": {Op: OpHappensAfter}, "Abandon": {Op: OpAbandon},
	"Sleep": {Op: OpSleep}, "Wake": {Op: OpWake}, "Yield": {Op: OpYield}, "Choose": {Op: OpChoose},

	"Delay": {Op: OpDelay}, "SetTimer": {Op: OpSetTimer}, "SetAlarm": {Op: OpSetAlarm},
	"SleepTimed": {Op: OpSleepTimed, Imm: Word(AnyTime)},
	"Await":      {Op: OpSleepTimed, Imm: Word(WhenRung)},
	"outlive":    {Op: OpSleepTimed, Imm: Word(WhenAlone)},

	"Goexit": {Op: OpGoexit}, "Vanish": {Op: OpGoexit, Imm: WithoutDefers}, "Exit": {Op: OpExit}, "Goroutines": {Op: OpGoroutines}, "end": {Op: OpEnd},
	"currentBubble": {Op: OpBubble}, "members": {Op: OpMembers},

	"Fail": {Op: OpFail}, "Unsupported": {Op: OpUnsupported}, "Approximate": {Op: OpApproximate},
	"Recording": {Op: OpRecording}, "Print": {Op: OpPrint},

	"Argument": {Op: OpArgument}, "Describe": {Op: OpDescribe}, "Enlist": {Op: OpEnlist}, "Name": {Op: OpName},
	"Decide": {Op: OpChoose, Imm: ByClient}, "SleepUnordered": {Op: OpSleep, Imm: InAnyOrder}, "Break": {Op: OpFail, Imm: WithPromise},
	"Step": {Op: OpStep}, "Note": {Op: OpNote}, "Settle": {Op: OpSettle},

	"Timed": asking(ReadsClock), "Counted": asking(CountsBytes), "OldTimers": asking(OldTimers), "virtualClock": asking(Virtual),

	"KindOf": reflecting(KindOf), "TypeName": reflecting(TypeName), "Comparable": reflecting(Comparable),
	"SameType": reflecting(SameType), "Basic": reflecting(Basic), "IsNil": reflecting(IsNil), "Len": reflecting(Len),
	"Index": reflecting(Index), "Key": reflecting(Key), "Swap": reflecting(Swap), "Assign": reflecting(Assign),
	"Format": reflecting(Format), "Address": reflecting(Address), "Caller": reflecting(Caller), "Locate": reflecting(Locate),
	"Arguments": reflecting(Arguments),
}

func asking(trait Traits) Instr { return Instr{Op: OpHasTrait, Imm: Word(trait)} }

func reflecting(reflection Reflection) Instr { return Instr{Op: OpReflect, Imm: Word(reflection)} }

// intrinsic lowers a call to a function of package machine. It reports false, and emits nothing, if that
// is an ordinary function whose body is to be run.
func (b *builder) intrinsic(callee *ssa.Function, dst operand, args []operand) bool {
	if origin := callee.Origin(); origin != nil {
		callee = origin
	}
	instr, ok := intrinsics[callee.Name()]
	if !ok {
		return false
	}
	instr.Detail = &Detail{Words: words(args)}
	switch instr.Op {
	case OpReflect:
		if reflection := Reflection(instr.Imm); reflection == Index || reflection == Key {
			b.reflects = true
		}
	case OpRead, OpWrite, OpOverwrite, OpPublish, OpTouch:
		instr.N = args[0].Elem.Size
	case OpSetTimer:
		instr.Type = b.container(args[0].Go)
		instr.Type.Elem.Ticks = true
	case OpGoroutines:
		b.Traits |= CountsGoroutines
	case OpFollowAll:
		b.Traits |= AwaitsIdle
	case OpMembers:
		b.Traits |= HasBubbles
	}
	b.emit(instr, dst, args...)
	return true
}
