package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"runtime"
	"sync"
	"syscall"
	"time"

	"golang.org/x/term"

	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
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
	scheduled bool
}

func newStdout(f *os.File, busy func() bool) *stdout {
	s := &stdout{width: 100, busy: busy, buffer: bufio.NewWriterSize(f, 64<<10)}
	if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 0 {
		s.width = min(max(width, 40), 120)
	}
	return s
}

func (s *stdout) Write(b []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.scheduled {
		s.scheduled = true
		time.AfterFunc(50*time.Millisecond, func() { _ = s.Flush() }) // The next write reports a failure.
	}
	_, err := s.buffer.Write(b)
	return len(b), s.explain(err)
}

func (s *stdout) Flush() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.scheduled = false
	return s.explain(s.buffer.Flush())
}

func (s *stdout) explain(err error) error {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	closed := errors.Is(err, syscall.EPIPE) || runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData))
	switch {
	case !closed:
		return err
	case s.busy():
		return nil
	}
	return errClosedPipe
}

// status is standard error: messages, and on a terminal a line of progress.
type status struct {
	file *os.File

	mu        sync.Mutex
	stage     string
	documents int
	began     time.Time // zero while progress is not being shown
	drawn     bool
}

func newStatus(f *os.File) *status { return &status{file: f} }

// start shows progress from now on, if the work lasts long enough to need it.
func (s *status) start() {
	if !term.IsTerminal(int(s.file.Fd())) || os.Getenv("TERM") == "dumb" {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.began = time.Now()
	time.AfterFunc(300*time.Millisecond, s.draw)
}

func (s *status) progress(stage string, documents int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.stage, s.documents = stage, documents
}

func (s *status) draw() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.began.IsZero() {
		return
	}
	line := s.stage
	if line == "" {
		line = "reading"
	} else if s.documents > 0 {
		line += ": " + report.Count(s.documents, "document")
	}
	fmt.Fprintf(s.file, "\r\x1b[K%.1fs  %s", time.Since(s.began).Seconds(), line)
	s.drawn = true
	time.AfterFunc(100*time.Millisecond, s.draw)
}

func (s *status) erase() {
	if s.drawn {
		fmt.Fprint(s.file, "\r\x1b[K")
		s.drawn = false
	}
}

func (s *status) stop() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.erase()
	s.began = time.Time{}
}

// say prints a message, which may quote the user's files, on one line.
func (s *status) say(message string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.erase()
	fmt.Fprintln(s.file, report.Printable(message))
}
