package play_test

import (
	"context"
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/play"
	"turnstile/harness"
)

func serve(t *testing.T) *url.URL {
	subject, err := harness.LoadProgram(harness.Files{"main.go": []byte("package main\n\nfunc main() { <-make(chan int) }\n")})
	require.NoError(t, err)
	server, err := play.Listen(0, "<b>main.go", []*harness.Game{subject.Play(0)}, 0)
	require.NoError(t, err)
	ctx, stop := context.WithCancel(context.Background())
	ended := make(chan error)
	go func() { ended <- server.Serve(ctx) }()
	t.Cleanup(func() {
		stop()
		assert.NoError(t, <-ended)
	})
	address, err := url.Parse(server.URL())
	require.NoError(t, err)
	return address
}

// send makes a request of the server at address, whatever the headers claim. With a body, it is a POST.
func send(t *testing.T, address *url.URL, path, body string, headers ...string) (status int, reply string) {
	method := http.MethodGet
	if body != "" {
		method = http.MethodPost
	}
	request, err := http.NewRequestWithContext(t.Context(), method, address.String()+path, strings.NewReader(body))
	require.NoError(t, err)
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	request.Host = request.Header.Get("Host")
	client := http.Client{Transport: &http.Transport{DisableKeepAlives: true}} // which uses no proxy
	response, err := client.Do(request)
	require.NoError(t, err)
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	return response.StatusCode, string(text)
}

func TestAnswersOnlyItsOwnPage(t *testing.T) {
	address := serve(t)
	assert.Equal(t, "127.0.0.1", address.Hostname())
	for name, c := range map[string]struct {
		headers []string
		want    int
	}{
		"typed in":       {[]string{"Sec-Fetch-Site", "none"}, http.StatusOK},
		"its own page":   {[]string{"Origin", "http://" + address.Host, "Sec-Fetch-Site", "same-origin"}, http.StatusOK},
		"localhost":      {[]string{"Host", "localhost:" + address.Port()}, http.StatusOK},
		"another host":   {[]string{"Host", "other.invalid:" + address.Port()}, http.StatusForbidden},
		"another origin": {[]string{"Origin", "http://other.invalid"}, http.StatusForbidden},
		"another port":   {[]string{"Origin", "http://127.0.0.1:1"}, http.StatusForbidden},
		"a file":         {[]string{"Origin", "null"}, http.StatusForbidden},
		"another site":   {[]string{"Sec-Fetch-Site", "cross-site"}, http.StatusForbidden},
	} {
		for path, body := range map[string]string{"": "", "position": "{}"} {
			status, reply := send(t, address, path, body, c.headers...)
			assert.Equal(t, c.want, status, "%s: /%s", name, path)
			assert.Equal(t, c.want == http.StatusOK, strings.Contains(reply, "main.go"), name)
			assert.NotContains(t, reply, "<b>main.go")
		}
	}
}

func TestRefusesBadQuestions(t *testing.T) {
	address := serve(t)
	for body, want := range map[string]string{
		`{`:                              "cannot be read",
		`{"game": 1}`:                    "There is no game 1",
		`{"game": -1}`:                   "There is no game -1",
		`{"moves": [{"Goroutine": 7}]}`:  "no such schedule",
		`{"moves": [{"Goroutine": -1}]}`: "no such schedule",
		`{"moves": [{"Choice": 99999}]}`: "no such schedule",
		`{"moves": [` + strings.Repeat("{},", 30_000) + `{}]}`: "at most 20000 moves",
	} {
		for _, path := range []string{"position", "way"} {
			status, reply := send(t, address, path, body)
			assert.Equal(t, http.StatusBadRequest, status, want)
			assert.Contains(t, reply, want)
		}
	}
}
