package app

import (
	"testing"
	"time"

	"vipterm/emulator"
	"vipterm/internal/dev/mockhost"
)

var (
	finishPrint = Key(emulator.FinishPrint)
	screenCopy  = Key(emulator.ScreenCopy)
	pause       = Key(emulator.PausePrinter)
)

func (d *fixture) hostPrints(data, response string) {
	d.t.Helper()
	d.line.Send("\x68\x01  \x02" + data + "\xff\xef")
	d.line.Expect("\x68" + response + "\xff\xef")
}

func TestJobSpansMessagesCutAtAnyByte(t *testing.T) {
	d := connectedFixture(t)
	for _, b := range []byte("\x1b[4pInvoice 7\r\n\x1b[<p\x1b[3p\x1bsHhidden\x1bsR shown\x1b[<p") {
		d.hostPrints(string(b), "\x0a")
	}
	d.do(finishPrint)
	d.prints("Invoice 7 shown")
}

func TestP200PrintsInEachMode(t *testing.T) {
	for _, introducer := range []string{"\x1bZ", "\x1bX", "\x1bY", ""} {
		d := openFixture(t, mockhost.Listen(t), "model=DKU7105")
		d.line = d.host.Accept().Negotiate("DKU7105")
		d.hostPrints(introducer+"Payslip\r\n", "\x0a")
		d.do(finishPrint)
		d.prints("Payslip")
	}
}

func TestPlainPrintKeepsWhatATeleprinterWouldShow(t *testing.T) {
	d := openFixture(t, mockhost.Listen(t), "model=VIP7760")
	d.line = d.host.Accept().Negotiate("VIP7760")
	d.hostPrints("TOTAL 100\r_____ ___\r\nrange 10~20\r\n", "\x0a")
	d.do(finishPrint)
	d.prints("TOTAL 100 range 10~20")
}

func TestJobEndsWhenIdleAndOnDisconnection(t *testing.T) {
	idle := connectedFixture(t, "printer.idle_time=100ms")
	idle.hostPrints("idle", "\x0a")
	idle.prints("idle")

	cut := connectedFixture(t, "printer.idle_time=1h")
	cut.hostPrints("cut", "\x0a")
	_ = cut.line.Close()
	cut.prints("cut")
}

func TestCloseFinishesTheOpenJob(t *testing.T) {
	d := connectedFixture(t, "printer.idle_time=1h")
	d.hostPrints("last", "\x0a")
	d.Close()
	if result, _ := d.View().Print(1); len(result.Job.Files) != 1 {
		t.Fatalf("Close returned before the job: %+v", result)
	}
	d.prints("last")
}

func TestPrinterEnquiriesAreAnsweredOnTheirFlows(t *testing.T) {
	d := connectedFixture(t)
	d.hostPrints("\x1b[9p\x1b[4pdata\x1b[<p", "\x0a\x1b[9p  OT")
	d.line.Send("\x60\x00  \x02\x1b[8p\xff\xef")
	d.line.Expect("\x60\x00  \x02\x1b[8p  OT\xff\xef")
}

func TestPrintInScreenDataIsSpooled(t *testing.T) {
	d := connectedFixture(t)
	d.line.Send("\x60\x01  \x02screen\x1b[4ppaper\x1b[<p\xff\xef")
	d.line.Expect("\x60\x0a\xff\xef")
	d.do(finishPrint)
	d.prints("paper")
	d.line.Show("\x1b[0p")
	d.prints("screen")
}

func TestSpoolThatCannotBeWrittenGivesError(t *testing.T) {
	d := connectedFixture(t)
	mend := d.blockSpool()
	d.hostPrints("first try", "\x0e")
	d.notice(Warning)
	mend()
	d.hostPrints("second try", "\x0a")
	d.do(finishPrint)
	d.prints("second try")
}

func TestPausedPrinterTakesItsRequestOnResuming(t *testing.T) {
	d := connectedFixture(t)
	d.do(pause)
	d.line.Send("\x68\x01  \x02held\xff\xef\x68\x01  \x02second\xff\xef")
	d.line.Show("the screen goes on")
	d.do(Key(emulator.ResumePrinter), finishPrint)
	d.line.Expect("\x68\x0a\xff\xef\x68\x22\xff\xef")
	d.prints("held")
}

func TestAbortBetweenMessagesIsToldToTheHost(t *testing.T) {
	d := connectedFixture(t, "printer.idle_time=1h")
	d.hostPrints("unwanted", "\x0a")
	d.do(Key(emulator.AbortPrint))
	mentions(t, d.notice(JobEnded).Err, "aborted")
	d.hostPrints("more of it", "\x16")
	d.hostPrints("next job", "\x0a")
	d.do(finishPrint)
	d.prints("next job")
}

func TestScreenCopyIsOfTheScreenAtTheKeyAndHidesThePassword(t *testing.T) {
	d := formFixture(t)
	d.do(Text("clerk\tsesame"), screenCopy)
	d.line.Expect("\x69\x41\xff\xef")
	d.line.Show("\x1b[l\x1b`later")
	d.do(screenCopy)
	d.line.Send("\x69\x47\xff\xef")
	d.line.Expect("\x69\x0a\xff\xef\x69\x41\xff\xef")
	d.prints("User clerk Password Desk")
	d.line.Send("\x69\x47\xff\xef")
	d.line.Expect("\x69\x0a\xff\xef")
	d.prints("later")
}

func TestRefusedScreenCopyCanBeSavedAnyway(t *testing.T) {
	for response, want := range map[string]string{
		"\x0e": "ERROR", "\x0e\x01": "printer is busy", "\x12": "printer is busy", "\x1a": "purged", "\x1e": "NOT-AVAILABLE",
	} {
		d := formFixture(t)
		d.do(screenCopy)
		d.line.Expect("\x69\x41\xff\xef")
		d.line.Send("\x69" + response + "\xff\xef")
		refused := d.notice(CopyRefused)
		mentions(t, refused.Err, want)
		d.SavePDF(refused.Screen)
		d.prints("User Password Desk")
		d.line.Sync()
	}
}

func TestUnansweredScreenCopyTimesOut(t *testing.T) {
	d := formFixture(t)
	var limit time.Duration
	var timeOut func()
	<-d.post(func() { d.engine.after = func(delay time.Duration, run func()) { limit, timeOut = delay, run } })
	d.do(screenCopy)
	d.line.Expect("\x69\x41\xff\xef")
	if limit != 5*time.Second {
		t.Fatalf("the server has %v to answer", limit)
	}
	d.post(timeOut)
	mentions(t, d.notice(CopyRefused).Err, "did not answer")
	d.do(screenCopy) // no second request may go while the first is open
	d.notice(CopyRefused)
	d.line.Send("\x69\x47\xff\xef")
	d.line.Expect("\x69\x16\xff\xef")
}

func TestScreenCopyWorksWhenDisconnected(t *testing.T) {
	d := formFixture(t)
	d.do(screenCopy)
	d.line.Expect("\x69\x41\xff\xef")
	_ = d.line.Close()
	d.prints("User Password Desk")
	d.awaitEnd()
	d.do(screenCopy)
	d.prints("User Password Desk")
}
