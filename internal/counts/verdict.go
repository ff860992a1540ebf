package counts

import "github.com/doccluster/doccluster/internal/confidence"

// A Verdict is what becomes of one document.
type Verdict struct {
	// Row is the classifier's subtopic that it counts in, or -1 for a Reason.
	Row    int
	Reason Reason
	// Nearest is where the classifier has put it, or -1. Score and Confidence are for that, even if
	// it does not count there.
	Nearest           int
	Score, Confidence float64
	// HasSeed is set if its topic is a known one, and it has a word of that.
	HasSeed bool
	// Also has a row of each further topic. It is nil unless those were sought.
	Also []int
}

// IsClear reports whether the document clearly fits its nearest topic.
func (v Verdict) IsClear() bool { return v.Confidence >= confidence.Clear }

// A Reason says why a document is in no topic.
type Reason uint8

// The reasons, which the fields of [Unplaced] explain.
const (
	Blank Reason = iota + 1
	SaysNothing
	NoKnownWord
	WeakFit
	Dropped
)

var reasonNames = []string{"", "blank", "says_nothing", "no_known_word", "weak_fit", "dropped"}

// String returns the name that users see, or "" for no reason.
func (r Reason) String() string { return reasonNames[r] }

// Unplaced counts the documents of each Reason. The public type of that name describes them.
type Unplaced struct {
	Blank, SaysNothing, NoKnownWord, WeakFit, Dropped int
}

func (u *Unplaced) add(reason Reason) {
	switch reason {
	case Blank:
		u.Blank++
	case SaysNothing:
		u.SaysNothing++
	case NoKnownWord:
		u.NoKnownWord++
	case WeakFit:
		u.WeakFit++
	case Dropped:
		u.Dropped++
	}
}
