package interp

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"vipterm/printer/internal/page"
)

func TestESCPSetsThePenAndThePlace(t *testing.T) {
	checkMarks(t, ESCP, map[string]mark{
		"\x1bM":                          {Width: 6},
		"\x1bg":                          {Width: 4.8},
		"\x0f":                           {Width: 4.2},
		"\x1bM\x1b\x0f":                  {Width: 3.6},
		"\x0f\x12":                       {Width: 7.2},
		"\x0e":                           {Width: 14.4},
		"\x0e\n":                         {Y: 12, Width: 7.2},
		"\x1bW1\n":                       {Y: 12, Width: 14.4},
		"\x1b \x0c":                      {Width: 14.4},
		"\x1bE\x1b4\x1b-\x01":            {Width: 7.2, Style: page.Bold | page.Italic | page.Underline},
		"\x1bE\x1bG\x1bF":                {Width: 7.2, Style: page.Bold},
		"\x1bS1":                         {Width: 7.2, Style: page.Subscript},
		"\x1b!\xe9":                      {Width: 12, Style: page.Bold | page.Italic | page.Underline},
		"\x1b!\xff\x1b@":                 {Width: 7.2},
		"\x1b0\n":                        {Y: 9, Width: 7.2},
		"\x1b3\x36\n":                    {Y: 18, Width: 7.2},
		"\x1bA\x0a\n":                    {Y: 10, Width: 7.2},
		"\x1b+\x5a\n\x1b3\x1e\n":         {Y: 30, Width: 7.2},
		"a\x1bJ\x48":                     {X: 7.2, Y: 24, Width: 7.2},
		"\n\n\x1bj\x24":                  {Y: 12, Width: 7.2},
		"\x1b$\x3c\x00":                  {X: 72, Width: 7.2},
		"\x1b$\x3c\x00\x1b\\\xc4\xff":    {X: 36, Width: 7.2},
		"\x1bl\x05\r":                    {X: 36, Width: 7.2},
		"\x1bD\x03\x0b\x00\t\t":          {X: 79.2, Width: 7.2},
		"\x1bB\x04\x0a\x00\v\v":          {Y: 120, Width: 7.2},
		"\x1b(V\x02\x00\x68\x01":         {Y: 72, Width: 7.2},
		"\x1bX\x1e\x15\x00":              {Width: 6},
		"\x1bx1\x1bk0\x1bU1\x1bp0\x1br0": {Width: 7.2},
	})
}

func TestESCPPagesAndCharacters(t *testing.T) {
	checkTexts(t, ESCP, map[string][2]string{
		"page length in lines":       {"\x1bC\x02a\nb\nc", "a\nb\fc"},
		"page length in inches":      {"\x1bC\x00\x01" + numbered(1, 7, "\n"), pageOf(1, 6) + "\f7"},
		"a full page, then FF":       {"\x1bC\x02a\r\nb\r\n\fc", "a\nb\fc"},
		"skip over the perforation":  {"\x1bC\x04\x1bN\x02a\nb\nc", "a\nb\fc"},
		"right margin":               {"\x1bQ\x03abcd", "abc\nd"},
		"France, then Germany":       {"\x1bR\x01@{}\x1bR\x02@{}", "àéè§äü"},
		"graphics table":             {"\x1bt\x01\xc9\xcd\x82", "╔═é"},
		"italic table":               {"\x1bt\x00\xc1", "A"},
		"PC850 assigned":             {"\x1b(t\x03\x00\x01\x03\x00\x9b", "ø"},
		"data as characters":         {"\x1b(^\x03\x00a\x0cb", "a b"},
		"8-dot image":                {"a\x1bL\x02\x00\x0c\x1bb", "ab"},
		"24-dot image":               {"a\x1b*\x27\x01\x00xyzb", "ab"},
		"48-dot image":               {"a\x1b*\x48\x01\x00uvwxyzb", "ab"},
		"9-dot image":                {"a\x1b^\x00\x01\x00xyb", "ab"},
		"reassigned image":           {"a\x1b?K\x21\x1bK\x01\x00xyzb", "ab"},
		"raster":                     {"a\x1b.\x00\x14\x14\x02\x09\x00wxyzb", "ab"},
		"run-length raster":          {"a\x1b.\x01\x14\x14\x01\x28\x00\xfex\x01yzb", "a  b"},
		"TIFF raster":                {"a\x1b.\x02\x0a\x0a\x01\x00\x00\x22x\xe3\x31\x02yz\x52\x02\x00\xe3b", "a b"},
		"9-pin character definition": {"a\x1b&\x00AA\x8bxxxxxxxxxxxb", "ab"},
		"24-pin definition":          {"a\x1b&\x00AA\x01\x02\x01xxxyyyb", "ab"},
		"unknown counted command":    {"\x1b@a\x1b(Z\x03\x00xyzb", "ab"},
		"Proprinter command":         {"\x1b@a\x1b[T\x04\x00\x00\x00\x03Rb", "ab"},
	})
}

