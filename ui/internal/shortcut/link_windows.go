package shortcut

import (
	"errors"
	"fmt"
	"runtime"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

const extension = ".lnk"

// Places in the method tables of IUnknown, IShellLinkW and IPersistFile.
const (
	queryInterface = 0
	release        = 2
	save           = 6
	setArguments   = 11
	setPath        = 20
)

// comObject is what a COM interface pointer points to.
type comObject struct{ methods *[setPath + 1]uintptr }

// oleID returns an identifier of the series that ends in -0000-0000-C000-000000000046.
func oleID(first uint32) *windows.GUID {
	return &windows.GUID{Data1: first, Data4: [8]byte{0: 0xc0, 7: 0x46}}
}

// write has the system's ShellLink class make the file.
func (l launcher) write(path string) error {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if err := windows.CoInitializeEx(0, windows.COINIT_APARTMENTTHREADED); err == nil || errors.Is(err, syscall.Errno(windows.S_FALSE)) {
		defer windows.CoUninitialize()
	}

	var link, file *comObject
	shellLink := oleID(0x21401)
	iShellLinkW := oleID(0x214f9)
	iPersistFile := oleID(0x10b)
	result, _, _ := windows.NewLazySystemDLL("ole32.dll").NewProc("CoCreateInstance").Call(uintptr(unsafe.Pointer(shellLink)),
		0, windows.CLSCTX_INPROC_SERVER, uintptr(unsafe.Pointer(iShellLinkW)), uintptr(unsafe.Pointer(&link)))
	if err := status(result); err != nil {
		return err
	}
	defer link.release()
	if err := link.callWithText(setPath, l.program); err != nil {
		return err
	}
	if err := link.callWithText(setArguments, windows.EscapeArg(l.argument())); err != nil {
		return err
	}
	if err := link.call(queryInterface, uintptr(unsafe.Pointer(iPersistFile)), uintptr(unsafe.Pointer(&file))); err != nil {
		return err
	}
	defer file.release()
	return file.callWithText(save, path)
}

//go:uintptrescapes
func (o *comObject) call(method int, first, second uintptr) error {
	result, _, _ := syscall.SyscallN(o.methods[method], uintptr(unsafe.Pointer(o)), first, second)
	return status(result)
}

func (o *comObject) callWithText(method int, text string) error {
	wide, err := windows.UTF16PtrFromString(text)
	if err != nil {
		return err
	}
	return o.call(method, uintptr(unsafe.Pointer(wide)), 0)
}

func (o *comObject) release() { _ = o.call(release, 0, 0) }

func status(result uintptr) error {
	if int32(result) < 0 {
		return fmt.Errorf("HRESULT %#x: %w", uint32(result), syscall.Errno(uint32(result)))
	}
	return nil
}
