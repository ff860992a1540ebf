package main

import (
	"os"
	"os/signal"
	"syscall"
)

// notifySignals takes over the signals that would end the run with its hidden
// files left behind.
func notifySignals() chan os.Signal {
	wanted := []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGPIPE}
	if !signal.Ignored(syscall.SIGHUP) { // Respect nohup.
		wanted = append(wanted, syscall.SIGHUP)
	}
	signals := make(chan os.Signal, len(wanted))
	signal.Notify(signals, wanted...)
	return signals
}

// awaitInterrupt exits at once on Ctrl-C, whatever the work is waiting for.
func (a *app) awaitInterrupt() {
	for received := range a.signals {
		if received == syscall.SIGPIPE {
			continue // It comes back as an error from the write.
		}
		a.status.stop()
		a.files.Discard()
		os.Exit(exitSignal + int(received.(syscall.Signal)))
	}
}
