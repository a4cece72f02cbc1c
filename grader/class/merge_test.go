package class_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/class"
	"turnstile/grader/report"
)

var three = work("ann").Under("ann/").With(work("bo").Under("bo/"), work("cy").Under("cy/"))

// shardOf returns the JSON report of a shard.
func shardOf(t *testing.T, download files, which, grading string) string {
	shard, err := class.ParseShard(which)
	require.NoError(t, err)
	shard.Grading = grading
	taken := open(t, download.Write(t)).Take(shard)
	r, err := report.New(report.Heading{Shard: shard}, len(taken))
	require.NoError(t, err)
	defer r.Close()
	for i, s := range taken {
		require.NoError(t, r.Set(i, report.Submission{ID: s.ID}))
	}
	var text strings.Builder
	require.NoError(t, r.WriteJSON(&text))
	return text.String()
}

func merge(t *testing.T, shards ...string) (ids []string, err error) {
	var paths []string
	for i, shard := range shards {
		name := fmt.Sprint(i, ".json")
		paths = append(paths, filepath.Join(files{name: shard}.Write(t), name))
	}
	r, err := class.Merge(paths)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	assert.Nil(t, r.Shard)
	return ids, r.Each(func(s report.Submission) error { ids = append(ids, s.ID); return nil })
}

func TestShardsMergeInAnyOrderEvenIfSomeAreEmpty(t *testing.T) {
	for n := 1; n <= 5; n++ {
		var shards []string
		for i := n; i > 0; i-- {
			shards = append(shards, shardOf(t, three, fmt.Sprint(i, "/", n), ""))
		}
		ids, err := merge(t, shards...)
		require.NoError(t, err)
		assert.Equal(t, []string{"ann", "bo", "cy"}, ids)
	}
}

func TestAMergeRefusesWhatDoesNotBelongTogether(t *testing.T) {
	first, second := shardOf(t, three, "1/2", ""), shardOf(t, three, "2/2", "")
	for want, shards := range map[string][]string{
		"missing shards: 2/2":         {first},
		"shard 1/2 again":             {first, first, second},
		"one of 3 shards":             {first, shardOf(t, three, "2/3", "")},
		"the class has changed":       {first, shardOf(t, three.With(work("ann again").Under("ann/")), "2/2", "")},
		"another kit, course or flag": {first, shardOf(t, three, "2/2", "other")},
		"not a whole JSON report":     {first, second[:len(second)-4]},
		"not a shard":                 {`{"version": 1, "submissions": []}`},
		"version 2 is newer":          {`{"version": 2, "submissions": {}}`},
		"cannot hold 1":               {strings.Replace(second, `"index":2`, `"index":1`, 1)},
	} {
		_, err := merge(t, shards...)
		assert.ErrorContains(t, err, want)
	}
	for _, text := range []string{"0/2", "3/2", "2", "a/b", "1/0", "-1/2"} {
		_, err := class.ParseShard(text)
		assert.Error(t, err, text)
	}
}
