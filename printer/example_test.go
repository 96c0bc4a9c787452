package printer_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"vipterm/printer"
)

// A program that receives print data by its own means can spool it and have it saved as a PDF.
func Example() {
	dir, err := os.MkdirTemp("", "invoices")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)

	settings := printer.DefaultSettings()
	settings.FileName = "{profile}"
	ended := make(chan printer.Job, 1)
	device := printer.NewDevice(printer.Config{
		Settings: settings, Profile: "Invoices", PDFDir: dir, SpoolDir: filepath.Join(dir, "spool"),
		OnJob: func(job printer.Job) {
			if job.State != printer.Receiving && job.State != printer.Delivering {
				ended <- job
			}
		},
	})
	defer device.Close()

	err = device.Write(printer.Transparent, []byte("Invoice 1\fInvoice 2\f"))
	if err == nil {
		err = device.Sync() // From here on, a crash loses nothing.
	}
	if err != nil {
		fmt.Println(err)
		return
	}
	device.Finish()

	job := <-ended
	fmt.Println(job.State, "with", job.Pages, "pages")
	for _, file := range job.Files {
		fmt.Println(filepath.Base(file))
	}
	// Output:
	// done with 2 pages
	// Invoices.pdf
}
