package cmdline

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// Interruptible returns a context that Ctrl-C or SIGTERM cancels. The next such signal ends the program at once.
func Interruptible(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	// Some wrappers, such as timeout, send one signal twice.
	context.AfterFunc(ctx, func() { time.AfterFunc(250*time.Millisecond, stop) })
	return ctx, stop
}
