// Package document holds the type that readers produce and clustering consumes,
// so that neither has to import the other.
package document

// A Document is one text. Packages corpora and doccluster both give it this name,
// and describe its fields.
type Document struct {
	ID    string
	Text  string
	Label string
}
