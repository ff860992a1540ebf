package parquet

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math"
	"math/rand/v2"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"
	"github.com/pierrec/lz4/v4"

	"github.com/doccluster/doccluster/corpora"
)

func marshal(t testing.TB, v any) []byte {
	data, err := thrift.Marshal(new(thrift.CompactProtocol), v)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func withFooter(pages, footer []byte) []byte {
	return slices.Concat(pages, footer, binary.LittleEndian.AppendUint32(nil, uint32(len(footer))), []byte(plainMagic))
}

// edited returns a file whose footer has been changed.
func edited(t testing.TB, data []byte, edit func(*format.FileMetaData)) []byte {
	end := len(data) - lengthSize - magicSize
	start := end - int(binary.LittleEndian.Uint32(data[end:]))
	var meta format.FileMetaData
	if _, err := decodeThrift(data[start:end], &meta); err != nil {
		t.Fatal(err)
	}
	edit(&meta)
	return withFooter(data[:start], marshal(t, &meta))
}

// A rawPage is the whole of a file with one column, which need not keep to the rules.
type rawPage struct {
	codec      format.CompressionCodec
	encoding   format.Encoding
	repetition format.FieldRepetitionType
	count      int32
	size       int32 // when unpacked
	body       []byte
}

func (p rawPage) file(t testing.TB) []byte {
	header := marshal(t, &format.PageHeader{
		UncompressedPageSize: p.size,
		CompressedPageSize:   int32(len(p.body)),
		DataPageHeader: thrift.New(format.DataPageHeader{
			NumValues:               p.count,
			Encoding:                p.encoding,
			DefinitionLevelEncoding: format.RLE,
		}),
	})
	chunk := format.ColumnChunk{MetaData: format.ColumnMetaData{
		Codec:               p.codec,
		NumValues:           int64(p.count),
		DataPageOffset:      magicSize,
		TotalCompressedSize: int64(len(header) + len(p.body)),
	}}
	footer := marshal(t, &format.FileMetaData{
		Schema: []format.SchemaElement{
			{Name: "root", NumChildren: thrift.New[int32](1)},
			{Name: "text", Type: thrift.New(format.ByteArray), RepetitionType: thrift.New(p.repetition)},
		},
		RowGroups: []format.RowGroup{{Columns: []format.ColumnChunk{chunk}}},
	})
	return withFooter(slices.Concat([]byte(plainMagic), header, p.body), footer)
}

func sized(data []byte) []byte {
	return append(binary.LittleEndian.AppendUint32(nil, uint32(len(data))), data...)
}

func uvarints(numbers ...uint64) []byte {
	var data []byte
	for _, n := range numbers {
		data = binary.AppendUvarint(data, n)
	}
	return data
}

func allocatedBy(run func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	run()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestABadFileIsNamedWithTheCause(t *testing.T) {
	good := fixture(t, "tickets/v2.parquet")
	flipped := slices.Clone(good)
	flipped[100] ^= 1
	for _, c := range []struct {
		data []byte
		want string
	}{
		{fixture(t, "encrypted.parquet"), "is encrypted"},
		{fixture(t, "encrypted-column.parquet"), "is encrypted"},
		{good[:len(good)/2], "cut short"},
		{good[:6], "cut short"},
		{slices.Concat(good[:20], good[len(good)-8:]), "footer is longer than the file"},
		{flipped, `column "id": its checksum is wrong`},
		{rawPage{codec: format.LZO, count: 1, size: 1}.file(t), "LZO compression"},
		{edited(t, good, func(m *format.FileMetaData) { m.Schema[0].NumChildren.V = 9 }), "schema is garbled"},
		{edited(t, good, func(m *format.FileMetaData) { m.Schema[0].NumChildren.V = 2 }), "some rows have 3"},
	} {
		dir := folder(t, map[string][]byte{"bad.parquet": c.data, "good.parquet": good})
		path := filepath.Join(dir, "bad.parquet")
		_, _, err := readPath(path, corpora.Options{})
		if err == nil || !strings.HasPrefix(err.Error(), path) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("alone: got %v, want %q", err, c.want)
		}
		got, summary, err := readPath(dir, corpora.Options{})
		warning := strings.Join(summary.Warnings, "")
		isNamed := strings.Contains(warning, path) && strings.Contains(warning, c.want)
		if !slices.Equal(got, tickets(240)) || err != nil || !isNamed || len(summary.Skipped) != 1 {
			t.Errorf("in a folder: got %d documents, %v, %q, want %q", len(got), err, warning, c.want)
		}
	}
}

func TestDamageAfterTheFirstDocumentsStopsTheRun(t *testing.T) {
	data := edited(t, fixture(t, "tickets/none.parquet"), func(m *format.FileMetaData) {
		last := m.RowGroups[1]
		last.Columns = slices.Clone(last.Columns)
		last.Columns[1] = m.RowGroups[0].Columns[1]
		m.RowGroups = append(m.RowGroups, last)
	})
	got, _, err := readPath(folder(t, map[string][]byte{"x": data}), corpora.Options{})
	if len(got) < 240 || err == nil || !strings.Contains(err.Error(), "columns differ in length") {
		t.Errorf("got %d documents, %v", len(got), err)
	}
}

func TestCountsOfRowsAreNotTrusted(t *testing.T) {
	for _, rows := range []int64{0, 7, -1, math.MaxInt64} {
		data := edited(t, fixture(t, "tickets/snappy.parquet"), func(m *format.FileMetaData) {
			m.NumRows = rows
			m.RowGroups[0].NumRows = rows
		})
		if got, _, err := readBytes(data, corpora.Options{}); !slices.Equal(got, tickets(240)) {
			t.Errorf("%d rows claimed: got %d, %v", rows, len(got), err)
		}
	}
}

func TestLyingSizesTakeLittleMemory(t *testing.T) {
	const (
		most    = math.MaxInt32
		enough  = 4 << 20
		listOf  = 0x29 // field 2, a list
		structs = 0xfc // whose length follows
	)
	word := sized([]byte("word"))
	emptyStructs := slices.Concat([]byte{listOf, structs}, uvarints(1e5), make([]byte, 1e5+1))
	manySuffixes := uvarints(128, 4, 1, 0, 128, 4, most, 0)
	files := map[string][]byte{
		"list":       withFooter([]byte(plainMagic), append([]byte{listOf, structs}, uvarints(most)...)),
		"empty list": withFooter([]byte(plainMagic), emptyStructs),
		"nesting":    withFooter([]byte(plainMagic), bytes.Repeat([]byte{0x1c}, 1e5)),
		"count":      rawPage{count: most, body: word}.file(t),
		"levels":     rawPage{repetition: format.Optional, count: 1, body: sized(uvarints(2*most, 1))}.file(t),
		"indices":    rawPage{encoding: format.RLEDictionary, count: 1, body: uvarints(1, 2*most, 0)}.file(t),
		"lengths":    rawPage{encoding: format.DeltaLengthByteArray, count: 1, body: uvarints(128, 4, most, 0)}.file(t),
		"suffixes":   rawPage{encoding: format.DeltaByteArray, count: 1, body: manySuffixes}.file(t),
		"snappy":     rawPage{codec: format.Snappy, count: 1, size: 8, body: uvarints(most)}.file(t),
		"bad lz4":    rawPage{codec: format.Lz4Raw, count: 1, size: 8, body: []byte{0xff, 0xff}}.file(t),
	}
	codecs := []format.CompressionCodec{format.Snappy, format.Gzip, format.Brotli, format.Zstd, format.Lz4}
	for _, codec := range codecs {
		files["size in "+codec.String()] = rawPage{codec: codec, count: 1, size: most, body: uvarints(most)}.file(t)
	}
	for name, data := range files {
		var err error
		used := allocatedBy(func() { _, _, err = readBytes(data, corpora.Options{}) })
		refused := errors.Is(err, corpora.ErrLimit) || (err != nil && strings.Contains(err.Error(), "is damaged"))
		if !refused || used > enough {
			t.Errorf("%s: got %v after allocating %d bytes", name, err, used)
		}
	}
}

func TestTheOldFormsOfLZ4(t *testing.T) {
	plain := sized([]byte(texts[0]))
	block := make([]byte, lz4.CompressBlockBound(len(plain)))
	n, err := lz4.CompressBlock(plain, block, nil)
	if err != nil {
		t.Fatal(err)
	}
	sizes := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, uint32(len(plain))), uint32(n))
	for name, body := range map[string][]byte{"bare": block[:n], "Hadoop": slices.Concat(sizes, block[:n])} {
		data := rawPage{codec: format.Lz4, count: 1, size: int32(len(plain)), body: body}.file(t)
		if got, _, err := readBytes(data, corpora.Options{}); !slices.Equal(got, []string{"1||" + texts[0]}) {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

// checkAnyBytes wants documents, or an error that says where.
func checkAnyBytes(t *testing.T, data []byte) {
	r, _ := corpora.NewReader([]string{"-"}, corpora.Options{Stdin: bytes.NewReader(data)})
	const enough = 10_000 // A run of nulls may stand for millions of rows.
	rows := 0
	for _, err := range r.Documents() {
		_, placed := errors.AsType[*corpora.InputError](err)
		if err != nil && !placed && !errors.Is(err, corpora.ErrEmpty) {
			t.Errorf("got %v", err)
		}
		rows++
		if rows == enough {
			break
		}
	}
}

var fuzzSeeds = []string{
	"nested.parquet", "pandas.parquet", "types-spark.parquet", "tickets/delta.parquet", "tickets/zstd.parquet",
}

func TestRandomDamage(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, name := range fuzzSeeds {
		good := fixture(t, name)
		for range 200 {
			data := slices.Clone(good)
			data[random.IntN(len(data))] = byte(random.Uint32())
			checkAnyBytes(t, data)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, name := range fuzzSeeds {
		f.Add(fixture(f, name))
	}
	f.Fuzz(checkAnyBytes)
}
