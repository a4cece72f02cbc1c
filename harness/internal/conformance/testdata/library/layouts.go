package library

import (
	"fmt"
	"io"
	"time"
)

func init() { Samples["layouts"] = layouts }

func layouts(w io.Writer) {
	t := time.Date(2024, time.February, 29, 23, 59, 1, 5e8, time.UTC)
	for _, layout := range []string{"", time.Kitchen, time.RFC3339Nano, time.StampMilli} {
		fmt.Fprintf(w, "%q %q\n", t.AppendFormat(nil, layout), t.AppendFormat([]byte("at "), layout))
	}
	var buffer [8]byte
	t.AppendFormat(buffer[:0], time.TimeOnly)
	fmt.Fprintf(w, "%q\n", buffer[:])
}
