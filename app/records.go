package app

// This file is for servers that leave the record protocols, TNVIP and TN5250, half way.

import (
	"slices"
	"time"

	"vipterm/internal/phrase"
	"vipterm/internal/telnet"
)

// recordsGrace is how long a server may keep END-OF-RECORD off, as while it hands over to another application.
const recordsGrace = 2 * time.Second

// followRecords keeps the parser in step with END-OF-RECORD after each piece of
// negotiation. While the server has it off, its data is shown as plain text.
func (l *telnetLink) followRecords() {
	agreed := l.client.RecordsAgreed()
	if l.e.state == Negotiating {
		if agreed {
			l.parser.Records = true
			l.recordsOn = true
			l.e.agreed()
		}
		return
	}
	l.parser.Records = l.client.Remote.On(telnet.EndOfRecord)
	if agreed == l.recordsOn {
		return
	}
	l.recordsOn = agreed
	l.recordsOff.start(l.e, recordsGrace, func() {
		if !l.recordsOn {
			l.e.mustDisconnect = phrase.Errorf("the server turned Telnet's END-OF-RECORD off, without which %s cannot go on; the screen shows what it sent since",
				l.e.protocolName())
		}
	})
}

// showUnfinishedText shows a last record without an end if it is plain text. It
// is then the server's reason for hanging up, and was never meant as a record.
func (l *telnetLink) showUnfinishedText() {
	isBinary := func(b byte) bool { return (b < ' ' || b > '~') && b != '\r' && b != '\n' }
	if text := l.parser.Unfinished(); !slices.ContainsFunc(text, isBinary) {
		l.e.showBanner(text)
	}
}
