package main

import "strings"

// optionFlags names the flag for each option that the library's messages mention.
var optionFlags = map[string]string{
	"Format":      "format",
	"Encoding":    "encoding",
	"TextColumns": "text-column",
	"LabelColumn": "label-column",
	"IDColumn":    "id-column",
	"HeaderLine":  "header",

	"Language": "language",
	"NGrams":   "ngrams",
	"MinDF":    "min-df",
	"MaxDF":    "max-df",

	"K":           "k",
	"MaxK":        "max-k",
	"Method":      "method",
	"Tau":         "tau",
	"Standardize": "standardize",
	"Sample":      "sample",
	"MinScore":    "min-score",
	"Top":         "top",

	"MaxDocumentBytes": "max-document-bytes",
	"MaxWordBytes":     "max-word-bytes",
	"MaxJSONDepth":     "max-json-depth",
	"MaxArchiveDepth":  "max-archive-depth",
	"MaxExpansion":     "max-expansion",
}

// inFlagTerms rewrites a message of the library for a user of the command.
func inFlagTerms(message string) string {
	for option, flag := range optionFlags {
		message = strings.ReplaceAll(message, "Options."+option, flagName(flag))
	}
	return message
}
