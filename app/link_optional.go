package app

// A link may also have any of these interfaces, where its protocol has the feature.

// viewFiller is a link whose protocol has state that the operator can see.
type viewFiller interface {
	fillView(*View)
}

// printCarrier is a link whose host sends print data, and waits for the answer to each piece.
type printCarrier interface {
	// resumePrint prints what the host sent while the printer was paused.
	resumePrint()
	// abortPrint reports whether the host was waiting for an answer, and so has been told.
	abortPrint() bool
}

// localStateLink is a link on which the operator can go local, which holds back the host's prints.
type localStateLink interface {
	isLocal() bool
}

// copyNegotiator is a link whose server must allow each screen copy.
type copyNegotiator interface {
	requestCopy() error
	// copyTimedOut gives up waiting for the server's answer.
	copyTimedOut()
}

// deviceRequester is a link whose host says whether it will serve the terminal.
type deviceRequester interface {
	// outcome returns false and nil while the host has not said.
	outcome() (granted bool, refusal error)
}

func (l *vipLink) isLocal() bool { return l.flows.Local() }

func (l *vipLink) fillView(v *View) {
	v.Local = l.flows.Local()
	v.CopiesPending = len(l.copies)
	v.HostCodes = l.hostCodes
}
