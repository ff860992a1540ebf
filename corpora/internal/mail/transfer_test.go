package mail

import (
	"bytes"
	"encoding/base64"
	"mime/quotedprintable"
	"testing"
)

// Our forgiving decoders must read exactly what the standard library writes.
func FuzzTransferEncodings(f *testing.F) {
	f.Add([]byte("café = \r\n\x00 "))
	f.Add(bytes.Repeat([]byte("é "), 100))
	f.Fuzz(func(t *testing.T, content []byte) {
		if got := fromBase64(base64.StdEncoding.AppendEncode(nil, content)); !bytes.Equal(got, content) {
			t.Errorf("from base64: got %q", got)
		}
		var quoted bytes.Buffer
		w := quotedprintable.NewWriter(&quoted)
		w.Binary = true
		w.Write(content)
		w.Close()
		if got := fromQuotedPrintable(quoted.Bytes()); !bytes.Equal(got, content) {
			t.Errorf("from %q: got %q", &quoted, got)
		}
	})
}
