package profiles

import (
	"runtime"
	"strings"
	"testing"

	"vipterm/printer"
)

func TestPrinterKeysAreReadAndSurviveASave(t *testing.T) {
	p, err := parse(`host = "h"
[printer]
paper = "4 x 6 in"
page_lines = 36
scale = "Actual"
offset_x = -1.5
offset_y = "0.1in"
split = 'Invoice (\d+)'
file_name = "{match}"
setup = "\u001bR\u0001\u00ff"
also_pdf = true
reset_each_job = true
copies = 2
tray = "Tray 2"
duplex = true
`, ".")
	must(t, err)
	want := printer.DefaultSettings()
	want.Paper, want.PageLines, want.ActualSize, want.OffsetX, want.OffsetY = "4x6in", 36, true, -1.5, 2.54
	want.Split, want.FileName, want.Setup = `Invoice (\d+)`, "{match}", "\x1bR\x01\xff"
	want.AlsoPDF, want.ResetEachJob, want.Copies, want.Tray, want.Duplex = true, true, 2, "Tray 2", printer.LongEdge
	saved, err := p.TOML()
	must(t, err)
	again, err := parse(string(saved), ".")
	if p.Printer != want || again.Printer != want {
		t.Errorf("read %+v, and after a save %+v, %v", p.Printer, again.Printer, err)
	}
}

func TestWrongPrinterValuesSayWhatWouldBeRight(t *testing.T) {
	for setting, want := range map[string]string{
		"paper=4x6": "4x6in", "page_lines=200": "0 to 132", "scale=100%": "fit, actual", "offset_x=left": "2.5mm", "copies=0": "1 to 99",
		`split=Invoice \d+`: "parentheses", "split=(a": "missing closing )", "duplex=both": "long-edge", "file_name={part}": "{match}",
	} {
		p := New()
		key, value, _ := strings.Cut(setting, "=")
		if err := p.Set("printer."+key, value); err == nil || !strings.Contains(err.Error(), want) || p.Printer != printer.DefaultSettings() {
			t.Errorf("%s: %v", setting, err)
		}
	}
}

func TestWindowsVariablesAndQuotesInAPath(t *testing.T) {
	lookup := func(name string) (string, bool) {
		value, ok := map[string]string{"USERPROFILE": `C:\Users\rené`, "USERNAME": "rené"}[name]
		return value, ok
	}
	for text, want := range map[string]string{
		`%USERPROFILE%\Factures`: `C:\Users\rené\Factures`, `"D:\%USERNAME%\a b"`: `D:\rené\a b`, `D:\5%-10%`: `D:\5%-10%`, `%TYPO%\pdf`: "",
	} {
		if got, err := expandWindowsPath(text, lookup); got != want || (err != nil) != (want == "") {
			t.Errorf("%s gives %q, %v", text, got, err)
		}
	}
}

func TestWindowsPathWithADriveOrARootIsNotRelative(t *testing.T) {
	if runtime.GOOS != "windows" {
		t.Skip("only Windows has such paths")
	}
	t.Setenv("VIPTERM_SHARE", `\\server\share`)
	for text, want := range map[string]string{
		`\pdf`: `E:\pdf`, `/pdf`: `E:\pdf`, `Q:pdf`: `Q:\pdf`, `pdf`: `E:\site\pdf`, `%vipterm_share%\pdf`: `\\server\share\pdf`,
	} {
		if got, err := absolutePath(text, `E:\site`); got != want || err != nil {
			t.Errorf("%s gives %q, %v", text, got, err)
		}
	}
}
