// Package natstest runs a real nats-server on loopback, for tests and measurements.
package natstest

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// Server is a process that can be killed, and started again on the same port and files.
type Server struct {
	// URL is where it listens.
	URL string

	binary, dir, port string
	process           *exec.Cmd
}

// ErrMissing means that nats-server is not installed.
var ErrMissing = errors.New("nats-server is not installed; on Debian, apt-get install nats-server")

// New starts the nats-server of the PATH, or else Debian's, with JetStream and some more lines of configuration.
// It keeps its files in dir.
func New(dir string, config ...string) (*Server, error) {
	binary, err := exec.LookPath("nats-server")
	if err != nil {
		binary, err = exec.LookPath("/usr/sbin/nats-server")
	}
	if err != nil {
		return nil, ErrMissing
	}
	s := &Server{binary: binary, dir: dir, port: "-1"} // which asks for any free one
	if len(config) == 0 || !strings.HasPrefix(config[0], "jetstream") {
		config = append([]string{fmt.Sprintf("jetstream { store_dir: %q }", s.store())}, config...)
	}
	if err := os.WriteFile(s.configFile(), []byte(strings.Join(config, "\n")+"\n"), 0o600); err != nil {
		return nil, err
	}
	return s, s.Start()
}

// For is [New] for a test, which ends the server. Without nats-server the test is skipped, or fails if CI is set.
func For(t testing.TB, config ...string) *Server {
	t.Helper()
	s, err := New(t.TempDir(), config...)
	switch {
	case errors.Is(err, ErrMissing) && os.Getenv("CI") == "":
		t.Skip(err)
	case err != nil:
		t.Fatal(err)
	}
	t.Cleanup(s.Kill)
	return s
}

func (s *Server) store() string      { return filepath.Join(s.dir, "store") }
func (s *Server) configFile() string { return filepath.Join(s.dir, "server.conf") }

// Start returns once the server takes clients.
func (s *Server) Start() error {
	process := exec.Command(s.binary, "-c", s.configFile(), "-a", "127.0.0.1", "-p", s.port)
	log, err := process.StderrPipe()
	if err != nil {
		return err
	}
	if err := process.Start(); err != nil {
		return err
	}
	s.process = process
	defer time.AfterFunc(time.Minute, func() { _ = process.Process.Kill() }).Stop()
	var said strings.Builder
	for lines := bufio.NewScanner(log); lines.Scan(); {
		fmt.Fprintln(&said, lines.Text())
		if _, address, found := strings.Cut(lines.Text(), "Listening for client connections on "); found {
			_, s.port, _ = net.SplitHostPort(address)
			s.URL = "nats://" + address
		}
		if strings.Contains(lines.Text(), "Server is ready") {
			go func() { _, _ = io.Copy(io.Discard, log) }()
			return nil
		}
	}
	s.Kill()
	return fmt.Errorf("nats-server did not start:\n%s", &said)
}

// Kill ends the server as a crash would.
func (s *Server) Kill() {
	if s.process != nil {
		_ = s.process.Process.Kill() // it may have ended by itself
		_ = s.process.Wait()
		s.process = nil
	}
}

// Wipe removes what a server that is not running has stored.
func (s *Server) Wipe() error { return os.RemoveAll(s.store()) }
