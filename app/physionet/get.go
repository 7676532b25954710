package physionet

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"time"
)

const (
	// defaultPatience is how long a server may send nothing.
	defaultPatience = time.Minute
	// The largest real ones are PTB-XL's manifest of 9 MB, and signal files of some tens of MB.
	largestManifest, largestFile = 64 << 20, 1 << 30
)

// server is the folder of one database on PhysioNet or a mirror.
type server struct {
	folder   *url.URL
	patience time.Duration
}

func newServer(address string, d Database) (server, error) {
	base, err := url.Parse(address)
	if err != nil || (base.Scheme != "https" && base.Scheme != "http") || base.Host == "" {
		return server{}, fmt.Errorf("%q is no web address: it must begin with https:// or http://", address)
	}
	return server{folder: base.JoinPath(d.Path), patience: defaultPatience}, nil
}

// get copies a file of at most limit bytes to dst, and reports the share received when the server states a size.
func (s server) get(ctx context.Context, name string, dst io.Writer, limit int64, progress func(float64)) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	watchdog := time.AfterFunc(s.patience, func() { cancel(fmt.Errorf("the server sent nothing for %g s", s.patience.Seconds())) })
	defer watchdog.Stop()

	address := s.folder.JoinPath(name)
	failed := func(err error) error {
		if urlErr, ok := errors.AsType[*url.Error](err); ok {
			err = urlErr.Err // it repeats the address
		}
		if ctx.Err() != nil {
			err = context.Cause(ctx)
		}
		return &downloadError{address: address.Redacted(), cause: err}
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address.String(), nil)
	if err != nil {
		return failed(err)
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return failed(err)
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return failed(fmt.Errorf("the server answered %s", response.Status))
	}
	buffer := make([]byte, 32<<10)
	for received := int64(0); ; {
		n, readErr := response.Body.Read(buffer)
		watchdog.Reset(s.patience)
		if received += int64(n); received > limit {
			return failed(fmt.Errorf("it is larger than %d MB", limit>>20))
		}
		if _, err := dst.Write(buffer[:n]); err != nil {
			return err
		}
		if response.ContentLength > 0 {
			progress(float64(received) / float64(response.ContentLength))
		}
		switch {
		case errors.Is(readErr, io.EOF):
			return nil
		case errors.Is(readErr, io.ErrUnexpectedEOF):
			return failed(errors.New("the connection closed before the end of the file"))
		case readErr != nil:
			return failed(readErr)
		}
	}
}

// downloadError is a fault of the server or the network, as opposed to one of the disk.
type downloadError struct {
	address string
	cause   error
}

func (e *downloadError) Error() string {
	return fmt.Sprintf("cannot download %s: %v", e.address, e.cause)
}

func (e *downloadError) Unwrap() error { return e.cause }
