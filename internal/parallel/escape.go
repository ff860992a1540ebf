package parallel

import "runtime"

// An escape is a panic, or a call of runtime.Goexit, on its way from one of this
// package's goroutines to the caller's, where it can be recovered.
type escape struct {
	value any // nil for runtime.Goexit
}

// guard calls f, and then done with nil or with how f escaped.
func guard(f func(), done func(*escape)) {
	returned := false
	defer func() {
		if returned {
			done(nil)
			return
		}
		done(&escape{value: recover()})
	}()
	f()
	returned = true
}

// resume goes on with the escape, if there is one, on this goroutine.
func (e *escape) resume() {
	if e == nil {
		return
	}
	if e.value == nil {
		runtime.Goexit()
	}
	panic(e.value)
}
