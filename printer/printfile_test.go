package printer

import "testing"

func TestFileStartsInItsPrintersOwnCharacterSet(t *testing.T) {
	const logo = "\x1bK\x08\x00\xff\xfe\xfd\xfc\xfb\xfa\xf9\xf8"
	for _, c := range []struct{ charset, data, want string }{
		{"", "\x1b@D\x81sseldorf \xc9\xcd\xbb", "Düsseldorf ╔═╗"},
		{"", "D\x81sseldorf \x1bEfett\x1bF", "Düsseldorf fett"},
		{"", "\x1bE\x1b&l0OD\xcfsseldorf", "Düsseldorf"},
		{"", "\x1bE\x1b(19UD\xfcsseldorf", "Düsseldorf"},
		{"", "\x1b@" + logo + "Düsseldorf", "Düsseldorf"},
		{"", "\x1b(U\x01\x00\x0a\x1b(V\x02\x00\x0a\x00a", "a"},
		{"latin1", "\x1b@D\xfcsseldorf", "Düsseldorf"},
		{"cp858", "\xd5", "€"},
		{"cp852", "\x9d\xa2d\xab", "Łódź"},
	} {
		job, err := converted(t, c.data, func(s *Settings) { s.Charset = c.charset })
		must(t, err)
		if got := words(t, job.Files...); got != c.want+" |" || len(job.Warnings) > 0 {
			t.Errorf("%q gave %q, warnings %v", c.data, got, job.Warnings)
		}
	}
}
