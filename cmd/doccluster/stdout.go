package main

import (
	"bufio"
	"errors"
	"os"
	"runtime"
	"sync"
	"syscall"
	"time"

	"golang.org/x/term"
)

// Widths of a report, in columns.
const (
	defaultWidth = 100 // for a file or a pipe
	minWidth     = 40  // any narrower, and an example is all ellipsis
	maxWidth     = 120 // any wider, and lines are hard to follow
)

const (
	// stdoutBufferSize is what a pipe holds on Linux.
	stdoutBufferSize = 64 << 10
	// flushDelay is too short to notice, and long enough to gather many rows.
	flushDelay = 50 * time.Millisecond
)

// errClosedPipe ends the run quietly when nobody is reading, as after "| head".
var errClosedPipe = errors.New("standard output is closed")

// stdout is standard output, buffered but never more than a moment behind.
type stdout struct {
	width int
	// busy reports whether the run has files to finish even if nobody is reading.
	busy func() bool

	mu        sync.Mutex
	buffer    *bufio.Writer
	scheduled bool // a flush is on its way
}

func newStdout(file *os.File, busy func() bool) *stdout {
	return &stdout{
		width:  reportWidth(file),
		busy:   busy,
		buffer: bufio.NewWriterSize(file, stdoutBufferSize),
	}
}

func reportWidth(file *os.File) int {
	width, _, err := term.GetSize(int(file.Fd()))
	if err != nil || width <= 0 {
		return defaultWidth
	}
	return min(max(width, minWidth), maxWidth)
}

func isTerminal(file *os.File) bool {
	return term.IsTerminal(int(file.Fd()))
}

func (s *stdout) Write(b []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.scheduled {
		s.scheduled = true
		time.AfterFunc(flushDelay, func() {
			_ = s.Flush() // The next write reports a failure.
		})
	}
	_, err := s.buffer.Write(b)
	return len(b), s.explain(err)
}

func (s *stdout) Flush() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.scheduled = false
	err := s.buffer.Flush()
	return s.explain(err)
}

// explain turns a broken pipe into a quiet end, or into nothing while files remain to be written.
func (s *stdout) explain(err error) error {
	if !isBrokenPipe(err) {
		return err
	}
	if s.busy() {
		return nil
	}
	return errClosedPipe
}

func isBrokenPipe(err error) bool {
	if errors.Is(err, syscall.EPIPE) {
		return true
	}
	if runtime.GOOS != "windows" {
		return false
	}
	const (
		errorBrokenPipe = syscall.Errno(109)
		errorNoData     = syscall.Errno(232) // the pipe is being closed
	)
	return errors.Is(err, errorBrokenPipe) || errors.Is(err, errorNoData)
}
