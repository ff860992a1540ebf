package corpora

import (
	"fmt"
	"io/fs"
	"path"
	"slices"

	"github.com/klauspost/compress/zip"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/formats"
)

// readZip reads an archive of files, or one file of a format that is built on zip.
func (in *input) readZip(e entry, c decode.Content) error {
	file, err := in.randomAccess(e, c, "a zip archive")
	if err != nil {
		return err
	}
	z, err := zip.NewReader(file.Bytes, file.Size)
	if err != nil {
		return fmt.Errorf("%w; it may be cut short", err)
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
	files := inFolderOrder(z.File)
	a := &archive{input: in, outer: e, wrapper: wrapperOf(files), wrapperKnown: true}
	for _, f := range classesFirst(files) {
		if err := a.zipMember(f); err != nil {
			return err
		}
	}
	return a.finish()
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
