package printer

import (
	"cmp"
	"math"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/jeandeaual/go-locale"

	"vipterm/internal/paper"
	"vipterm/printer/internal/page"
)

// letterCountries are those whose paper is US Letter, by the Unicode CLDR.
var letterCountries = []string{"BZ", "CA", "CL", "CO", "CR", "GT", "MX", "NI", "PA", "PH", "PR", "SV", "US", "VE"}

// systemCountry is for Windows and macOS, where the environment names no locale.
var systemCountry = sync.OnceValue(func() string {
	country, _ := locale.GetRegion() // without one the paper is A4
	return country
})

// resolve returns the locale's paper in place of anything that is not a size.
func (p Paper) resolve() Paper {
	if size, err := paper.ParseSize(string(p)); err == nil {
		return Paper(size.Name)
	}
	name := cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_PAPER"), os.Getenv("LANG"))
	_, country, _ := strings.Cut(name, "_")
	if name == "" {
		country = systemCountry()
	}
	if slices.Contains(letterCountries, country[:min(len(country), 2)]) {
		return Letter
	}
	return A4
}

// formPaper is the paper of host prints. Left to the locale, it is made long
// enough for a form at its actual size, such as one of 12 inches.
func (s *Settings) formPaper() Paper {
	const linesPerInch = 6
	sheet, form := s.Paper.sheet(), float64(s.PageLines)*paper.Inch/linesPerInch
	automatic := s.Paper == PaperByLocale || s.Paper == ""
	if automatic && s.ActualSize && form > sheet.Height+1 {
		return Paper(paper.Custom(sheet.Width, form).Name)
	}
	return Paper(sheet.Name)
}

func (p Paper) sheet() paper.Size {
	size, _ := paper.ParseSize(string(p.resolve())) // What resolve returns is a size.
	return size
}

func (p Paper) size() page.Size {
	if p.resolve() == A4 { // The interpreters know this sheet by its exact value, which rounding would change.
		return page.A4
	}
	sheet := p.sheet()
	return page.Size{Width: onPage(sheet.Width), Height: onPage(sheet.Height)}
}

func onPage(millimetres float64) page.Length {
	return page.Length(math.Round(millimetres / paper.Inch * float64(page.Inch)))
}
