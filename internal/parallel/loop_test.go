package parallel

import (
	"sync"
	"testing"
	"time"
)

// The inner loop begins while both threads are busy, and its two calls wait for each other.
func TestAThreadThatComesFreeJoinsALoopUnderWay(t *testing.T) {
	for busy := range 2 {
		team := NewTeam(t.Context(), 2)
		var bothRun, bothMet sync.WaitGroup
		bothRun.Add(2)
		bothMet.Add(2)
		begun := make(chan struct{}, 2)
		ended := make(chan struct{})
		go func() {
			defer close(ended)
			team.Each(2, func(task int) {
				bothRun.Done()
				bothRun.Wait()
				if task != busy {
					<-begun
					return
				}
				team.Each(2, func(int) {
					begun <- struct{}{}
					bothMet.Done()
					bothMet.Wait()
				})
			})
		}()
		select {
		case <-ended:
		case <-time.After(time.Minute):
			t.Fatalf("nobody joined the loop of task %d", busy)
		}
	}
}
