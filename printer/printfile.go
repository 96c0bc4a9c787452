package printer

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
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
	file     *os.File
	info     os.FileInfo
	copied   bool              // file is a temporary copy of a pipe
	unicode  encoding.Encoding // nil unless the file must be decoded to UTF-8 first
	warnings []error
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

// sniff sets the options that the file itself decides.
func (f *printFile) sniff(options *interp.Options) error {
	head, _ := bufio.NewReader(f.reader()).Peek(64) // the survey meets any error
	f.unicode = unicodeOf(head)
	found, err := survey(f.reader())
	switch {
	case err != nil:
		return err
	case f.unicode != nil || options.Assumed && found.beyondASCII && found.notUTF8 < 0:
		options.Charset = nil
	case options.Assumed:
		options.Charset, err = charset.Lookup("windows-1252")
		if found.beyondASCII && !found.commands && !bytes.HasPrefix(head, []byte("%PDF-")) {
			f.warnings = append(f.warnings, phrase.Errorf("the byte %s is not ASCII or UTF-8, so the file was read as windows-1252; if letters look wrong, name its character set",
				fmt.Sprintf("0x%02X", found.notUTF8)))
		}
	}
	// A few returns without a line feed strike one line several times; more are line ends.
	if !found.lineFeeds && !found.commands && found.returns > 0 && (found.returns > 3 || found.endsInReturn) {
		options.CRIsNewline = true
	}
	return err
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
	beyondASCII, commands, lineFeeds, endsInReturn bool
	returns                                        int
	notUTF8                                        int // the first such byte, or -1
}

func survey(data io.Reader) (findings, error) {
	found, in := findings{notUTF8: -1}, bufio.NewReaderSize(data, 64<<10)
	for {
		r, size, err := in.ReadRune()
		switch {
		case errors.Is(err, io.EOF):
			return found, nil
		case err != nil:
			return found, err
		case r == utf8.RuneError && size == 1 && found.notUTF8 < 0:
			_ = in.UnreadRune() // follows a ReadRune that worked
			b, _ := in.ReadByte()
			found.beyondASCII, found.notUTF8 = true, int(b)
		case r >= utf8.RuneSelf:
			found.beyondASCII = true
		case r == 0x1B:
			found.commands = true
		case r == '\n':
			found.lineFeeds = true
		case r == '\r':
			found.returns++
		}
		found.endsInReturn = r == '\r'
	}
}
