package main

import (
	"errors"

	"github.com/spf13/pflag"
)

// singleFlags are those that a user might repeat to give several values. They take one, and
// keeping the last would drop the others without a word.
var singleFlags = []string{"embeddings", "embedding-column", "topics", "sheet", "records", "time-column", "by"}

// A singleValue refuses to be set twice.
type singleValue struct {
	pflag.Value
	isSet bool
}

func (v *singleValue) Set(text string) error {
	if v.isSet {
		return errors.New("it can be given only once")
	}
	v.isSet = true
	return v.Value.Set(text)
}

func refuseRepeats(set *pflag.FlagSet) {
	for _, name := range singleFlags {
		flag := set.Lookup(name)
		flag.Value = &singleValue{Value: flag.Value}
	}
}
