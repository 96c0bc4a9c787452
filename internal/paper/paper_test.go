package paper

import "testing"

func TestSizesAreReadAsPeopleWriteThem(t *testing.T) {
	for text, want := range map[string]Size{
		"Legal": {"legal", 215.9, 355.6}, "100x150mm": {"100x150mm", 100, 150}, "4 X 1 in": {"4x1in", 101.6, 25.4},
		"10,5 × 15 cm": {"10.5x15cm", 105, 150}, `8.5" x 12"`: {"8.5inx12in", 215.9, 304.8}, "240mmx12 inches": {"240mmx12in", 240, 304.8},
	} {
		if got, err := ParseSize(text); got != want || err != nil {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "b7", "4x6", "4x6mm", "100x150in", "-4x6in", "NaNxNaNmm"} {
		if got, err := ParseSize(text); err == nil {
			t.Errorf("%q gives %v", text, got)
		}
	}
}

func TestOffsetsAreMillimetresUnlessTheySayOtherwise(t *testing.T) {
	for text, want := range map[string]string{"3": "3mm", "-0": "0mm", "-1,5 mm": "-1.5mm", "+.1in": "2.54mm", "72pt": "25.4mm", "−2cm": "-20mm"} {
		if got, err := ParseOffset(text); FormatOffset(got) != want || err != nil {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "left", "3 lines", "-201", "9in", "1e2", "NaN"} {
		if got, err := ParseOffset(text); err == nil {
			t.Errorf("%q gives %v", text, got)
		}
	}
}
