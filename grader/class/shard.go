package class

import (
	"crypto/sha256"
	"fmt"
	"strconv"
	"strings"

	"turnstile/grader/report"
	"turnstile/grader/submission"
)

const maxShards = 10_000

// ParseShard reads "2/4" as the second shard of four.
func ParseShard(text string) (*report.Shard, error) {
	first, second, _ := strings.Cut(text, "/")
	index, _ := strconv.Atoi(first)
	count, _ := strconv.Atoi(second)
	if index < 1 || index > count || count > maxShards {
		return nil, fmt.Errorf("%q is no shard: write i/n with i from 1 to n, such as 2/4", text)
	}
	return &report.Shard{Index: index, Count: count}, nil
}

// Take returns the submissions of a shard, and fills in what the shard must say about the class.
// They are dealt out in turn, so that the shards come out even. Every submission of the class is read,
// for the digest by which a merge knows that all shards saw the same class.
func (c *Class) Take(shard *report.Shard) []submission.Source {
	var taken []submission.Source
	hash := sha256.New()
	for i, source := range c.Submissions {
		if i%shard.Count == shard.Index-1 {
			taken = append(taken, source)
		}
		fmt.Fprintf(hash, "%q\n", source.ID)
		sub := source.Read(c.exercises)
		for _, name := range c.exercises {
			files, err := sub.Files(name)
			fmt.Fprintln(hash, submission.Digest(files), err != nil)
		}
	}
	shard.Total, shard.Class = len(c.Submissions), fmt.Sprintf("%x", hash.Sum(nil))
	return taken
}
