package records

import (
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// OpensRIS reports whether text opens with a RIS record, after any provider's preamble.
func OpensRIS(opening string, _ bool) bool { return ris.opens(opening) || narrowRIS.opens(opening) }

// OpensPubMed reports whether text opens with a record in PubMed's own format.
func OpensPubMed(opening string, _ bool) bool { return pubMed.opens(opening) }

// OpensWebOfScience reports whether text opens as Web of Science's plain text does.
func OpensWebOfScience(opening string, _ bool) bool { return webOfScience.opens(opening) }

// OpensEndNote reports whether text opens with a record in EndNote's tagged format.
func OpensEndNote(opening string, _ bool) bool { return endNote.opens(opening) }

// ReadRIS reads a document for each record of a RIS file.
func ReadRIS(in *reading.Input, w *decode.Window, out *reading.Output) error {
	return readTagged(ris, in, w, out)
}

// ReadPubMed reads a document for each record of a PubMed file.
func ReadPubMed(in *reading.Input, w *decode.Window, out *reading.Output) error {
	return readTagged(pubMed, in, w, out)
}

// ReadWebOfScience reads a document for each record of a Web of Science file.
func ReadWebOfScience(in *reading.Input, w *decode.Window, out *reading.Output) error {
	return readTagged(webOfScience, in, w, out)
}

// ReadEndNote reads a document for each record of a file in EndNote's tagged format.
func ReadEndNote(in *reading.Input, w *decode.Window, out *reading.Output) error {
	return readTagged(endNote, in, w, out)
}

var dialects = []*dialect{ris, narrowRIS, pubMed, webOfScience, endNote}

var (
	ris = risWith("  -")
	// narrowRIS has lost a space, as on a web page. It is not the rule because a
	// wrapped line may start "UK - ".
	narrowRIS = risWith(" -")
)

func risWith(dash string) *dialect {
	return &dialect{
		schema: schema{
			format:   "RIS",
			title:    []string{"TI", "T1", "CT", "BT", "ST"},
			abstract: []string{"AB", "N2"},
			doi:      []string{"DO", "DOI", "DI", "L3", "M3", "UR"},
			key:      []string{"ID", "AN"},
			prose:    withoutMarkup,
			verbatim: strings.TrimSpace,
		},
		cut:        func(line string) (field, bool) { return cutRIS(line, dash) },
		once:       []string{"TY"},
		ends:       []string{"ER"},
		commonTags: []string{"TI", "T1", "AU", "A1", "AB", "N2"},
		isMark:     func(f field) bool { return f.name == "TY" },
		isPreamble: isRISPreamble,
	}
}

// cutRIS reads "TI  - Title".
func cutRIS(line, dash string) (field, bool) {
	const longestTag = len("PMCID") // The standard's have two letters, but exports add their own.
	line = strings.TrimSpace(line)
	if line == "ER" {
		return field{name: line}, true
	}
	tag := leadingTag(line)
	rest := line[len(tag):]
	if strings.HasPrefix(rest, " "+dash) {
		rest = rest[1:]
	}
	value, hasDash := strings.CutPrefix(rest, dash)
	return field{name: tag, value: value}, hasDash && tag != "" && len(tag) <= longestTag
}

// risPreambles start the lines that providers put above a file or a record.
var risPreambles = []string{
	"Provider:", "Database:", "Content:", "Tagformat:", "Record #", "Link to the Ovid", "# This file was created",
}

func isRISPreamble(line string) bool {
	isOrdinal := len(line) > 1 && strings.TrimLeft(line, digits) == "."
	return isOrdinal || hasAnyPrefix(line, risPreambles)
}

var pubMed = &dialect{
	schema: schema{
		format:   "PubMed",
		title:    []string{"TI", "BTI", "TT"},
		abstract: []string{"AB", "OAB"},
		doi:      []string{"LID", "AID"},
		key:      []string{"PMID", "PMC", "OID"},
		prose:    withoutMarkup,
		verbatim: strings.TrimSpace,
	},
	cut: cutPubMed,
	// PubMed Central starts a record with PMC, and ERIC with OWN.
	once:       []string{"PMID", "PMC", "OWN"},
	commonTags: []string{"TI", "BTI", "AB", "STAT", "DP"},
	isMark:     func(f field) bool { return f.name == "PMID" || f.name == "OWN" },
	isPreamble: func(string) bool { return false },
}

// cutPubMed reads "TI  - Title" and "PMID- 1".
func cutPubMed(line string) (field, bool) {
	const dashAt = len("PMID")
	tag := leadingTag(line)
	if tag == "" || len(line) <= dashAt || line[dashAt] != '-' {
		return field{}, false
	}
	return field{name: tag, value: line[dashAt+1:]}, strings.TrimRight(line[:dashAt], " ") == tag
}

var webOfScience = &dialect{
	schema: schema{
		format:   "Web of Science",
		title:    []string{"TI"},
		abstract: []string{"AB"},
		doi:      []string{"DI"},
		key:      []string{"UT", "PM"},
		prose:    withoutMarkup,
		verbatim: strings.TrimSpace,
	},
	cut:        cutWebOfScience,
	once:       []string{"PT"},
	ends:       []string{"ER", "EF"},
	commonTags: []string{"TI", "AU", "UT"},
	// A type of publication is one letter. "PT WAS SEEN" is a doctor's note.
	isMark:     func(f field) bool { return f.name == "PT" && len(strings.TrimSpace(f.value)) == 1 },
	isPreamble: func(line string) bool { return hasAnyPrefix(line, webOfSciencePreambles) },
}

// An export has no line end after its "EF", so another that is joined to it starts on that line.
var webOfSciencePreambles = []string{"FN ", "VR ", "EFFN ", "EF" + byteOrderMark}

// cutWebOfScience reads "TI Title".
func cutWebOfScience(line string) (field, bool) {
	tag := leadingTag(line)
	value := line[len(tag):]
	return field{name: tag, value: value}, len(tag) == len("TI") && (value == "" || value[0] == ' ')
}

var endNote = &dialect{
	schema: schema{
		format:   "EndNote",
		title:    []string{"%T", "%B"},
		abstract: []string{"%X"},
		doi:      []string{"%R", "%U"},
		key:      []string{"%M", "%F"},
		prose:    withoutMarkup,
		verbatim: strings.TrimSpace,
	},
	cut:        cutEndNote,
	once:       []string{"%0"},
	commonTags: []string{"%T", "%A"},
	isMark:     func(f field) bool { return f.name == "%0" },
	isPreamble: func(string) bool { return false },
}

// cutEndNote reads "%T Title". Any mark may follow the "%".
func cutEndNote(line string) (field, bool) {
	tag, value, _ := strings.Cut(line, " ")
	return field{name: tag, value: value}, len(tag) == len("%T") && tag[0] == '%'
}

const (
	digits   = "0123456789"
	capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

// leadingTag returns the capital that starts a line, with the capitals and digits
// after it. One letter alone is no tag.
func leadingTag(line string) string {
	tag := line[:len(line)-len(strings.TrimLeft(line, capitals+digits))]
	if len(tag) < len("TI") || !strings.Contains(capitals, tag[:1]) {
		return ""
	}
	return tag
}

func hasAnyPrefix(s string, prefixes []string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(s, prefix) {
			return true
		}
	}
	return false
}
