package page

import (
	"bytes"
	"math/rand/v2"
	"testing"
)

func TestColumnsBecomeRowsDotForDot(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, pins := range []int{8, 9, 24, 48} {
		for _, count := range []int{1, 31, 64, 65, 200} {
			perColumn := (pins + 7) / 8
			data, want := make([]byte, count*perColumn+ColumnPadding), NewPicture(count, pins, false)
			for range count * pins / 2 {
				x, y := random.IntN(count), random.IntN(pins)
				data[x*perColumn+y/8] |= 0x80 >> (y % 8)
				want.Set(x, y)
			}
			if got := FromColumns(data, count, pins).Compact(); !bytes.Equal(got.Bits, want.Bits) {
				t.Errorf("%d columns of %d dots differ", count, pins)
			}
		}
	}
}
