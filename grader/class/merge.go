package class

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"turnstile/grader/report"
	"turnstile/grader/version"
)

// Merge joins the reports of all the shards of a class, which are in the files at paths.
func Merge(paths []string) (*report.Report, error) {
	m := merger{files: map[int]string{}}
	if err := m.addAll(paths); err != nil {
		if m.whole != nil {
			m.whole.Close()
		}
		return nil, err
	}
	return m.whole, nil
}

// merger builds the report on a whole class from its shards.
type merger struct {
	whole *report.Report // nil until a shard has been added
	first report.Shard   // the one that was added first, with which the others must agree
	files map[int]string // the paths of those added, by their index
}

func (m *merger) addAll(paths []string) error {
	for _, path := range paths {
		p, err := readShard(path)
		if err == nil {
			err = m.add(path, p)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
	}
	var missing []string
	for i := 1; i <= m.first.Count; i++ {
		if m.files[i] == "" {
			missing = append(missing, fmt.Sprintf("%d/%d", i, m.first.Count))
		}
	}
	if len(missing) > 0 {
		return fmt.Errorf("missing shards: %s", strings.Join(missing, ", "))
	}
	return nil
}

func readShard(path string) (report.Stored, error) {
	const largestClass = 1_000_000 // so that a damaged count cannot take all memory
	p, err := report.Read(path)
	switch s := p.Shard; {
	case err != nil:
		return p, err
	case s == nil:
		return p, errors.New("not a shard: make one with grade class PATH --shard i/n --json")
	case s.Index < 1 || s.Index > s.Count || s.Count > maxShards || s.Total > largestClass || s.Total < 0:
		return p, fmt.Errorf("there is no shard %d/%d of %d submissions", s.Index, s.Count, s.Total)
	case len(p.Submissions) != (s.Total+s.Count-s.Index)/s.Count: // its share when they are dealt out in turn
		return p, fmt.Errorf("shard %d/%d of %d submissions cannot hold %d", s.Index, s.Count, s.Total, len(p.Submissions))
	}
	return p, nil
}

func (m *merger) add(path string, p report.Stored) (err error) {
	shard := *p.Shard
	if m.whole == nil {
		m.first = shard
		p.Shard = nil // the rest of its heading becomes that of the whole
		p.Kit = cmp.Or(p.Kit, version.Unknown)
		if m.whole, err = report.New(p.Heading, shard.Total); err != nil {
			return err
		}
	}
	switch other := m.files[m.first.Index]; {
	case shard.Count != m.first.Count:
		return fmt.Errorf("one of %d shards, but %s is one of %d", shard.Count, other, m.first.Count)
	case shard.Class != m.first.Class || shard.Total != m.first.Total:
		return fmt.Errorf("a shard of other submissions than %s: the class has changed in between", other)
	case shard.Grading != m.first.Grading || p.Hidden != m.whole.Hidden:
		return fmt.Errorf("graded with another kit, course or flags than %s", other)
	case m.files[shard.Index] != "":
		return fmt.Errorf("shard %d/%d again, after %s", shard.Index, shard.Count, m.files[shard.Index])
	}
	m.files[shard.Index] = path
	for k, s := range p.Submissions {
		if err := m.whole.Set(shard.Place(k), s); err != nil {
			return err
		}
	}
	return nil
}
