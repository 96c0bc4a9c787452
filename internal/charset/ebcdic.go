package charset

import "golang.org/x/text/encoding/charmap"

func ebcdicSets() []*Set {
	return []*Set{eightBit("cp037", EBCDIC, charmap.CodePage037)}
}
