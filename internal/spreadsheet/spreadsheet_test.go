package spreadsheet

import "testing"

func TestTextStaysTextAndNumbersNumbers(t *testing.T) {
	got := Line([]string{"=1+2", "@SUM(A1)", "-2+3", " +A1", `"BIG AL`, "-12.50", "-1 234,5", "a;=b", "two\nlines", "007", ""}, ',')
	const want = `'=1+2,'@SUM(A1),'-2+3,' +A1,"""BIG AL",-12.50,"-1 234,5","a;=b","two` + "\n" + `lines",007,`
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
