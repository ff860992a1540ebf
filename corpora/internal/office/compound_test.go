package office

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/doccluster/doccluster/corpora/internal/reading"
)

func compoundFiles(t testing.TB) map[refusal][]byte {
	fixture := func(name string) []byte {
		data, err := os.ReadFile(filepath.Join("..", "..", "testdata", "office", name))
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	locked, err := excelize.Encrypt(fixture("tickets.xlsx"), &excelize.Options{Password: "secret"})
	if err != nil {
		t.Fatal(err)
	}
	return map[refusal][]byte{
		encrypted:     locked,
		oldWord:       fixture("report.doc"),
		oldExcel:      fixture("tickets.xls"),
		otherCompound: fixture("report.doc")[:600],
	}
}

func TestCompoundFilesAreToldApart(t *testing.T) {
	for want, data := range compoundFiles(t) {
		file := reading.Binary{Bytes: bytes.NewReader(data), Size: int64(len(data))}
		if _, _, err := texts(RefuseCompound, file, defaults); !IsCompound(data) || err.Error() != want.message {
			t.Errorf("%s alone: got %v", want.kind, err)
		}
		var out reading.Output
		err := RefuseCompound(&reading.Input{Path: "x"}, file, &out)
		if err != nil || out.Skipped[want.kind] != 1 || len(out.Warnings) != 1 {
			t.Errorf("%s in a folder: got %v, %v", want.kind, out.Notes, err)
		}
	}
}

func FuzzCompound(f *testing.F) {
	for _, data := range compoundFiles(f) {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if got := refusalOf(bytes.NewReader(data)); !IsCompound(data) && got != otherCompound {
			t.Errorf("got %q", got.kind)
		}
	})
}
