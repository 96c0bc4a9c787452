package instance

import (
	"cmp"
	"errors"
	"fmt"
	"net"

	"github.com/Microsoft/go-winio"
	"golang.org/x/sys/windows"

	"vipterm/internal/phrase"
)

// pipe returns the name of the pipe for this user and log-on session, and the user's identifier.
// The system removes a pipe and a mutex when their process dies, so a crash blocks nothing.
func pipe() (name string, user *windows.SID, err error) {
	token, err := windows.GetCurrentProcessToken().GetTokenUser()
	if err != nil {
		return "", nil, err
	}
	var session uint32
	err = windows.ProcessIdToSessionId(windows.GetCurrentProcessId(), &session)
	return fmt.Sprintf(`\\.\pipe\vipterm-%s-%d`, token.User.Sid, session), token.User.Sid, err
}

// lockedListener holds a named mutex while it listens. The mutex decides which of two launches is first.
type lockedListener struct {
	net.Listener
	mutex windows.Handle
}

func (l lockedListener) Close() error {
	err := l.Listener.Close()
	return cmp.Or(err, windows.CloseHandle(l.mutex))
}

func listen() (net.Listener, error) {
	name, user, err := pipe()
	if err != nil {
		return nil, err
	}
	mutex, err := windows.CreateMutex(nil, false, windows.StringToUTF16Ptr(`Local\vipterm-`+user.String()))
	if errors.Is(err, windows.ERROR_ALREADY_EXISTS) {
		_ = windows.CloseHandle(mutex)
		return nil, errTaken
	}
	if err != nil {
		return nil, err
	}
	// The user owns the pipe and alone may open it. go-winio refuses clients from other machines.
	access := fmt.Sprintf("O:%[1]sD:P(A;;GA;;;%[1]s)", user)
	listener, err := winio.ListenPipe(name, &winio.PipeConfig{SecurityDescriptor: access})
	if err != nil {
		_ = windows.CloseHandle(mutex)
		return nil, err
	}
	return lockedListener{listener, mutex}, nil
}

func dial() (net.Conn, error) {
	name, user, err := pipe()
	if err != nil {
		return nil, err
	}
	timeout := patience
	conn, err := winio.DialPipe(name, &timeout)
	if err != nil {
		return nil, errNoWindow
	}
	// Any user can create a pipe of any name, and a script's passwords must not go to a colleague's.
	if !ownedBy(conn, user) {
		_ = conn.Close()
		return nil, phrase.Errorf("another user's program has taken the pipe %s; tell your administrator", name)
	}
	return conn, nil
}

func ownedBy(conn net.Conn, user *windows.SID) bool {
	file, ok := conn.(interface{ Fd() uintptr })
	if !ok {
		return false
	}
	descriptor, err := windows.GetSecurityInfo(windows.Handle(file.Fd()), windows.SE_KERNEL_OBJECT, windows.OWNER_SECURITY_INFORMATION)
	if err != nil {
		return false
	}
	owner, _, err := descriptor.Owner()
	return err == nil && owner != nil && owner.Equals(user)
}

func dialAny() (net.Conn, error) { return dial() }

// yieldForeground passes on the right to come to the front, which Windows gives
// only to the program that the user has just started.
func yieldForeground() {
	const anyProcess = ^uintptr(0)
	// Without the right, the window's button flashes in the task bar.
	_, _, _ = windows.NewLazySystemDLL("user32.dll").NewProc("AllowSetForegroundWindow").Call(anyProcess)
}
