package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
)

const barWidth = 30

// progressBar redraws one line of a terminal. In a file or pipe it writes a
// line at each tenth of several records. Several goroutines may use it.
type progressBar struct {
	mutex    sync.Mutex
	out      io.Writer
	terminal bool
	line     string // as last drawn
	tenths   int
}

func newProgressBar(out io.Writer) *progressBar {
	bar := &progressBar{out: out}
	if file, ok := out.(*os.File); ok {
		info, err := file.Stat()
		bar.terminal = err == nil && info.Mode()&os.ModeCharDevice != 0
	}
	return bar
}

func (b *progressBar) show(fraction float64, done, total int) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	filled := min(max(int(fraction*barWidth), 0), barWidth)
	line := fmt.Sprintf("[%s%s] %3.0f%%  %d of %d", strings.Repeat("#", filled), strings.Repeat(" ", barWidth-filled),
		100*fraction, done, total)
	switch tenths := 10 * done / total; {
	case b.terminal && line != b.line:
		fmt.Fprint(b.out, "\r", line)
		b.line = line
	case !b.terminal && total > 1 && tenths > b.tenths:
		fmt.Fprintln(b.out, line)
		b.tenths = tenths
	}
}

// interrupt removes the bar and lets write use the terminal.
func (b *progressBar) interrupt(write func()) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.line != "" {
		fmt.Fprint(b.out, "\r", strings.Repeat(" ", len(b.line)), "\r")
		b.line = ""
	}
	write()
}

func (b *progressBar) clear() { b.interrupt(func() {}) }
