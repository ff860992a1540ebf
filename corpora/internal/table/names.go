package table

import (
	"slices"
	"strings"
	"unicode"
)

// The names that mark a column's role, best first, as canonical writes them.
var (
	titleNames = strings.Fields("title headline subject heading titel titre título titulo betreff")
	bodyNames  = strings.Fields(`text body content contents fulltext description abstract summary article document
		message comment comments review reviewtext question answer sentence tweet post note notes details feedback
		transcript texte texto testo tekst inhalt beschreibung текст`)
	labelNames = strings.Fields(`label class category topic classname labelname classindex group target intent genre
		section tag type species kategorie catégorie categoria categoría thema категория`)
	idNames = strings.Fields("id docid documentid ticketid uuid guid key pmid doi filename file path url")
)

// none, as the name of a column, says that the table has no such column.
const none = "none"

// longHeader is more bytes than a header has, which spares looking through every cell of text.
const longHeader = 200

func canonical(name string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, name)
}

// IsNamed reports whether a header, but for case and punctuation, is on one of the lists.
func IsNamed(header string, lists ...[]string) bool {
	if len(header) >= longHeader {
		return false
	}
	name := canonical(header)
	return slices.ContainsFunc(lists, func(list []string) bool { return slices.Contains(list, name) })
}

// NamesTitle reports whether a header is a usual one for a title.
func NamesTitle(header string) bool { return IsNamed(header, titleNames) }

// NamesText reports whether a header is a usual one for text, or is one of wanted.
func NamesText(header string, wanted []string) bool {
	return IsNamed(header, titleNames, bodyNames) || Asked(header, wanted...)
}

func anyNamesText(headers, wanted []string) bool {
	return slices.ContainsFunc(headers, func(header string) bool { return NamesText(header, wanted) })
}

// IsHeader reports whether an option's value asks for a column by its header, and
// not by its position or for none.
func IsHeader(wanted string) bool { return wanted != "" && wanted != none && !IsNumber(wanted) }

// Asked reports whether the caller named a column by this header.
func Asked(header string, wanted ...string) bool {
	return slices.ContainsFunc(wanted, func(w string) bool {
		return IsHeader(w) && strings.EqualFold(strings.TrimSpace(w), strings.TrimSpace(header))
	})
}

// Leaf returns the last part of a nested field's path.
func Leaf(name string) string { return name[strings.LastIndexByte(name, '.')+1:] }

var idEndings = []string{"ID", "Id", "_id", " id", ".id", "-id"}

func endsInID(name string) bool {
	return slices.ContainsFunc(idEndings, func(ending string) bool { return strings.HasSuffix(name, ending) })
}
