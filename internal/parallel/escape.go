package parallel

import "runtime"

// An abort is a panic, or a call of runtime.Goexit, on its way from one of this
// package's goroutines to the caller's, where it can be recovered.
type abort struct {
	value any // nil for runtime.Goexit
}

// guard calls f, and then done with nil or with how f aborted.
func guard(f func(), done func(*abort)) {
	returned := false
	defer func() {
		if returned {
			done(nil)
			return
		}
		done(&abort{value: recover()})
	}()
	f()
	returned = true
}

// resume goes on with the abort, if there is one, on this goroutine.
func (e *abort) resume() {
	if e == nil {
		return
	}
	if e.value == nil {
		runtime.Goexit()
	}
	panic(e.value)
}