func TestPCLSetsThePenAndThePlace(t *testing.T) {
	// The first character stands a quarter of an inch in and half an inch down.
	checkMarks(t, PCL, map[string]mark{
		"":                          {X: 18, Y: 36, Width: 7.2},
		"\x1b(s0p12h1s3b4099T":      {X: 18, Y: 36, Width: 6, Style: page.Bold | page.Italic},
		"\x1b(s16.67H":              {X: 18, Y: 36, Width: 4.32},
		"\x1b&k2S":                  {X: 18, Y: 36, Width: 4.32},
		"\x1b&k15H":                 {X: 18, Y: 36, Width: 9},
		"\x1b)s5H\x0e":              {X: 18, Y: 36, Width: 14.4},
		"\x1b)s5H\x0e\x0f\x1b&dD":   {X: 18, Y: 36, Width: 7.2, Style: page.Underline},
		"\x1b&d0D\x1b(s3B\x1bE":     {X: 18, Y: 36, Width: 7.2},
		"\x1b&a10r20C":              {X: 162, Y: 156, Width: 7.2},
		"\x1b&a10C\x1b&a-2c+1R":     {X: 75.6, Y: 48, Width: 7.2},
		"\x1b&a720h1440V":           {X: 90, Y: 171, Width: 7.2},
		"\x1b*p300x600Y":            {X: 90, Y: 171, Width: 7.2},
		"\x1b&u600D\x1b*p600x1200Y": {X: 90, Y: 171, Width: 7.2},
		"\x1b&a5L\r":                {X: 54, Y: 36, Width: 7.2},
		"\x1b&l6E":                  {X: 18, Y: 72, Width: 7.2},
		"a\x1b&l8D\r\n":             {X: 18, Y: 45, Width: 7.2},
		"a\x1b&l12C\r\n":            {X: 18, Y: 54, Width: 7.2},
		"\ra\n":                     {X: 25.2, Y: 48, Width: 7.2},
		"\x1b&k2G\ra\n":             {X: 18, Y: 48, Width: 7.2},
		"a\x1b=":                    {X: 25.2, Y: 42, Width: 7.2},
		"\x1b&f0Sa\n\x1b&f1S\t":     {X: 75.6, Y: 36, Width: 7.2},
	})
}

func TestPCLPagesAndCharacters(t *testing.T) {
	checkTexts(t, PCL, map[string][2]string{
		"PJL header":            {"\x1b%-12345X@PJL JOB NAME=\"x\"\r\n@PJL ENTER LANGUAGE=PCL\r\n\x1bEa\x1bE\x1b%-12345X@PJL EOJ\r\n\x1b%-12345X", "a"},
		"60 lines on Letter":    {"\x1b&l2A" + numbered(1, 61, "\r\n"), pageOf(1, 60) + "\f61"},
		"64 lines on A4":        {"\x1b&l26A" + numbered(1, 64, "\r\n") + "\fa", pageOf(1, 64) + "\fa"},
		"text length":           {"\x1b&l2Fa\r\nb\r\nc", "a\nb\fc"},
		"a footer in a margin":  {"\x1b&l2Fa\x1b&a3r0Cb", "a\n\n\nb"},
		"a reset ends the page": {"\x1b(8Ua\x1bEb", "a\fb"},
		"so does a tray":        {"\x1b&l1Ha\x1b&l0Hb", "a\fb"},
		"padding spaces":        {"\x1b(8Ua" + strings.Repeat(" ", 600) + "\r\nb", "a\nb"},
		"LF-only file":          {"\x1b(s10Ha\nb", "a\nb"},
		"symbol sets":           {"\x1b(8U\xc5\x1b(10U\x82\x1b(1F{\x1b(9N\xa4", "ééé€"},
		"transparent data":      {"\x1b&p3Xa\x0cb", "a b"},
		"raster rows":           {"a\x1b&f0S\x1b*r1A\x1b*b2m3W\x1bEx\x1b*b2vxy1Wz\x1b*rB\x1b&f1Sb", "ab"},
		"soft font":             {"a\x1b)s4Wwxyz\x1b(s2Wxyb", "ab"},
		"HP-GL/2":               {"a\x1b%1BIN;PD1,2;\x1b%0Ab", "ab"},
		"macro definition":      {"a\x1b&f1y0Xlogo\x1b*b5W\x1b&f1Xx\x1b&f1Xb", "ab"},
		"broken sequence":       {"\x1b(s3Ba\x1b&l1\r\nb", "a\nb"},
	})
}

