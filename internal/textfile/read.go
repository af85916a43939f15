// Package textfile reads text files in the forms that people save them in, and scans them for lines and numbers.
// Every error names the file and, where there is one, the line.
package textfile

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// MaxSize is the default limit in bytes on a file, and on what it unpacks to.
const MaxSize = 512 << 20

// Reader holds the choices for reading a file. Its zero value is what Read and Decode use.
type Reader struct {
	// Limit replaces MaxSize if it is not 0.
	Limit int64
	// Encoding names the code page of a file that is not Unicode, such as "windows-1250".
	Encoding string
	// Guessed, if set, is called when such a file is about to be read as Windows-1252 for want of an Encoding.
	// It gets that reading, and refuses it by returning an error. Formats made of numbers have no need of it.
	Guessed func(text string) error
}

// Read returns the text of a file as UTF-8 with \n for line ends. It looks for the file as Find does, and
// takes gzip, byte-order marks, UTF-16, UTF-32, Windows-1252, CRLF, lone CR and trailing NUL or ^Z in its stride.
func Read(path string) (string, error) { return Reader{}.Read(path) }

// Decode is Read for bytes that are already in memory. The name is for messages.
func Decode(name string, data []byte) (string, error) { return Reader{}.Decode(name, data) }

// Read is the package's Read with these choices.
func (r Reader) Read(path string) (string, error) {
	found, err := Find("", path)
	if err != nil {
		return "", err
	}
	file, err := os.Open(found)
	if err != nil {
		return "", fileError(found, err)
	}
	defer func() { _ = file.Close() }()
	var size int64
	if info, err := file.Stat(); err == nil {
		if info.IsDir() {
			return "", Errorf(found, 0, "is a folder; expected a file")
		}
		size = info.Size()
	}
	if size > r.limit() {
		return "", r.tooLarge(found, "is")
	}
	var data bytes.Buffer
	data.Grow(int(size) + bytes.MinRead)
	if _, err := data.ReadFrom(io.LimitReader(file, r.limit()+1)); err != nil {
		return "", fileError(found, err)
	}
	return r.Decode(found, data.Bytes())
}

// Decode is the package's Decode with these choices.
func (r Reader) Decode(name string, data []byte) (string, error) {
	if int64(len(data)) > r.limit() {
		return "", r.tooLarge(name, "is")
	}
	if bytes.HasPrefix(data, []byte{0x1f, 0x8b}) {
		var err error
		data, err = r.gunzip(name, data)
		if err != nil {
			return "", err
		}
	}
	return r.decode(name, data)
}

// gunzip unpacks twice, first only to measure, so that a small file that claims gigabytes takes no memory.
func (r Reader) gunzip(name string, packed []byte) ([]byte, error) {
	unpack := func(to io.Writer) (int64, error) {
		from, err := gzip.NewReader(bytes.NewReader(packed))
		if err != nil {
			return 0, err
		}
		return io.Copy(to, io.LimitReader(from, r.limit()+1))
	}
	size, err := unpack(io.Discard)
	if err != nil {
		return nil, Errorf(name, 0, "the gzip data is damaged or cut short (%w); copy the file again", err)
	}
	if size > r.limit() {
		return nil, r.tooLarge(name, "unpacks to")
	}
	data := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err = unpack(data)
	return data.Bytes(), err
}

func (r Reader) limit() int64 {
	if r.Limit == 0 {
		return MaxSize
	}
	return r.Limit
}

func (r Reader) tooLarge(name, verb string) error {
	if r.limit() < 1<<20 {
		return Errorf(name, 0, "%s more than the limit of %d bytes", verb, r.limit())
	}
	return Errorf(name, 0, "%s more than the limit of %d MiB", verb, r.limit()>>20)
}

// fileError drops the operation and the path that package os puts in its messages.
func fileError(name string, err error) error {
	var pathError *fs.PathError
	if errors.As(err, &pathError) {
		err = pathError.Err
	}
	return &Error{File: name, Err: err}
}

// Find returns the path of name in dir. If there is no such file, it takes one that differs only in case or
// by a final ".gz". If there is none either, the error matches fs.ErrNotExist.
func Find(dir, name string) (string, error) {
	path := name
	if dir != "" {
		path = filepath.Join(dir, name)
	}
	_, err := os.Stat(path)
	if err == nil {
		return path, nil
	}
	folder, base := filepath.Split(path)
	entries, _ := os.ReadDir(filepath.Clean(folder))
	for _, wanted := range []string{base, base + ".gz"} {
		var matches []string
		for _, entry := range entries {
			if entry.Name() != base && strings.EqualFold(entry.Name(), wanted) {
				matches = append(matches, entry.Name())
			}
		}
		if len(matches) == 1 {
			return folder + matches[0], nil
		}
		if len(matches) > 1 {
			return "", Errorf(path, 0, "could be %s; keep only one of them", strings.Join(matches, " or "))
		}
	}
	return "", fileError(path, err)
}
