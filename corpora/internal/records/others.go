package records

import (
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// otherExports have no reader. Each is known by how it starts, and by a mark that comes
// in every record.
var otherExports = []struct{ name, start, mark, better string }{
	{name: "PubMed's abstracts as text", start: "1. ", mark: "\nPMID: ", better: "in the format called PubMed"},
	{name: "Scopus's plain text", start: "Scopus\n", mark: "\nSOURCE: Scopus", better: "as CSV or RIS"},
	{name: "EndNote's XML", start: "<?xml", mark: "<ref-type", better: "as RIS"},
	{name: "RefWorks's tagged text", start: "RT ", mark: "\nT1 ", better: "as RIS"},
}

// WarnOfOtherExport says so if text that is taken to be plain is a bibliography, since
// neither its lines nor the whole of it would be papers.
func WarnOfOtherExport(in *reading.Input, opening string, notes *reading.Notes) {
	opening = strings.TrimLeft(opening, blanks)
	for _, e := range otherExports {
		if strings.HasPrefix(opening, e.start) && strings.Count(opening, e.mark) > 1 {
			notes.Warn(reading.About{Path: in.Path},
				"%s looks like %s, whose records cannot be told apart; export it again %s", in.Path, e.name, e.better)
		}
	}
}
