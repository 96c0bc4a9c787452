package interp

import "vipterm/printer/internal/page"

func (p *pcl) control(b byte) bool {
	switch b {
	case so:
		p.shift(1)
	case si:
		p.shift(0)
	case '\r':
		p.cursor.X = p.Margins.Left
		if p.LineEnding&1 != 0 || p.CRIsNewline && p.Language != ASA {
			p.feed(p.vmi())
		}
	case '\n', '\v':
		if p.LineEnding&2 != 0 || p.feedsReturn() || b == '\v' {
			p.cursor.X = p.Margins.Left
		}
		p.feed(p.vmi())
	case '\f':
		if !p.ejected {
			p.eject()
		}
		p.cursor.X, p.ejected = p.Margins.Left, false
	case '\b':
		width := p.HMI
		if p.font.proportional {
			width = p.lastAdvance
		}
		p.cursor.X = max(p.cursor.X-width, min(p.cursor.X, p.Margins.Left))
	case '\t':
		if step := 8 * p.HMI; step > 0 {
			p.moveX(p.Margins.Left + (max(p.cursor.X-p.Margins.Left, 0)/step+1)*step)
		}
	default:
		return p.showControl(b)
	}
	return true
}

// feed moves down, to the next page if it passes the bottom margin.
func (p *pcl) feed(distance page.Length) {
	bottom := p.logicalSize(p.Direction).Height
	if !p.NoSkip {
		bottom -= p.Margins.Bottom
	}
	p.cursor.Y, p.ejected = min(p.cursor.Y+distance, 2*page.MaxWidth), false
	if p.cursor.Y <= bottom || p.isOverlay {
		return
	}
	p.eject()
	p.ejected = true
	if p.NoSkip {
		p.cursor.Y = p.vmi() * 3 / 4
	}
}

// moveX may pass the right edge, where a printer would stop. The line is then shrunk, and not cut off.
func (p *pcl) moveX(x page.Length) { p.cursor.X = min(max(x, 0), page.MaxWidth) }

func (p *pcl) moveY(y page.Length) {
	p.cursor.Y, p.ejected = min(max(y, 0), p.logicalSize(p.Direction).Height), false
}

func (p *pcl) position(c command) bool {
	across := func(unit page.Length) {
		if c.relative {
			p.moveX(p.cursor.X + c.length(unit))
		} else {
			p.moveX(c.length(unit))
		}
	}
	down := func(origin, unit page.Length) {
		if c.relative {
			origin = p.cursor.Y
		}
		p.moveY(origin + c.length(unit))
		p.found.Feeds = true
	}
	switch c.name {
	case "&aC":
		across(p.HMI)
	case "&aH":
		across(decipoint)
	case "*pX":
		across(p.Unit)
	case "&aR":
		down(p.firstLine(), p.vmi())
	case "&aV":
		down(p.Margins.Top, decipoint)
	case "*pY":
		down(p.Margins.Top, p.Unit)
	case "&fS":
		p.pushOrPop(c.number() == 0)
	default:
		return false
	}
	return true
}

func (p *pcl) pushOrPop(push bool) {
	const depth = 20
	switch n := len(p.stack); {
	case push && n < depth:
		p.stack = append(p.stack, p.onSheet(p.cursor, p.Direction))
	case !push && n > 0:
		p.moveToSheet(p.stack[n-1])
		p.stack = p.stack[:n-1]
	}
}

func (p *pcl) moveToSheet(place page.Position) {
	to := p.fromSheet(place, p.Direction)
	p.moveX(to.X)
	p.moveY(to.Y)
}
