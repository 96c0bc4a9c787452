package profiles

import (
	"encoding/hex"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"vipterm/internal/phrase"
)

func hexByte(b byte) string { return hex.EncodeToString([]byte{b}) }

// escape makes control characters, and spaces at either end, visible.
func escape(text string) string {
	var b strings.Builder
	for i, r := range text {
		short := strings.IndexRune("\t\r\n\\", r)
		switch {
		case short >= 0:
			b.WriteString(`\` + `trn\`[short:short+1])
		case r == ' ' && (i == 0 || i == len(text)-1), r <= unicode.MaxLatin1 && !unicode.IsPrint(r):
			b.WriteString(`\x` + hexByte(byte(r)))
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// unescape reads Go's escapes and \e. \xNN is the character U+00NN.
func unescape(text string) (string, error) {
	var b strings.Builder
	for rest := text; rest != ""; {
		if after, ok := strings.CutPrefix(rest, `\e`); ok {
			b.WriteByte(0x1b)
			rest = after
			continue
		}
		r, _, after, err := strconv.UnquoteChar(rest, 0)
		if err != nil || r == utf8.RuneError {
			return "", phrase.Errorf("%s has a wrong escape; use %s", text, `\t, \r, \n, \e, \\, \x1f`)
		}
		b.WriteRune(r)
		rest = after
	}
	return b.String(), nil
}

// rawBytes is a value of any bytes. As text, each is the character with its number.
func rawBytes(at func(*Profile) *string) value {
	return field(KindEscaped, at, formatBytes, parseBytes)
}

func formatBytes(data string) string {
	characters := make([]rune, len(data))
	for i := range characters {
		characters[i] = rune(data[i])
	}
	var b strings.Builder
	for _, r := range escape(string(characters)) {
		if r > unicode.MaxASCII {
			b.WriteString(`\x` + hexByte(byte(r)))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

func parseBytes(text string) (string, error) {
	characters, err := unescape(text)
	var data []byte
	for _, r := range characters {
		if r > unicode.MaxLatin1 {
			return "", phrase.Errorf("%q is not one byte; give the byte's number, such as %s", r, `\xa4`)
		}
		data = append(data, byte(r))
	}
	return string(data), err
}
