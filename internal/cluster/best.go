package cluster

import (
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/nats-io/nats.go/jetstream"
)

// bestRecord names the job's best solution. The file lies in parts under an ID of its own, which are written first
// and never change, so one compare and swap of this record replaces a solution of any size.
type bestRecord struct {
	ID     string `json:"id"`
	Member string `json:"member"`
	Score  []int  `json:"score"`
	Size   int    `json:"size"`
	SHA256 string `json:"sha256"`
}

// damage says what is wrong with something that came from the server.
type damage struct{ error }

// errReplaced means that a better solution came while this one was being read.
var errReplaced = errors.New("the best solution keeps being replaced")

// validID keeps wildcards out of the keys of parts.
var validID = regexp.MustCompile(`^[A-Z0-9]{1,64}$`)

func (b bestRecord) part(n int) string { return fmt.Sprintf("%s%s.%d", partPrefix, b.ID, n) }

func checksum(file []byte) string { return fmt.Sprintf("%x", sha256.Sum256(file)) }

// upload stores a file, and returns the record that would make it the best.
func (j *Job) upload(file []byte, score []int) (bestRecord, error) {
	const largestPart = 512 << 10 // so that others' small messages do not wait long behind one
	best := bestRecord{ID: rand.Text(), Member: j.id, Score: score, Size: len(file), SHA256: checksum(file)}
	n := 0
	// The server's limit also counts the headers of its reply.
	for part := range slices.Chunk(file, max(1, min(largestPart, int(j.conn.MaxPayload()/2)))) {
		if err := j.put(best.part(n), part); err != nil {
			j.discard(best)
			return bestRecord{}, err
		}
		n++
	}
	return best, nil
}

// download returns the file of the record that the best key had at a revision.
func (j *Job) download(best bestRecord, revision uint64, largest int) ([]byte, error) {
	switch {
	case !validID.MatchString(best.ID) || best.Size <= 0:
		return nil, damage{errors.New("its record is damaged")}
	case best.Size > largest:
		return nil, damage{fmt.Errorf("it has %d bytes, which is more than any solution can have", best.Size)}
	}
	var file []byte
	for n := 0; len(file) < best.Size; n++ {
		part, err := j.get(best.part(n))
		if err != nil {
			return nil, err
		}
		if len(part.value) == 0 {
			return nil, j.whyMissing(revision)
		}
		file = append(file, part.value...)
	}
	if len(file) != best.Size || checksum(file) != best.SHA256 {
		return nil, damage{errors.New("it is damaged: its checksum is wrong")}
	}
	return file, nil
}

func (j *Job) whyMissing(revision uint64) error {
	switch now, err := j.get(bestKey); {
	case err != nil:
		return err
	case now.revision != revision:
		return errReplaced
	}
	return damage{errors.New("it is damaged: a part is missing")}
}

// discard frees the parts of a file that is not the best. If it fails, they stay until the job is deleted.
func (j *Job) discard(best bestRecord) {
	if !validID.MatchString(best.ID) {
		return
	}
	ctx := j.link.Load().ctx
	if j.stream == nil {
		stream, err := j.js.Stream(ctx, "KV_"+j.bucketName())
		if err != nil {
			return
		}
		j.stream = stream
	}
	_ = j.stream.Purge(ctx, jetstream.WithPurgeSubject("$KV."+j.bucketName()+"."+partPrefix+best.ID+".*"))
}

// rereading runs read again for as long as better solutions overtake it, within reason.
func rereading(read func() error) (err error) {
	const attempts = 20
	for range attempts {
		err = read()
		if !errors.Is(err, errReplaced) {
			break
		}
	}
	return err
}
