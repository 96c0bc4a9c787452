package printer

import (
	"cmp"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/jeandeaual/go-locale"

	"vipterm/printer/internal/page"
)

// letterCountries are those whose paper is US Letter, by the Unicode CLDR.
var letterCountries = []string{"BZ", "CA", "CL", "CO", "CR", "GT", "MX", "NI", "PA", "PH", "PR", "SV", "US", "VE"}

// systemCountry is for Windows and macOS, where the environment names no locale.
var systemCountry = sync.OnceValue(func() string {
	country, _ := locale.GetRegion() // without one the paper is A4
	return country
})

// resolve returns A4 or Letter.
func (p Paper) resolve() Paper {
	if p == A4 || p == Letter {
		return p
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

func (p Paper) size() page.Size {
	if p.resolve() == Letter {
		return page.Letter
	}
	return page.A4
}
