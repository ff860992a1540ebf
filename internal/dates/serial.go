package dates

import (
	"math"
	"time"
)

const (
	secondsPerDay = 24 * 60 * 60
	unixSerial    = 25_569 // Excel's number for 1 January 1970
)

// Serial returns Excel's count of days for a moment from March 1900 on.
func Serial(t time.Time) float64 { return unixSerial + float64(t.UnixMilli())/1000/secondsPerDay }

// fromSerial is the inverse of [Serial], to the nearest second.
func fromSerial(days float64) Date { return fromUnix(math.Round((days - unixSerial) * secondsPerDay)) }
