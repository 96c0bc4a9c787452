package printer

import (
	"vipterm/internal/phrase"
	"vipterm/printer/internal/interp"
)

func warnings(notes interp.Notes) []error {
	var all []error
	for _, note := range notes {
		all = append(all, warning(note))
	}
	return all
}

func warning(note interp.Note) error {
	switch note.Topic {
	case interp.Graphics:
		return phrase.Errorf("graphics were left out (commands: %d); to print them, send the raw bytes to a printer", note.Count)
	case interp.Download:
		return phrase.Errorf("downloaded fonts or stored forms were left out (commands: %d); to print them, send the raw bytes to a printer", note.Count)
	case interp.ForeignLanguage:
		return phrase.Errorf("a part in the printer language %s was left out; to print it, send the raw bytes to a printer", note.First)
	case interp.UndefinedByte:
		return phrase.Errorf("some bytes are not in the printer's character set (%d, the first is %s); choose the set that the host uses", note.Count, note.First)
	case interp.GuessedByte:
		return phrase.Errorf("some bytes are neither ASCII nor UTF-8 (%d, the first is %s) and were read as windows-1252; if letters look wrong, name the character set", note.Count, note.First)
	case interp.Overstruck:
		return phrase.Errorf("some characters are printed on top of others (%d); if lines lie on each other, the data lacks line feeds", note.Count)
	case interp.MissingGlyph:
		return phrase.Errorf("the font lacks some characters (%d, the first is %s)", note.Count, note.First)
	case interp.BlankPages:
		return phrase.Errorf("blank pages beyond 100 in a row were left out (%d)", note.Count)
	case interp.CutShort:
		return phrase.Errorf("the data ends in the middle of a printer command; check the printer language and the idle time")
	default:
		return phrase.Errorf("printer commands were skipped (%d, the first is %s); if the pages look wrong, check the printer language", note.Count, note.First)
	}
}
