package printer

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"vipterm/internal/charset"
	"vipterm/internal/phrase"
	"vipterm/printer/internal/interp"
	"vipterm/printer/internal/journal"
	"vipterm/printer/internal/render"
)

// printFile is a file of print data, or of text as an editor saved it.
type printFile struct {
	file    *os.File
	info    os.FileInfo
	copied  bool              // file is a temporary copy of a pipe
	unicode encoding.Encoding // nil unless the file must be decoded to UTF-8 first
}

func openPrintFile(name string) (*printFile, error) {
	file, err := os.Open(name)
	f := &printFile{file: file}
	if err == nil {
		f.info, err = file.Stat()
	}
	if err == nil && !f.info.Mode().IsRegular() { // the data is read more than once
		defer file.Close()
		if f.file, err = os.CreateTemp("", "vipterm-*"); err == nil {
			f.copied = true
			_, err = io.Copy(f.file, struct{ io.Reader }{file})
		}
	}
	if err == nil {
		f.info, err = f.file.Stat()
	}
	if err != nil {
		f.close()
		return nil, phrase.Errorf("cannot read %s: %w", name, withoutPath(err))
	}
	return f, nil
}

func (f *printFile) close() {
	_ = f.file.Close() // it may be nil
	if f.copied {
		_ = os.Remove(f.file.Name())
	}
}

func (f *printFile) reader() io.Reader {
	data := io.NewSectionReader(f.file, 0, f.info.Size())
	if f.unicode != nil {
		return f.unicode.NewDecoder().Reader(data)
	}
	return data
}

func (f *printFile) open() render.Source { return &oneSegment{Reader: f.reader()} }

type oneSegment struct {
	io.Reader
	begun bool
}

func (s *oneSegment) Next() (journal.Kind, error) {
	if s.begun {
		return 0, io.EOF
	}
	s.begun = true
	return journal.Transparent, nil
}

// measure reads the file with the options that it calls for.
func (f *printFile) measure(ctx context.Context, options render.Options) (*render.Job, error) {
	head, _ := bufio.NewReader(f.reader()).Peek(64) // the survey meets any error
	f.unicode = unicodeOf(head)
	found, err := survey(f.reader())
	switch {
	case err != nil:
	case f.unicode != nil || options.Assumed && found.utf8 > 2*found.notUTF8:
		options.Charset = nil
	case options.Assumed:
		options.Guessed = true
		options.Charset, err = charset.Lookup("windows-1252")
	}
	if err != nil {
		return nil, err
	}
	job, err := render.Measure(ctx, f.open, options)
	if err == nil && found.returns && !found.lineFeeds && job.Notes.Has(interp.Overstruck) {
		options.CRIsNewline = true
		return render.Measure(ctx, f.open, options)
	}
	return job, err
}

// unicodeOf knows Unicode by its byte-order mark, and UTF-16 also by the zeros beside Latin letters.
func unicodeOf(head []byte) encoding.Encoding {
	zeros := func(first int) bool {
		count := 0
		for i := first; i < len(head); i += 2 {
			if head[i] == 0 && i^1 < len(head) && head[i^1] >= '\t' {
				count++
			}
		}
		return count >= 2 && count > len(head)/4 && bytes.Count(head, []byte{0}) <= count+2 && !bytes.Contains(head, []byte{0x1B})
	}
	switch mark := string(head[:min(len(head), 4)]); {
	case mark == "\xFF\xFE\x00\x00" || mark == "\x00\x00\xFE\xFF":
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case bytes.HasPrefix(head, []byte("\xEF\xBB\xBF")):
		return unicode.UTF8BOM
	case bytes.HasPrefix(head, []byte("\xFE\xFF")) || zeros(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case bytes.HasPrefix(head, []byte("\xFF\xFE")) || zeros(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	default:
		return nil
	}
}

// findings are what a whole file holds.
type findings struct {
	returns, lineFeeds bool
	utf8, notUTF8      int // characters beyond ASCII, and bytes that are none
}

func survey(data io.Reader) (found findings, _ error) {
	for in := bufio.NewReaderSize(data, 64<<10); ; {
		switch r, size, err := in.ReadRune(); {
		case errors.Is(err, io.EOF):
			return found, nil
		case err != nil:
			return found, err
		case size > 1:
			found.utf8++
		case r == utf8.RuneError:
			found.notUTF8++
		case r == '\n':
			found.lineFeeds = true
		case r == '\r':
			found.returns = true
		}
	}
}
