package cluster

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
)

// errAddress does not repeat the address, since there is no telling which part of a broken one is the password.
var errAddress = errors.New("the server's address is not of the form nats://HOST:PORT or nats://USER:PASSWORD@HOST:PORT; " +
	"in a password, write each character but letters and digits as %XX, or use NATS_USER and NATS_PASSWORD")

// withoutSecrets checks a list of addresses, and returns it as it may be shown.
func withoutSecrets(servers string) (string, error) {
	var shown []string
	for address := range strings.SplitSeq(servers, ",") {
		address = strings.TrimSpace(address)
		// With a password about, a piece without a scheme is likely to be its tail.
		if !strings.Contains(address, "://") && !strings.Contains(servers, "@") {
			address = "nats://" + address
		}
		u, err := url.Parse(address)
		if err != nil || u.Hostname() == "" || !slices.Contains([]string{"nats", "tls", "ws", "wss"}, u.Scheme) ||
			strings.Trim(u.Path, "/") != "" || strings.ContainsAny(address, "?#") {
			return "", errAddress
		}
		shown = append(shown, u.Scheme+"://"+u.Host)
	}
	return strings.Join(shown, ","), nil
}

// credentials returns the options that the environment asks for, under the names that the nats command uses.
func credentials() ([]nats.Option, error) {
	var options []nats.Option
	if user := os.Getenv("NATS_USER"); user != "" {
		options = append(options, nats.UserInfo(user, os.Getenv("NATS_PASSWORD")))
	}
	if token := os.Getenv("NATS_TOKEN"); token != "" {
		options = append(options, nats.Token(token))
	}
	// Someone may have put the secret itself where its file's name belongs, so no message may show that name.
	for _, name := range []string{"NATS_CREDS", "NATS_NKEY", "NATS_CA", "NATS_CERT", "NATS_KEY"} {
		path := os.Getenv(name)
		if _, err := os.Stat(path); path != "" && err != nil {
			return nil, fmt.Errorf("%s must name a file: %w", name, errors.Unwrap(err))
		}
	}
	if file := os.Getenv("NATS_CREDS"); file != "" {
		options = append(options, nats.UserCredentials(file))
	}
	if file := os.Getenv("NATS_NKEY"); file != "" {
		option, err := nats.NkeyOptionFromSeed(file)
		if err != nil {
			return nil, fmt.Errorf("NATS_NKEY: %w", err)
		}
		options = append(options, option)
	}
	if file := os.Getenv("NATS_CA"); file != "" {
		options = append(options, nats.RootCAs(file))
	}
	switch cert, key := os.Getenv("NATS_CERT"), os.Getenv("NATS_KEY"); {
	case cert != "" && key != "":
		options = append(options, nats.ClientCert(cert, key))
	case cert != "" || key != "":
		return nil, errors.New("NATS_CERT and NATS_KEY go together; set both or neither")
	}
	return options, nil
}

// link is the life of one socket. The client would wait in vain for the answers that are lost with it.
type link struct {
	ctx context.Context
	cut context.CancelFunc
}

func newLink() *link {
	ctx, cut := context.WithCancel(context.Background())
	return &link{ctx, cut}
}

// connect makes a connection that tries for ever to come back once it is lost.
func (j *Job) connect(servers string) (*nats.Conn, error) {
	const retry = 250 * time.Millisecond
	secrets, err := credentials()
	if err != nil {
		return nil, err
	}
	j.link.Store(newLink())
	options := []nats.Option{
		nats.Name("lslua " + j.id), nats.Timeout(requestTime), nats.PingInterval(requestTime), nats.FlusherTimeout(requestTime),
		nats.MaxReconnects(-1), nats.ReconnectWait(retry), nats.ReconnectJitter(retry, retry), nats.IgnoreAuthErrorAbort(),
		nats.ReconnectBufSize(-1), // a request fails at once while the server is away, and is not sent when it is stale
		nats.NoCallbacksAfterClientClose(),
		nats.DisconnectErrHandler(func(*nats.Conn, error) {
			j.detach()
			j.link.Swap(newLink()).cut()
			j.tell("lost the server at %s; the search goes on, and will catch up when it is back", j.server)
		}),
		nats.ReconnectHandler(func(*nats.Conn) { j.tell("the server at %s is back", j.server) }),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { j.warn("%s: %v", j.server, err) }),
	}
	conn, err := nats.Connect(servers, slices.Concat(options, secrets, j.options.Connect)...)
	switch {
	case err == nil:
		return conn, nil
	case strings.Contains(strings.ToLower(err.Error()), "authorization"):
		return nil, fmt.Errorf("the NATS server at %s refuses the login; check NATS_USER and NATS_PASSWORD, NATS_TOKEN, NATS_NKEY or NATS_CREDS", j.server)
	case strings.Contains(err.Error(), "tls") || strings.Contains(err.Error(), "certificate"):
		return nil, fmt.Errorf("cannot reach the NATS server at %s: %w; check NATS_CA, NATS_CERT and NATS_KEY", j.server, err)
	}
	return nil, fmt.Errorf("cannot reach a NATS server at %s: %w; check the address, or start one with nats-server -js", j.server, err)
}
