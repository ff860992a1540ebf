package main

import (
	"fmt"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
)

const (
	// firstDrawDelay spares a quick run a line that would only flicker.
	firstDrawDelay = 300 * time.Millisecond
	// redrawDelay matches the clock on the line, which shows tenths of a second.
	redrawDelay = 100 * time.Millisecond

	// readingStage is the library's name for it too.
	readingStage = "reading"

	// eraseLine returns a terminal's cursor to the start of its line, and clears it.
	eraseLine = "\r\x1b[K"
)

// status is standard error: messages, and on a terminal a line of progress.
type status struct {
	file *os.File
	// read counts documents one by one, since a batch of PDF files can take long.
	read atomic.Int64

	mu        sync.Mutex
	stage     string
	documents int
	began     time.Time // zero while progress is not being shown
	drawn     bool      // a line of progress is on the screen
}

func newStatus(file *os.File) *status {
	return &status{file: file}
}

// start shows progress from now on, if the work lasts long enough to need it.
func (s *status) start() {
	if !isTerminal(s.file) || os.Getenv("TERM") == "dumb" {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.began = time.Now()
	time.AfterFunc(firstDrawDelay, s.draw)
}

// progress records what the next line of progress will say.
func (s *status) progress(stage string, documents int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.stage = stage
	s.documents = documents
}

// stop takes the line of progress away for good.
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

// draw shows the line of progress, and comes back until it is stopped.
func (s *status) draw() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.began.IsZero() {
		return
	}
	seconds := time.Since(s.began).Seconds()
	fmt.Fprintf(s.file, "%s%.1fs  %s", eraseLine, seconds, s.activity())
	s.drawn = true
	time.AfterFunc(redrawDelay, s.draw)
}

// activity needs the lock held.
func (s *status) activity() string {
	if s.stage == "" || s.stage == readingStage {
		return readingStage + ": " + report.Count(int(s.read.Load()), "document")
	}
	if s.documents > 0 {
		return s.stage + ": " + report.Count(s.documents, "document")
	}
	return s.stage
}

// erase needs the lock held.
func (s *status) erase() {
	if s.drawn {
		fmt.Fprint(s.file, eraseLine)
		s.drawn = false
	}
}
