// Package textfile reads text files as people and their editors save them: in UTF-8, UTF-16 or a
// code page, with any line ends. [Read] and [Decode] take a whole file, and [NewReader] a stream.
// [WideEncoding] recognises UTF-16 and UTF-32, here and for the printer's files.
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
	text, _, err := ReadAs(path, nil)
	return text, err
}

// ReadAs is [Read] with a choice of encoding, as in [DecodeAs].
func ReadAs(path string, chosen encoding.Encoding) (text string, guessed bool, err error) {
	data, err := readBytes(path)
	if err == nil {
		text, guessed, err = DecodeAs(data, chosen)
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if err != nil {
		return "", false, phrase.Errorf("cannot read %s: %w", path, err)
	}
	return text, guessed, nil
}

func readBytes(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, Limit+1))
}

// Decode turns UTF-8, UTF-16 or Windows-1252, with or without a byte-order
// mark, into UTF-8 whose lines end in LF. It refuses more than [Limit] bytes,
// and data that is not text.
func Decode(data []byte) (string, error) {
	text, _, err := DecodeAs(data, nil)
	return text, err
}

// DecodeAs is [Decode] with a chosen encoding, which may be nil. The choice applies
// only to data that is not evidently Unicode. Without a choice such data is read as
// Windows-1252, and guessed is true.
func DecodeAs(data []byte, chosen encoding.Encoding) (text string, guessed bool, err error) {
	if len(data) > Limit {
		return "", false, phrase.Errorf("it is larger than the limit of 1 MiB")
	}
	switch wide := WideEncoding(data); {
	case wide != nil:
		data, err = wide.NewDecoder().Bytes(data)
	case utf8.Valid(data) && bytes.IndexByte(data, 0) < 0:
	case chosen != nil:
		data, err = chosen.NewDecoder().Bytes(data)
	default:
		guessed = true
		data, err = decodeWindows1252(data)
	}
	if err != nil || bytes.IndexByte(data, 0) >= 0 {
		return "", false, phrase.Errorf("it is not plain text; save it as UTF-8 text")
	}
	text = strings.TrimLeft(string(data), "\ufeff")
	text = strings.TrimSuffix(text, "\x1a") // DOS tools end a file with this mark.
	return lineEnds.Replace(text), guessed, nil
}

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// WideEncoding knows UTF-16 and UTF-32 by the byte-order mark at the start of
// data, and UTF-16 also by the zero byte that each Latin character has. It
// returns nil for anything else, such as printer commands with zeros in them.
func WideEncoding(data []byte) encoding.Encoding {
	marked := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	// latin counts the characters that have their zero at an even offset, and at an odd one.
	var latin [2]int
	for i, b := range data {
		if other := i ^ 1; b == 0 && other < len(data) && data[other] >= '\t' && data[other] != '\x1b' {
			latin[i%2]++
		}
	}
	switch {
	case marked("\xff\xfe\x00\x00"), marked("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.ExpectBOM)
	case marked("\xff\xfe"), marked("\xfe\xff"):
		return unicode.UTF16(unicode.BigEndian, unicode.ExpectBOM)
	case latin[1] > len(data)/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case latin[0] > len(data)/4:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// latinInUTF8 matches the UTF-8 of a byte-order mark, Latin-1 or punctuation.
// Read as Windows-1252 these are pairs such as Ã©, which nobody writes.
var latinInUTF8 = regexp.MustCompile(`[\x{a0}-\x{ff}\x{2000}-\x{20ff}\x{feff}]`)

// decodeWindows1252 also reads UTF-8 to which a Windows editor has added a line.
func decodeWindows1252(data []byte) ([]byte, error) {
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
