// Package textfile reads text files as people and their editors save them.
package textfile

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"vipterm/internal/phrase"
)

// Limit is the size of the largest file, in bytes.
const Limit = 1 << 20

// Read returns the text of a file, as [Decode] does. Its errors name the file.
func Read(path string) (string, error) {
	text, err := read(path)
	var pathError *fs.PathError
	switch {
	case err == nil:
		return text, nil
	case errors.As(err, &pathError):
		err = pathError.Err
	}
	return "", phrase.Errorf("cannot read %s: %w", path, err)
}

func read(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, Limit+1))
	if err != nil {
		return "", err
	}
	return Decode(data)
}

// Decode turns UTF-8, UTF-16 or Windows-1252, with or without a byte-order
// mark, into UTF-8 whose lines end in LF. It refuses more than [Limit] bytes,
// and data that is not text.
func Decode(data []byte) (string, error) {
	if len(data) > Limit {
		return "", phrase.Errorf("it is larger than the limit of 1 MiB")
	}
	decode := decodeNarrow
	if wide := wideEncoding(data); wide != nil {
		decode = wide.NewDecoder().Bytes
	}
	decoded, err := decode(data)
	if err != nil || bytes.IndexByte(decoded, 0) >= 0 {
		return "", phrase.Errorf("it is not plain text; save it as UTF-8 text")
	}
	text := strings.TrimLeft(string(decoded), "\ufeff")
	text = strings.TrimSuffix(text, "\x1a") // the end-of-file mark of DOS tools
	return strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text), nil
}

// wideEncoding returns nil for data that is neither UTF-16 nor UTF-32.
func wideEncoding(data []byte) encoding.Encoding {
	marked := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	var zeros [2]int // at even and at odd offsets: UTF-16 has one in each Latin character
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case marked("\xff\xfe\x00\x00"), marked("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.ExpectBOM)
	case marked("\xff\xfe"), marked("\xfe\xff"):
		return unicode.UTF16(unicode.BigEndian, unicode.ExpectBOM)
	case zeros[1] > len(data)/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case zeros[0] > len(data)/4:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// latinInUTF8 matches the UTF-8 of a byte-order mark, Latin-1 or punctuation.
// Read as Windows-1252 these are pairs such as Ã©, which nobody writes.
var latinInUTF8 = regexp.MustCompile(`[\x{a0}-\x{ff}\x{2000}-\x{20ff}\x{feff}]`)

// decodeNarrow also reads UTF-8 to which a Windows editor has added a line.
func decodeNarrow(data []byte) ([]byte, error) {
	if utf8.Valid(data) {
		return data, nil
	}
	if !latinInUTF8.Match(data) {
		return charmap.Windows1252.NewDecoder().Bytes(data)
	}
	var text []byte
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text, data = utf8.AppendRune(text, r), data[size:]
	}
	return text, nil
}
