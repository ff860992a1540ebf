package main

import "github.com/doccluster/doccluster/internal/fault"

// optionFlags names the flag for each option that the library's messages mention.
var optionFlags = map[string]string{
	"Format":      "format",
	"Encoding":    "encoding",
	"TextColumns": "text-column",
	"LabelColumn": "label-column",
	"IDColumn":    "id-column",
	"HeaderLine":  "header",
	"Sheet":       "sheet",
	"Records":     "records",

	"TimeColumn":  "time-column",
	"GroupColumn": "by",
	"DateOrder":   "date-order",

	"Embeddings":      "embeddings",
	"EmbeddingColumn": "embedding-column",

	"Language": "language",
	"NGrams":   "ngrams",
	"MinDF":    "min-df",
	"MaxDF":    "max-df",

	"K":           "k",
	"MaxK":        "max-k",
	"Subtopics":   "subtopics",
	"Topics":      "topics",
	"Method":      "method",
	"Tau":         "tau",
	"Standardize": "standardize",
	"Sample":      "sample",
	"MinScore":    "min-score",
	"Top":         "top",

	"Rename": "rename",
	"Merge":  "merge",
	"Split":  "split",

	"MaxDocumentBytes": "max-document-bytes",
	"MaxWordBytes":     "max-word-bytes",
	"MaxJSONDepth":     "max-json-depth",
	"MaxArchiveDepth":  "max-archive-depth",
	"MaxExpansion":     "max-expansion",
}

// inFlagTerms words the library's errors and warnings for a user of the command.
var inFlagTerms = fault.Wording{
	Option: func(field string) string { return flagName(optionFlags[field]) },
}
