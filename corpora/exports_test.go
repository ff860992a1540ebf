package corpora

import (
	"strings"
	"testing"
)

const endNoteExport = `%0 Journal Article
%A Writer, A.
%T Café soils under wheat
%X Roots grow where p<0.05,
in 40% of plots.
%@ 1234-5678
%R 10.1000/a_1

%0 Book
%T A title with no abstract
%M k2

%0 Journal Article
%F k3
%T Reefs
%X Corals bleach.
`

// checkPapers wants the three papers from a file, alone and in an archive.
func checkPapers(t *testing.T, name, content string) {
	t.Helper()
	for name, content := range map[string]string{name: content, "in.zip": zipped(name, content)} {
		got, summary, err := readFile(t, name, content, Options{})
		if got != threePapers || len(summary.Warnings) > 0 {
			t.Errorf("%s: got %q, %q, %v from\n%s", name, got, summary.Warnings, err, content)
		}
	}
}

func TestEndNote(t *testing.T) {
	checkPapers(t, "in.enw", endNoteExport)
	checkPapers(t, "in.txt", "\ufeff"+strings.ReplaceAll(endNoteExport, "\n", "\r\n"))
}

func TestRecordsCopiedFromAPage(t *testing.T) {
	for name, export := range map[string]string{
		"in.ris":  risExport[strings.Index(risExport, "TY"):],
		"in.nbib": pubMedExport,
		"in.ciw":  webOfScienceExport,
		"in.enw":  endNoteExport,
		"in.bib":  bibTeXExport,
	} {
		checkPapers(t, name, strings.ReplaceAll(export, " ", "\u00a0"))
		checkPapers(t, name, strings.ReplaceAll(export, "  - ", "  – "))
	}
}

func TestValuesAsProgramsExportThem(t *testing.T) {
	for content, want := range map[string]string{
		"TY  - JOUR\nTI  - Reefs\nAB  - [No abstract available]\nER  -":       "1||Reefs",
		"TY  - JOUR\nTI  - Reefs\nDO  - https://doi.org/10.1/a%281%29\nER  -": "10.1/a(1)||Reefs",
		"TY  - JOUR\nTI  - Reefs\nDO  - 10.1/a%28\nER  -":                     "10.1/a%28||Reefs",
		`@article{k, title={Reefs}, abstract={[No abstract available]}}`:      "k||Reefs",
		`@article{k, Title={{Reefs}}, DOI={{10.1/a\_1}}}`:                     "10.1/a_1||Reefs",
		`@article{k, title={Reefs}, subtitle={A survey}}`:                     "k||Reefs A survey",
		`@article{k, title={{\textless}i{\textgreater}Reefs}}`:                "k||Reefs",
	} {
		if got, _, err := readFile(t, "in.txt", content, Options{}); got != want {
			t.Errorf("%s: got %q, %v", content, got, err)
		}
	}
}

func TestTablesOfPapers(t *testing.T) {
	const authors = "Writer, Ann; Other, Bo; Third, Cy"
	papers := [][]string{
		{"k1", authors, "Café soils under wheat", "Roots grow where p<0.05, in 40% of plots.", "10.1000/a_1", "", ""},
		{"k2", authors, "A title with no abstract", "", "", "", ""},
		{"k3", authors, "Reefs", "Corals bleach.", "", "", ""},
	}
	for _, header := range [][]string{
		{"Key", "Author", "Title", "Abstract Note", "DOI", "Item Type", "Notes"},
		{"PMID", "Authors", "Title", "Abstract", "DOI", "Citation", "Journal/Book"},
	} {
		checkPapers(t, "in.csv", csvOf(append([][]string{header}, papers...)...))
	}

	ieee := []string{"Key", "Authors", "Document Title", "Abstract", "DOI", "Publication Title", "ISSN"}
	got, _, err := readFile(t, "in.csv", csvOf(ieee, papers[0]), Options{})
	if want, _, _ := strings.Cut(threePapers, "\n"); got != want {
		t.Errorf("IEEE Xplore: got %q, %v", got, err)
	}

	checkPapers(t, "in.json", `[
		{"id": "k1", "DOI": "10.1000/a_1", "title": "Café soils under wheat", "note": "Publisher: An Example Press",
		 "abstract": "Roots grow where p<0.05, in 40% of plots.", "container-title": "The Journal of All Soils"},
		{"id": "k2", "title": "A title with no abstract"},
		{"id": "k3", "title": "Reefs", "abstract": "Corals bleach."}]`)

	checkPapers(t, "savedrecs.txt", "My search\nSaved in April\n\nPT\tTI\tAB\tDI\tUT\n"+
		"J\tCafé soils under wheat\tRoots grow where p<0.05, in 40% of plots.\t10.1000/a_1\tk1\n"+
		"B\tA title with no abstract\t\t\tk2\nJ\tReefs\tCorals bleach.\t\tk3\n")
}

func TestExportsWithNoReader(t *testing.T) {
	for content, warns := range map[string]bool{
		"1. Nature. 2020.\n\nReefs\n\nPMID: 1\n\n2. Cell. 2021.\n\nSoils\n\nPMID: 2\n": true,
		"Scopus\nEXPORT DATE: today\n\nReefs\nSOURCE: Scopus\n\nSoils\nSOURCE: Scopus": true,
		`<?xml version="1.0"?><xml><record><ref-type/></record><record><ref-type/>`:    true,
		"RT Journal Article\nT1 Reefs\n\nRT Book\nT1 Soils\n":                          true,
		"1. Buy milk\n2. Read the paper\nPMID: 1\n":                                    false,
		"RT @ann: reefs bleach\nRT @bo: roots grow\n":                                  false,
	} {
		_, summary, err := readFile(t, "in.txt", content, Options{})
		warned := strings.Contains(strings.Join(summary.Warnings, ""), "export it again")
		if warned != warns || err != nil {
			t.Errorf("%q: got %q, %v", content, summary.Warnings, err)
		}
	}
}
