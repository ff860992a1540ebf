package corpora

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io/fs"
	"path"
	"slices"

	"github.com/klauspost/compress/zip"
	"golang.org/x/text/encoding/charmap"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/formats"
	"github.com/doccluster/doccluster/corpora/internal/office"
	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// readZip reads an archive of files, or one file of a format that is built on zip.
func (in *input) readZip(e entry, c decode.Content) error {
	file, err := in.randomAccess(e, c, "a zip archive")
	if err != nil {
		return err
	}
	z, err := zip.NewReader(file.Bytes, file.Size)
	if err != nil {
		err = fmt.Errorf("%w; it may be cut short", err)
		if office.IsExtension(e.extension()) {
			return reading.GiveUp(in.describe(e), "damaged Office file", err, &in.out.Notes)
		}
		return err
	}
	format := formats.OfZip(z)
	if format == nil {
		return in.readZipMembers(e, z)
	}
	if format.ReadBinary == nil {
		return in.unreadable(e, format.Description)
	}
	if err := in.meter.unpackAll(z); err != nil {
		return err
	}
	file.Zip = z
	return format.ReadBinary(in.describe(e), file, &in.out)
}

func (in *input) readZipMembers(e entry, z *zip.Reader) error {
	in.out.Formats.Add("zip")
	for _, f := range z.File {
		f.Name = in.zipName(f)
	}
	files := inFolderOrder(z.File)
	a := &archive{input: in, outer: e, wrapper: wrapperOf(files), wrapperKnown: true}
	a.several = countDocuments(files, a.wrapper) > 1
	for _, f := range classesFirst(files) {
		if err := a.zipMember(f); err != nil {
			return err
		}
	}
	return a.finish()
}

// zipName decodes a member's name. By the format's rules, one that is not UTF-8 is in
// the code page of DOS, unless an extra field gives it again.
func (in *input) zipName(f *zip.File) string {
	if name, ok := unicodePath(f); ok {
		return name
	}
	return in.charset.FileName(f.Name, charmap.CodePage437)
}

// unicodePath returns the name in Info-ZIP's extra field, if the member has not been
// renamed since that was written.
func unicodePath(f *zip.File) (name string, ok bool) {
	const (
		headerSize = 4 // a field's tag and size
		pathTag    = 0x7075
		sumAt      = 1 // after a version
		nameAt     = 5
	)
	extra := f.Extra
	for len(extra) >= headerSize {
		tag := binary.LittleEndian.Uint16(extra)
		end := min(headerSize+int(binary.LittleEndian.Uint16(extra[2:])), len(extra))
		field := extra[headerSize:end]
		extra = extra[end:]
		if tag == pathTag && len(field) > nameAt {
			current := binary.LittleEndian.Uint32(field[sumAt:]) == crc32.ChecksumIEEE([]byte(f.Name))
			return string(field[nameAt:]), current
		}
	}
	return "", false
}

// countDocuments counts the files that will not be passed over for their names.
func countDocuments(files []*zip.File, wrapper string) int {
	n := 0
	for _, f := range files {
		parts := splitPath(f.Name)
		atTop := len(parts) == 1 || len(parts) == 2 && parts[0] == wrapper
		if reasonToSkip(parts) == "" && !(atTop && describesCorpus(parts[len(parts)-1])) {
			n++
		}
	}
	return n
}

// inFolderOrder returns the files, without the folders, as a walk would find them.
func inFolderOrder(members []*zip.File) []*zip.File {
	files := slices.Clone(members)
	files = slices.DeleteFunc(files, func(f *zip.File) bool { return f.FileInfo().IsDir() })
	slices.SortStableFunc(files, func(f, g *zip.File) int {
		return slices.Compare(splitPath(f.Name), splitPath(g.Name))
	})
	return files
}

// classesFirst puts the names of labels before the tables that need them.
func classesFirst(files []*zip.File) []*zip.File {
	var classes, others []*zip.File
	for _, f := range files {
		if isClassesFile(path.Base(f.Name)) {
			classes = append(classes, f)
		} else {
			others = append(others, f)
		}
	}
	return append(classes, others...)
}

// wrapperOf returns the folder that holds all the files, or "".
func wrapperOf(files []*zip.File) string {
	wrapper := ""
	for _, f := range files {
		parts := splitPath(f.Name)
		if reasonToSkip(parts) != "" {
			continue
		}
		inAnother := wrapper != "" && parts[0] != wrapper
		if len(parts) == 1 || inAnother {
			return ""
		}
		wrapper = parts[0]
	}
	return wrapper
}

func (a *archive) zipMember(f *zip.File) error {
	if f.Mode()&fs.ModeType != 0 {
		a.out.Skip(irregularMember)
		return nil
	}
	if isEncrypted(f) {
		return fmt.Errorf("%s is encrypted; unpack the archive first", f.Name)
	}
	r, err := f.Open()
	if err != nil {
		return fmt.Errorf("%s: %w", f.Name, err)
	}
	defer r.Close()
	return a.member(f.Name, a.meter.unpacked(r))
}

func isEncrypted(f *zip.File) bool {
	const encryptedFlag = 1
	return f.Flags&encryptedFlag != 0
}
