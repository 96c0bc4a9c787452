package notice

import (
	"slices"
	"strconv"
	"testing"
	"time"
)

var noon = time.Date(2026, 1, 1, 12, 0, 0, 0, time.UTC)

func texts(notices []*Notice) (all []string) {
	for _, n := range notices {
		all = append(all, n.Text)
	}
	return all
}

func TestEachEventEndsItsOwnLifetimes(t *testing.T) {
	const tab Tab = 1
	for name, c := range map[string]struct {
		event func(*Queue)
		left  []string
	}{
		"nothing":            {func(*Queue) {}, []string{"timed", "passing", "kept"}},
		"moving on":          {func(q *Queue) { q.OperatorMovedOn(tab) }, []string{"timed", "kept"}},
		"moving on, afar":    {func(q *Queue) { q.OperatorMovedOn(2) }, []string{"timed", "passing", "kept"}},
		"a loss in front":    {func(q *Queue) { q.Disconnected(tab, true) }, []string{"kept"}},
		"a loss behind":      {func(q *Queue) { q.Disconnected(tab, false) }, []string{"timed", "kept"}},
		"reconnecting":       {func(q *Queue) { q.Reconnecting(tab) }, []string{"kept"}},
		"closing of the tab": {func(q *Queue) { q.TabClosed(tab) }, nil},
	} {
		var q Queue
		q.Add((&Notice{Text: "kept", Tab: tab}).Keep(), tab)
		q.Add(&Notice{Text: "passing", Tab: tab}, tab)
		q.Add(&Notice{Text: "timed", Tab: tab, Until: noon.Add(time.Second)}, tab)
		c.event(&q)
		if got := texts(q.For(tab, noon)); !slices.Equal(got, c.left) {
			t.Errorf("%s leaves %q, want %q", name, got, c.left)
		}
	}
}

func TestAFloodOfWarningsLeavesAKeptNotice(t *testing.T) {
	var q Queue
	q.Add((&Notice{Text: "no paper"}).Keep(), EveryTab)
	for i := range 100 {
		q.Add(&Notice{Text: strconv.Itoa(i)}, EveryTab)
	}
	want := []string{"99", "98", "97", "96", "95", "94", "93", "92", "no paper"}
	if got := texts(q.For(EveryTab, noon)); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestATimedNoticeGoesAtItsTime(t *testing.T) {
	var q Queue
	q.Add(&Notice{Text: "saved", Until: noon}, EveryTab)
	if before, after := q.For(1, noon.Add(-time.Second)), q.For(1, noon); len(before) != 1 || len(after) != 0 {
		t.Errorf("it shows as %q before its time and as %q after", texts(before), texts(after))
	}
}
