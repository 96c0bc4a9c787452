//go:build linux && opengl

package main

import "testing"

func TestStockDriverShowsAFormAndSendsKeys(t *testing.T) {
	h := newDesktop(t).startX().connect()
	h.show("\x1bsPA\x1bsU     \x1bsP\x1b[h")
	h.xdotool("key a b Return")
	h.receive("\x02ab\t\xff\xef")
}

func TestStockDriverReportsMissingOpenGL(t *testing.T) {
	d := newDesktop(t).startX("-extension", "GLX")
	d.expectFailure("Impossible d’ouvrir une fenêtre avec OpenGL", "cannot open a window with OpenGL")
}
