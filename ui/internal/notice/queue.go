package notice

import (
	"slices"
	"time"

	"vipterm/ui/internal/keymap"
)

// Max is how many notices one tab may have. Kept notices are counted apart, so
// that a flood of warnings cannot push out the news of a lost page.
const Max = 8

// Queue holds the notices that have not ended. The zero value is empty.
type Queue struct {
	notices []*Notice // The oldest is first.
}

// Add queues a notice while the tab front is in front. It replaces an earlier
// copy of itself and, if it shows at once, every timed notice.
func (q *Queue) Add(n *Notice, front Tab) {
	q.remove(func(old *Notice) bool {
		return old.Text == n.Text && old.Tab == n.Tab || old.Timed() && n.showsIn(front)
	})
	alike := slices.DeleteFunc(slices.Clone(q.notices), func(old *Notice) bool { return old.Tab != n.Tab || old.kept != n.kept })
	if len(alike) >= Max {
		q.Close(alike[0])
	}
	q.notices = append(q.notices, n)
}

// For returns the notices that a tab shows at the given time, newest first.
func (q *Queue) For(tab Tab, now time.Time) []*Notice {
	var shown []*Notice
	for _, n := range slices.Backward(q.notices) {
		expired := n.Timed() && !n.Until.After(now)
		if n.showsIn(tab) && !expired {
			shown = append(shown, n)
		}
	}
	return shown
}

// Waiting reports whether a tab has a notice of its own that will not go by itself.
func (q *Queue) Waiting(tab Tab) bool {
	return slices.ContainsFunc(q.notices, func(n *Notice) bool { return n.Tab == tab && !n.Timed() })
}

// Close ends one notice.
func (q *Queue) Close(closed *Notice) {
	q.remove(func(n *Notice) bool { return n == closed })
}

// OperatorMovedOn ends the warnings about what the operator did earlier in a tab.
func (q *Queue) OperatorMovedOn(tab Tab) {
	q.remove(func(n *Notice) bool { return n.Passing() && n.showsIn(tab) })
}

// Disconnected ends what was said about a tab's last connection. If the tab is
// in front, timed notices go too, so that the disconnection is seen at once.
func (q *Queue) Disconnected(tab Tab, inFront bool) {
	q.remove(func(n *Notice) bool {
		return inFront && n.Timed() && n.showsIn(tab) || n.Tab == tab && n.Passing()
	})
}

// DisconnectionRead ends the warnings that were shown as part of a tab's disconnection.
func (q *Queue) DisconnectionRead(tab Tab) {
	q.remove(func(n *Notice) bool { return n.Tab == tab && n.Passing() })
}

// Reconnecting ends all that a tab shows, except for kept notices.
func (q *Queue) Reconnecting(tab Tab) {
	q.remove(func(n *Notice) bool { return n.showsIn(tab) && !n.kept })
}

// RecordingStopped ends a tab's timed notices, one of which says how to stop recording.
func (q *Queue) RecordingStopped(tab Tab) {
	q.remove(func(n *Notice) bool { return n.Tab == tab && n.Timed() })
}

// CommandRan ends the notices whose first button would have run the same command.
func (q *Queue) CommandRan(command keymap.Command) {
	q.remove(func(n *Notice) bool { return len(n.Buttons) > 0 && n.Buttons[0].Key == command })
}

// TabClosed ends a tab's own notices.
func (q *Queue) TabClosed(tab Tab) {
	q.remove(func(n *Notice) bool { return n.Tab == tab })
}

func (q *Queue) remove(ended func(*Notice) bool) { q.notices = slices.DeleteFunc(q.notices, ended) }
