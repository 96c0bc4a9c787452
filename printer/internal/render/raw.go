package render

import (
	"bufio"
	"context"
	"io"
	"strings"

	"vipterm/internal/charset"
	"vipterm/printer/internal/page"
)

// WriteRaw writes transparent data byte for byte. Formatted pages and screen
// copies go as plain text in the printer's character set, which any printer takes.
func WriteRaw(ctx context.Context, source Source, options Options, printer io.Writer) error {
	out := bufio.NewWriterSize(printer, 32<<10)
	w := &walker{ctx: ctx, options: options, source: source, out: pageFunc(func(p *page.Page) error {
		_, err := out.Write(plainText(p, options.Charset))
		return err
	})}
	w.transparent = struct{ io.Writer }{out}
	if err := w.walk(); err != nil {
		return err
	}
	return out.Flush()
}

// plainText takes a page made from a screen, whose characters all stand on the grid.
func plainText(p *page.Page, set *charset.Set) []byte {
	var text []byte
	y := page.Length(0)
	for _, line := range p.Lines {
		for ; y < line.Y; y += page.LinePitch {
			text = append(text, "\r\n"...)
		}
		x := page.Length(0)
		for _, g := range line.Glyphs {
			for ; x < g.X; x += page.Pica {
				text = append(text, ' ')
			}
			text, x = append(text, encode(g.Rune, set)), x+page.Pica
		}
	}
	return append(text, "\r\f"...)
}

func encode(r rune, set *charset.Set) byte {
	nearest := '?'
	switch {
	case strings.ContainsRune("─━═", r):
		nearest = '-'
	case strings.ContainsRune("│┃║", r):
		nearest = '|'
	case r >= '─' && r <= '╿':
		nearest = '+'
	}
	for _, candidate := range []rune{r, nearest, '!'} { // national sets have a letter for |
		if b, ok := set.Encode(candidate); ok && b != 0x7F && (b < 0x80 || candidate >= 0xA0) {
			return b
		}
	}
	return ' '
}
