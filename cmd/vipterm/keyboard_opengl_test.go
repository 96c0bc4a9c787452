//go:build linux && opengl

package main

import "testing"

// The stock driver tells less about keys and clicks, yet the same rule must hold.
func TestStockDriverKeyboard(t *testing.T) {
	t.Run("deliberate acts", TestNothingIsSentWithoutADeliberateAct)
	t.Run("dialogs", TestEnterHeldInADialogAnswersOnlyThatDialog)
	t.Run("layouts", TestFieldKeysWorkOnEachLayout)
	t.Run("paging", TestPagingRepeatsButNeverQueues)
}
