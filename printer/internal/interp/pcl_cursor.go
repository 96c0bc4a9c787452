package interp

import "vipterm/printer/internal/page"

func (l *pcl) control(b byte) bool {
	switch b {
	case so:
		l.shift(1)
	case si:
		l.shift(0)
	case '\r':
		l.cursor.X = l.Margins.Left
		if l.LineEnding&1 != 0 || l.CRIsNewline && l.Language != ASA {
			l.feed(l.vmi())
		}
	case '\n', '\v':
		if l.LineEnding&2 != 0 || l.feedsReturn() || b == '\v' {
			l.cursor.X = l.Margins.Left
		}
		l.feed(l.vmi())
	case '\f':
		if !l.ejected {
			l.eject()
		}
		l.cursor.X, l.ejected = l.Margins.Left, false
	case '\b':
		width := l.HMI
		if l.font.proportional {
			width = l.lastAdvance
		}
		l.cursor.X = max(l.cursor.X-width, min(l.cursor.X, l.Margins.Left))
	case '\t':
		if step := 8 * l.HMI; step > 0 {
			l.moveX(l.Margins.Left + (max(l.cursor.X-l.Margins.Left, 0)/step+1)*step)
		}
	default:
		return l.showControl(b)
	}
	return true
}

// feed moves down, to the next page if it passes the bottom margin.
func (l *pcl) feed(distance page.Length) {
	bottom := l.logicalSize(l.Direction).Height
	if !l.NoSkip {
		bottom -= l.Margins.Bottom
	}
	l.cursor.Y, l.ejected = min(l.cursor.Y+distance, 2*page.MaxWidth), false
	if l.cursor.Y <= bottom || l.isOverlay {
		return
	}
	l.eject()
	l.ejected = true
	if l.NoSkip {
		l.cursor.Y = l.vmi() * 3 / 4
	}
}

// moveX may pass the right edge, where a printer would stop. The line is then shrunk, and not cut off.
func (l *pcl) moveX(x page.Length) { l.cursor.X = min(max(x, 0), page.MaxWidth) }

func (l *pcl) moveY(y page.Length) {
	l.cursor.Y, l.ejected = min(max(y, 0), l.logicalSize(l.Direction).Height), false
}

func (l *pcl) position(c command) bool {
	across := func(unit page.Length) {
		if c.relative {
			l.moveX(l.cursor.X + c.length(unit))
		} else {
			l.moveX(c.length(unit))
		}
	}
	down := func(origin, unit page.Length) {
		if c.relative {
			origin = l.cursor.Y
		}
		l.moveY(origin + c.length(unit))
		l.found.Feeds = true
	}
	switch c.name {
	case "&aC":
		across(l.HMI)
	case "&aH":
		across(decipoint)
	case "*pX":
		across(l.Unit)
	case "&aR":
		down(l.firstLine(), l.vmi())
	case "&aV":
		down(l.Margins.Top, decipoint)
	case "*pY":
		down(l.Margins.Top, l.Unit)
	case "&fS":
		l.pushOrPop(c.number() == 0)
	default:
		return false
	}
	return true
}

func (l *pcl) pushOrPop(push bool) {
	const depth = 20
	switch n := len(l.stack); {
	case push && n < depth:
		l.stack = append(l.stack, l.onSheet(l.cursor, l.Direction))
	case !push && n > 0:
		l.moveToSheet(l.stack[n-1])
		l.stack = l.stack[:n-1]
	}
}

func (l *pcl) moveToSheet(place page.Position) {
	to := l.fromSheet(place, l.Direction)
	l.moveX(to.X)
	l.moveY(to.Y)
}
