package term

// Rewinder is a [Station] that can take back a message whose print could not be
// kept. The host is answered ERROR and may send the message again, so it must find
// every state as it was. The session calls each method just before the message,
// and the function that it returns before any other message.
type Rewinder interface {
	// BeforePrint comes before ReceivePrint.
	BeforePrint() (rewind func())
	// BeforeScreen comes before Receive. It returns nil, at little cost, for data that cannot print.
	BeforeScreen(data []byte) (rewind func())
}
