package term

import "errors"

// ErrDeviceRefused marks the end of a connection on which the protocol was agreed,
// but the host would not give the session its device (RFC 4777, 10).
var ErrDeviceRefused = errors.New("the host refused the device")
