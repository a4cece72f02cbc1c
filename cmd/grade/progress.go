package main

import (
	"fmt"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/mattn/go-isatty"
)

// progress is a bar on standard error. It is drawn only on a terminal, and for several submissions.
type progress struct {
	mutex       sync.Mutex
	shown       bool
	done, total int
	start       time.Time
}

const (
	barWidth  = 30
	lineWidth = 70
)

func newProgress(total int) *progress {
	p := &progress{total: total, start: time.Now(), shown: total > 1 && isatty.IsTerminal(os.Stderr.Fd())}
	p.draw(p.String())
	return p
}

func (p *progress) advance() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.done++
	p.draw(p.String())
}

func (p *progress) clear() { p.draw("") }

func (p *progress) draw(text string) {
	if p.shown {
		fmt.Fprintf(os.Stderr, "\r%-*s\r", lineWidth, text)
	}
}

func (p *progress) String() string {
	filled := barWidth * p.done / max(p.total, 1)
	text := fmt.Sprintf("[%-*s] %d/%d", barWidth, strings.Repeat("#", filled), p.done, p.total)
	if p.done > 0 {
		left := time.Since(p.start) / time.Duration(p.done) * time.Duration(p.total-p.done)
		text += fmt.Sprintf(", about %v left", left.Round(time.Second))
	}
	return text
}