func TestPCLChoosesItsSheet(t *testing.T) {
	for stream, want := range map[string]page.Size{
		"\x1bE": page.Letter, "\x1b&l1O": page.Letter.Turned(), "\x1b&l26a1O": page.A4.Turned(),
		"\x1b%-12345X@PJL SET PAPER=A4\n@PJL SET ORIENTATION=LANDSCAPE\n@PJL ENTER LANGUAGE=PCL\n\x1bE": page.A4.Turned(),
	} {
		if got := printed(t, Detect, stream+"a").pages[0].Sheet; got != want {
			t.Errorf("%q: got %v, want %v", stream, got, want)
		}
	}
}

func TestPCLDrawsRules(t *testing.T) {
	want := []page.Mark{{Rect: page.Rect{X: page.Inch * 5 / 4, Y: page.Inch * 3 / 2, Width: 2 * page.Inch, Height: page.Inch / 10}, Color: page.Color{R: 204, G: 204, B: 204}}}
	if diff := cmp.Diff(want, printed(t, PCL, "\x1b*p300x300Y\x1b*c600a30b20g2P").pages[0].Marks); diff != "" {
		t.Error(diff)
	}
}

func TestRoman8AgreesWithIconv(t *testing.T) {
	var upper []byte
	for b := byte(0xA1); b < 0xFF; b++ {
		upper = append(upper, b)
	}
	iconv := exec.CommandContext(t.Context(), "iconv", "-f", "HP-ROMAN8", "-t", "UTF-8")
	iconv.Stdin = strings.NewReader(string(upper))
	want, err := iconv.Output()
	if err != nil {
		t.Skipf("iconv cannot convert HP-ROMAN8: %v", err)
	}
	if got := printed(t, PCL, "\x1b(8U"+string(upper)).text(); got != string(want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestECMA48SetsThePenAndThePlace(t *testing.T) {
	checkMarks(t, ANSI, map[string]mark{
		"\x1b[1;3;4m":           {Width: 7.2, Style: page.Bold | page.Italic | page.Underline},
		"\x1b[1;4m\x1b[22m":     {Width: 7.2, Style: page.Underline},
		"\x1b[7m\x1b[m":         {Width: 7.2},
		"\x1b[38;5;1;4m":        {Width: 7.2, Style: page.Underline},
		"\x9b1m":                {Width: 7.2, Style: page.Bold},
		"\x1b[1 K":              {Width: 6},
		"\x1b[5w":               {Width: 14.4},
		"\x1b[100;200 B":        {Width: 14.4},
		"\x1b[90;48 G\n":        {Y: 9, Width: 4.8},
		"\x1b[4 L\n":            {Y: 9, Width: 7.2},
		"\x1b[3z\n":             {Y: 6, Width: 7.2},
		"\x1b[11`\x1b[3d":       {X: 72, Y: 24, Width: 7.2},
		"\x1b[5;5f\x1b[2a\x1bM": {X: 43.2, Y: 36, Width: 7.2},
		"\x1b[6;80s\r":          {X: 36, Width: 7.2},
		"\x1b[3;60r":            {Y: 24, Width: 7.2},
		"\x1b[3g\x1b[4;12u\t\t": {X: 79.2, Width: 7.2},
		"\ra\n":                 {X: 7.2, Y: 12, Width: 7.2},
		"\x1b[20h\ra\n":         {Y: 12, Width: 7.2},
		"\x1b[1m\x1b[4w\x1bc":   {Width: 7.2},
	})
}

func TestECMA48PagesAndCharacters(t *testing.T) {
	checkTexts(t, ANSI, map[string][2]string{
		"page length":       {"\x1b[2ta\nb\nc", "a\nb\fc"},
		"national set":      {"\x1b(R{}\x1b(B{}", "éè{}"},
		"line drawing":      {"\x1b)0\x0elqk\x0fq", "┌─┐q"},
		"concealed text":    {"a\x1b[8msecret\x1b[0mb", "a      b"},
		"sixels":            {"a\x1bP0;1q#0~~@@-~~\x1b\\b", "ab"},
		"overlong sequence": {"\x1b[ma\x1b[" + strings.Repeat("1;", 400) + "mb", "ab"},
	})
	if got := printed(t, ANSI, "\x1b[3 Ja").pages[0].Orientation; got != page.Landscape {
		t.Errorf("wide A4 has the orientation %v", got)
	}
}
