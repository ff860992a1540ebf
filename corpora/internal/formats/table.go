package formats

import (
	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/delimited"
	"github.com/doccluster/doccluster/corpora/internal/jsonfile"
	"github.com/doccluster/doccluster/corpora/internal/mail"
	"github.com/doccluster/doccluster/corpora/internal/office"
	"github.com/doccluster/doccluster/corpora/internal/records"
	"github.com/doccluster/doccluster/corpora/internal/slack"
	"github.com/doccluster/doccluster/corpora/internal/table"
	"github.com/doccluster/doccluster/corpora/internal/text"
)

// Table has every format, in the order that help lists them and content is tested.
// A package that is linked only on request appends its row in an init function;
// nothing may change the table after that.
var Table = []Format{
	{
		Name:        "csv",
		Description: "a table with commas, semicolons or bars",
		// A true workbook is known by its content. Text under such a name is an export.
		Extensions: []string{".csv", ".psv", ".xlsx", ".xls"},
		ReadText:   delimited.Read,
	},
	{
		Name:        "tsv",
		Description: "a table with tabs",
		Extensions:  []string{".tsv", ".tab"},
		IsText:      delimited.OpensWebOfScience,
		ReadText:    delimited.ReadTSV,
	},
	{
		Name:        "xlsx",
		Description: "an xlsx workbook",
		IsZip:       office.IsWorkbook,
		ReadBinary:  office.ReadWorkbook,
	},
	{
		Description: "a Word file",
		IsZip:       office.IsWord,
		ReadBinary:  office.ReadWord,
	},
	{
		Description: "an old or encrypted Office file",
		IsBinary:    office.IsCompound,
		ReadBinary:  office.RefuseCompound,
	},
	{
		Name:        "ris",
		Description: "a bibliography in RIS",
		Extensions:  []string{".ris"},
		IsText:      records.OpensRIS,
		ReadText:    records.ReadRIS,
	},
	{
		Name:        "pubmed",
		Description: "a bibliography from PubMed",
		Extensions:  []string{".nbib"},
		IsText:      records.OpensPubMed,
		ReadText:    records.ReadPubMed,
	},
	{
		Name:        "wos",
		Description: "a bibliography from Web of Science, as plain text",
		Extensions:  []string{".ciw"},
		IsText:      records.OpensWebOfScience,
		ReadText:    records.ReadWebOfScience,
	},
	{
		Description: "a bibliography from EndNote",
		Extensions:  []string{".enw"},
		IsText:      records.OpensEndNote,
		ReadText:    records.ReadEndNote,
	},
	{
		Name:        "bibtex",
		Description: "a bibliography in BibTeX",
		Extensions:  []string{".bib", ".bibtex"},
		IsText:      records.OpensBibTeX,
		ReadText:    records.ReadBibTeX,
	},
	{
		Name:        "json",
		Description: "JSON records, in an array or under a key",
		Extensions:  []string{".json"},
		IsText:      jsonfile.Opens,
		ReadText:    jsonfile.Read,
	},
	{
		Name:        "jsonl",
		Description: "a JSON record a line",
		Extensions:  []string{".jsonl", ".ndjson"},
		ReadText:    jsonfile.ReadLines,
	},
	{Description: "a day of a Slack export", IsMember: slack.IsDay, ReadText: slack.ReadDay},
	{Description: "a list in a Slack export", IsMember: slack.IsList, ReadText: slack.SkipList},
	{
		Name:        "lines",
		Description: "plain text, a document a line",
		ReadText:    text.ReadLines,
	},
	{
		Name:        "text",
		Description: "plain text, a document a file",
		ReadText:    text.ReadWhole,
	},
	{
		Name:        "html",
		Description: "a web page",
		Extensions:  []string{".html", ".htm", ".xhtml"},
		IsText:      text.OpensHTML,
		ReadText:    text.ReadHTML,
	},
	{
		Name:        "markdown",
		Description: "a Markdown page",
		Extensions:  []string{".md", ".markdown", ".mdown", ".mkd", ".mdx", ".rmd", ".qmd"},
		ReadText:    text.ReadMarkdown,
	},
	{
		Name:          "eml",
		Description:   "a mail message",
		Extensions:    []string{".eml"},
		IsText:        mail.OpensMessage,
		ReadText:      mail.ReadMessage,
		DecodesItself: true,
	},
	{
		Description:   "a message from Apple Mail",
		IsText:        mail.OpensAppleMessage,
		ReadText:      mail.ReadAppleMessage,
		DecodesItself: true,
	},
	{
		Name:          "mbox",
		Description:   "a mailbox, a document a message",
		Extensions:    []string{".mbox"},
		IsText:        mail.OpensMailbox,
		ReadText:      mail.ReadMailbox,
		DecodesItself: true,
	},
	{
		Name:        table.MatrixFormat,
		Description: "a table of numbers",
		ReadText:    delimited.Read,
	},
	{
		Description:  "a Matrix Market file",
		Extensions:   []string{".mtx"},
		IsText:       table.IsMarket,
		ReadText:     table.ReadMarket,
		Unmistakable: true,
	},

	// These have no reader, and are here so that a message can say what a file is.
	{Description: "slide, xlsb or OpenDocument file", IsZip: office.IsDocument},
	{Description: "file packed by xz, 7-Zip or RAR", IsBinary: Magic("\xfd7zXZ", "7z\xbc\xaf", "Rar!\x1a")},
	{Description: "PDF file unless the program imports package corpora/pdf", IsBinary: Magic("%PDF-")},
	{Description: "Parquet file unless the program imports package corpora/parquet", IsBinary: Magic("PAR1\x15")},
	{Description: "binary file", IsBinary: Magic("\x89PNG", "\xff\xd8\xff", "GIF8")},
	{Description: "binary file", IsBinary: decode.LooksBinary},
}
