package app

import (
	"time"

	"vipterm/app/internal/history"
	"vipterm/app/internal/macrorec"
	"vipterm/app/internal/socket"
	"vipterm/app/internal/textlog"
	"vipterm/app/internal/tracer"
	"vipterm/emulator"
	"vipterm/emulator/models"
	"vipterm/internal/charset"
	"vipterm/internal/term"
	"vipterm/internal/trace"
	"vipterm/profiles"
)

// firstScreenGrace is how long a person's keys, type-ahead and WaitUnlock wait
// for a first screen, which would wipe what is typed. Some servers send none.
const firstScreenGrace = 500 * time.Millisecond

// engine joins a terminal, its protocol and its printer. It has no socket and
// no goroutine: a Session drives it live, and Replay drives it from a trace.
type engine struct {
	profile profiles.Profile
	model   models.Model
	config  term.Config
	notify  func(Notice)
	after   func(time.Duration, func()) // runs the function later, unless the connection has ended

	state               State
	connections         int
	mailbox             string
	terminal            term.Terminal
	link                link // nil without a socket
	out                 socket.Outbox
	hasSent             bool               // the terminal has sent data on this connection
	awaitingFirstScreen bool               // within firstScreenGrace
	lastScreen          *emulator.Snapshot // of the previous connection, shown until this one has its own
	replaying           bool               // a trace drives the engine
	bellRung            bool
	unknown             unknownLog

	keyboard keyboard
	printing printing
	tracer   *tracer.Tracer
	transfer transfer
	log      textlog.Log
	history  *history.History   // nil when none is kept
	recorder *macrorec.Recorder // nil when no macro is being recorded
}

func newEngine(profile profiles.Profile) (*engine, error) {
	model, err := models.Find(profile.Model)
	if err != nil {
		return nil, err
	}
	set, err := charset.Lookup(profile.TerminalCharset())
	if err != nil {
		return nil, err
	}
	e := &engine{
		profile: profile, model: model, state: Connecting, tracer: tracer.New(set),
		config: term.Config{Model: model.Name, Charset: set, Settings: profile.Terminal},
		notify: func(Notice) {}, after: func(time.Duration, func()) {},
	}
	e.terminal = model.New(e.config, terminalOutput{e})
	return e, nil
}

// connect starts afresh on a socket that has just opened.
func (e *engine) connect(mailbox string) {
	e.lastScreen = e.screen()
	e.history.AddScreen(e.lastScreen)
	e.state, e.mailbox, e.hasSent, e.out = Negotiating, mailbox, false, socket.Outbox{}
	e.keyboard.lastKey, e.unknown = "", unknownLog{}
	e.keyboard.recalled, e.keyboard.edits = nil, edits{}
	e.tracer.Connect(mailbox)
	e.link = newLink(e)
	e.terminal = e.model.New(e.config, terminalOutput{e})
	e.link.start()
}

// agreed is called by the link once the terminal may be used.
func (e *engine) agreed() {
	e.state, e.lastScreen = Connected, nil
	e.connections++
	e.keyboard.clearError() // A key refused while connecting is no longer news.
	e.awaitingFirstScreen = true
	e.after(firstScreenGrace, func() { e.awaitingFirstScreen = false })
}

// hangUp ends the connection. The screen stays, with what was typed on it.
func (e *engine) hangUp(reason error) {
	if e.link != nil {
		e.link.close()
		text := "closed by the operator"
		if reason != nil {
			text = reason.Error()
		}
		e.tracer.Add(trace.Disconnect, trace.Plain(text))
	}
	if e.state == Connected {
		e.dropTypeAhead()
	}
	e.state, e.link, e.awaitingFirstScreen = Disconnected, nil, false
	e.keyboard.clearError()
	e.dropFile()
	e.printing.device.Finish()
}

// deliver gives the terminal host data.
func (e *engine) deliver(data []byte) {
	e.awaitingFirstScreen = false
	e.keyboard.forgetEdits()
	e.recorder.HostWrote()
	e.log.Output(data)
	e.terminal.Receive(data)
}

// showBanner displays text that came before the protocol was agreed.
func (e *engine) showBanner(text []byte) {
	e.lastScreen = nil
	e.terminal.Show(text)
}

// finishStep follows each piece of input from either side.
func (e *engine) finishStep() {
	e.drainTypeAhead()
	e.feedFile()
	if err := e.log.Flush(); err != nil {
		e.warn(err)
	}
	if e.bellRung {
		e.bellRung = false
		e.notify(Notice{Kind: Bell})
	}
	if e.link == nil || !e.tracer.AwaitsTransmit() {
		if err := e.tracer.Flush(); err != nil {
			e.warn(err)
		}
	}
}

func (e *engine) overflowing() bool {
	return e.link != nil && e.terminal.Lock() == emulator.LockOverflow
}

// wantsInput is false while more host bytes would only pile up.
func (e *engine) wantsInput() bool {
	if terminal, ok := e.terminal.(interface{ Full() bool }); ok && terminal.Full() {
		return false
	}
	return !e.link.blocked() && !e.out.Full()
}

func (e *engine) screen() *emulator.Snapshot {
	if e.lastScreen != nil {
		return e.lastScreen
	}
	return e.terminal.Snapshot()
}

func (e *engine) warn(err error) { e.notify(Notice{Kind: Warning, Err: err}) }

// view fills in what the engine knows.
func (e *engine) view() *View {
	v := &View{
		Screen: e.screen(), State: e.state, Connections: e.connections, Mailbox: e.mailbox,
		Lock: e.lock(), OperatorError: e.keyboard.refusal, TypeAhead: e.keyboard.waiting, Dropped: e.keyboard.dropped,
		Unknown: e.unknown.count, UnknownRecent: e.unknown.describe(),
		PrinterPaused: e.printing.paused, Job: e.printing.job, Prints: e.printing.ended, recentPrints: e.printing.results,
		TraceFile: e.tracer.Path(), Recording: e.recorder != nil, Transfer: e.transfer.Transfer, LogFile: e.log.Path(),
	}
	v.SelectedFrom, v.SelectedTo = e.keyboard.selection.corners()
	if vip, ok := e.link.(*vipLink); ok {
		v.Local, v.CopiesPending, v.HostCodes = vip.flows.Local(), len(vip.copies), vip.hostCodes
	}
	return v
}
