package cluster

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nkeys"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/internal/natstest"
)

func TestAddressesAreShownWithoutSecrets(t *testing.T) {
	for address, want := range map[string]string{
		"head:4222":                              "nats://head:4222",
		"nats://ann:s3cret@head:4222":            "nats://head:4222",
		"tls://s3cret@[::1]:4222/":               "tls://[::1]:4222",
		"nats://ann:s3%2Fcret@a, nats://x:y@b:1": "nats://a,nats://b:1",
	} {
		shown, err := withoutSecrets(address)
		require.NoError(t, err, address)
		assert.Equal(t, want, shown)
	}
	for _, address := range []string{
		"", " ", "a,", "http://head", "ann:s3cret@head", "nats://ann:s3cret", "nats://ann:s3 cret%@head",
		"nats://ann:12,34@head", "nats://ann:12/34@head", "nats://ann:12#34@head", "nats://ann:12?34@head",
	} {
		_, err := withoutSecrets(address)
		assert.Equal(t, errAddress, err, address)
	}
}

func openError(t *testing.T, url, name string) string {
	t.Helper()
	job, err := Open(url, name, Options{})
	if err == nil {
		job.Close()
		return ""
	}
	assert.NotContains(t, err.Error(), "s3cret")
	return err.Error()
}

func withLogin(url, login string) string { return strings.Replace(url, "://", "://"+login+"@", 1) }

func TestAServerThatCannotServeIsAClearError(t *testing.T) {
	t.Parallel()
	server := natstest.For(t, "jetstream: disabled")
	url := withLogin(server.URL, "ann:s3cret")
	assert.Contains(t, openError(t, url, "test"), "runs without JetStream")
	assert.Contains(t, openError(t, server.URL, url), "a job's name must be")
	server.Kill()
	assert.Contains(t, openError(t, url, "test"), "cannot reach a NATS server at "+server.URL)
}

func writeFile(t *testing.T, data []byte) string {
	path := filepath.Join(t.TempDir(), "file")
	require.NoError(t, os.WriteFile(path, data, 0o600))
	return path
}

func TestCredentials(t *testing.T) {
	pair, err := nkeys.CreateUser()
	require.NoError(t, err)
	public, _ := pair.PublicKey()
	seed, _ := pair.Seed()
	url := natstest.For(t, fmt.Sprintf(`authorization { users: [{user: ann, password: s3cret}, {nkey: %s}] }`, public)).URL
	assert.Contains(t, openError(t, url, "test"), "refuses the login")
	assert.Contains(t, openError(t, withLogin(url, "bob:s3cret"), "test"), "refuses the login")
	assert.Empty(t, openError(t, withLogin(url, "ann:s3cret"), "test"))
	t.Run("password", func(t *testing.T) {
		t.Setenv("NATS_USER", "ann")
		t.Setenv("NATS_PASSWORD", "s3cret")
		assert.Empty(t, openError(t, url, "test"))
	})
	t.Run("nkey", func(t *testing.T) {
		t.Setenv("NATS_NKEY", writeFile(t, seed))
		assert.Empty(t, openError(t, url, "test"))
		t.Setenv("NATS_NKEY", "s3cret")
		assert.Contains(t, openError(t, url, "test"), "NATS_NKEY must name a file")
	})
	t.Run("token", func(t *testing.T) {
		url := natstest.For(t, `authorization { token: s3cret }`).URL
		assert.Contains(t, openError(t, url, "test"), "refuses the login")
		t.Setenv("NATS_TOKEN", "s3cret")
		assert.Empty(t, openError(t, url, "test"))
	})
}

// One certificate serves as the authority's, the server's and the client's.
func TestTLS(t *testing.T) {
	public, private, err := ed25519.GenerateKey(nil)
	require.NoError(t, err)
	template := &x509.Certificate{
		NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}, IsCA: true, BasicConstraintsValid: true,
	}
	signed, err := x509.CreateCertificate(rand.Reader, template, template, public, private)
	require.NoError(t, err)
	secret, err := x509.MarshalPKCS8PrivateKey(private)
	require.NoError(t, err)
	cert := writeFile(t, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: signed}))
	key := writeFile(t, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: secret}))
	url := natstest.For(t, fmt.Sprintf("tls { cert_file: %q, key_file: %q, ca_file: %[1]q, verify: true, timeout: 30 }", cert, key)).URL
	url = strings.Replace(url, "nats://", "tls://", 1)

	assert.Contains(t, openError(t, url, "test"), "check NATS_CA")
	t.Setenv("NATS_CA", cert)
	assert.NotEmpty(t, openError(t, url, "test"), "the server wants a certificate too")
	t.Setenv("NATS_CERT", cert)
	assert.Contains(t, openError(t, url, "test"), "go together")
	t.Setenv("NATS_KEY", key)
	connect(t, url).play(t, 500).leaves(t, 500)
	assert.Equal(t, 500, connect(t, url).cost())
}
