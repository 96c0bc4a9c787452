package ui

import "testing"

func TestAttachedScriptThatOnlyReadsLeavesTheOperatorsKeysAlone(t *testing.T) {
	w := onWire(t, ready, "unlock=data")
	w.serve()
	w.write("preferences.toml", "allow_attach = true")
	w.awaitScreen("READY")

	w.typeText("Ж") // The character set lacks it.
	w.awaitText(w.status, "Input error")
	w.must(w.runAttached("", "screen\nquit")())
	w.awaitText(w.status, "Input error")

	w.run("reset")
	w.typeText("\nahead")
	w.awaitText(w.status, "5 keys kept")
	w.must(w.runAttached("", "screen\nquit")())
	w.awaitText(w.status, "5 keys kept")
	w.send(screenData + "NEXT" + endOfRecord)
	w.awaitScreen("ahead")
}
