// Package log is the checker's model of log. Every line bears the same time, and no file name.
package log

import (
	"fmt"
	"io"

	"turnstile/harness/internal/stdlib/model/console"
	"turnstile/harness/internal/stdlib/model/machine"
)

const (
	Ldate = 1 << iota
	Ltime
	Lmicroseconds
	Llongfile
	Lshortfile
	LUTC
	Lmsgprefix
	LstdFlags = Ldate | Ltime
)

// Logger reads its settings without a point when it prints to the console. They can then change only text
// that the program never sees, and a point for each print would multiply the schedules.
type Logger struct {
	out     io.Writer
	prefix  string
	flags   int
	writing bool
}

func New(out io.Writer, prefix string, flag int) *Logger {
	return &Logger{out: out, prefix: prefix, flags: flag}
}

func (l *Logger) Flags() int        { machine.Sync(); return l.flags }
func (l *Logger) Prefix() string    { machine.Sync(); return l.prefix }
func (l *Logger) Writer() io.Writer { machine.Acquire(&l.writing); return l.out }

func (l *Logger) SetFlags(flag int)       { machine.Sync(); l.flags = flag }
func (l *Logger) SetPrefix(prefix string) { machine.Sync(); l.prefix = prefix }
func (l *Logger) SetOutput(w io.Writer) {
	machine.Acquire(&l.writing)
	machine.HappensBefore(&l.writing)
	l.out = w
}

func (l *Logger) Print(v ...any)                 { _, _ = fmt.Fprint(l.lines(), v...) }
func (l *Logger) Printf(format string, v ...any) { _, _ = fmt.Fprintf(l.lines(), format, v...) }
func (l *Logger) Println(v ...any)               { _, _ = fmt.Fprintln(l.lines(), v...) }

func (l *Logger) Fatal(v ...any)                 { fatal(l.logged(fmt.Sprint(v...))) }
func (l *Logger) Fatalf(format string, v ...any) { fatal(l.logged(fmt.Sprintf(format, v...))) }
func (l *Logger) Fatalln(v ...any)               { fatal(l.logged(fmt.Sprintln(v...))) }

func (l *Logger) Panic(v ...any)                 { panic(l.logged(fmt.Sprint(v...))) }
func (l *Logger) Panicf(format string, v ...any) { panic(l.logged(fmt.Sprintf(format, v...))) }
func (l *Logger) Panicln(v ...any)               { panic(l.logged(fmt.Sprintln(v...))) }

func (l *Logger) logged(text string) string {
	_ = l.Output(0, text)
	return text
}

func fatal(text string) { machine.Fail("panic", "log.Fatal: "+chomp(text)) }

func chomp(text string) string {
	if text != "" && text[len(text)-1] == '\n' {
		return text[:len(text)-1]
	}
	return text
}

func (l *Logger) Output(calldepth int, s string) error {
	if !console.Is(l.out) {
		machine.Acquire(&l.writing)
		l.writing = true
		defer func() {
			machine.Publish(&l.writing)
			l.writing = false
		}()
	}
	_, err := l.out.Write([]byte(chomp(l.header()+s) + "\n"))
	return err
}

func (l *Logger) header() string {
	stamp := ""
	if l.flags&Ldate != 0 {
		stamp = "2030/01/01 "
	}
	if l.flags&Lmicroseconds != 0 {
		stamp += "00:00:00.000000 "
	} else if l.flags&Ltime != 0 {
		stamp += "00:00:00 "
	}
	if l.flags&(Llongfile|Lshortfile) != 0 {
		stamp += "???:0: "
	}
	if l.flags&Lmsgprefix != 0 {
		return stamp + l.prefix
	}
	return l.prefix + stamp
}

// lines returns a writer that logs each write. It tells fmt whether the text need be made at all.
func (l *Logger) lines() io.Writer {
	switch {
	case l.out == io.Discard:
		return io.Discard
	case console.Is(l.out):
		return consoleLines{logger: lines{l}}
	}
	return lines{l}
}

type lines struct{ logger *Logger }

func (w lines) Write(p []byte) (int, error) { return len(p), w.logger.Output(0, string(p)) }

type consoleLines struct {
	console.Stream
	logger lines
}

func (w consoleLines) Write(p []byte) (int, error) { return w.logger.Write(p) }
