// Package demo holds the built-in sample: short model-written texts on everyday
// topics. It shows what the output looks like, and no quality figure rests on it.
// The command embeds it, and the root package's examples read demo.csv.
package demo

import _ "embed"

// Topics is the number of topics in the sample.
const Topics = 5

// CSV is the sample, with the columns topic and text.
//
//go:embed demo.csv
var CSV string

// LabelColumn has each text's topic.
const LabelColumn = "topic"
