// Package play serves the page on which a person schedules their own code.
//
// The server listens on the loopback interface only. Any web page that the same person has open could
// still send it requests, or rebind a name of its own to this address and read the answers, which hold
// the source. So it refuses every host name but its own, and every request from another origin.
package play

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/http"
	"strconv"
	"time"

	"turnstile/grader/page"
	"turnstile/harness"
)

// Server serves the games of one exercise or program.
type Server struct {
	board    page.Board
	games    []*harness.Game
	listener net.Listener
	port     string
}

// Listen opens a port on the loopback interface: the given one, or any if that is 0. The page begins with
// the game whose index is first.
func Listen(port int, subject string, games []*harness.Game, first int) (*Server, error) {
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port)))
	if err != nil {
		return nil, err
	}
	s := &Server{board: page.Board{Subject: subject, First: first}, games: games, listener: listener}
	for _, game := range games {
		s.board.Games = append(s.board.Games, game.Title())
	}
	_, s.port, err = net.SplitHostPort(listener.Addr().String())
	return s, err
}

// URL returns the address of the page.
func (s *Server) URL() string { return "http://" + s.listener.Addr().String() + "/" }

// Serve answers requests until ctx ends.
func (s *Server) Serve(ctx context.Context) error {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", s.writePage)
	mux.Handle("POST /opening", answer(s, opening))
	mux.Handle("POST /position", answer(s, position))
	mux.Handle("POST /way", answer(s, func(ctx context.Context, game *harness.Game, moves []harness.Move) (harness.Way, error) {
		return game.Way(ctx, moves)
	}))
	server := &http.Server{Handler: s.guard(mux), ReadHeaderTimeout: 10 * time.Second}
	stop := context.AfterFunc(ctx, func() { _ = server.Close() })
	defer stop()
	if err := server.Serve(s.listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

// guard lets through only what the page itself sends, and what is typed into the address bar.
func (s *Server) guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		origin, site := r.Header.Get("Origin"), r.Header.Get("Sec-Fetch-Site")
		switch {
		case r.Host != "127.0.0.1:"+s.port && r.Host != "localhost:"+s.port:
			http.Error(w, "This server answers only as "+s.URL(), http.StatusForbidden)
		case origin != "" && origin != "http://"+r.Host, site != "" && site != "none" && site != "same-origin":
			http.Error(w, "This server does not answer other sites. Paste "+s.URL()+" into the address bar.", http.StatusForbidden)
		default:
			w.Header().Set("Content-Security-Policy", "frame-ancestors 'none'")
			w.Header().Set("X-Content-Type-Options", "nosniff")
			w.Header().Set("Cache-Control", "no-store")
			next.ServeHTTP(w, r)
		}
	})
}

func (s *Server) writePage(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	if err := s.board.Write(w); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
	}
}

// question is what the page sends: a game, and the schedule so far.
type question struct {
	Game  int
	Moves []harness.Move
}

// maxQuestion is the size of the largest request, in bytes. It has room for the longest schedule.
const maxQuestion = 1 << 20

// answer makes a handler of a function that answers a question.
func answer[T any](s *Server, ask func(context.Context, *harness.Game, []harness.Move) (T, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		var q question
		if err := json.NewDecoder(http.MaxBytesReader(w, r.Body, maxQuestion)).Decode(&q); err != nil {
			http.Error(w, "The request cannot be read: "+err.Error(), http.StatusBadRequest)
			return
		}
		if q.Game < 0 || q.Game >= len(s.games) {
			http.Error(w, fmt.Sprintf("There is no game %d. Load the page again.", q.Game), http.StatusBadRequest)
			return
		}
		switch reply, err := ask(r.Context(), s.games[q.Game], q.Moves); {
		case errors.Is(err, harness.ErrNoSuchSchedule):
			http.Error(w, err.Error(), http.StatusBadRequest)
		case err != nil:
			http.Error(w, err.Error(), http.StatusUnprocessableEntity)
		default:
			w.Header().Set("Content-Type", "application/json")
			_ = json.NewEncoder(w).Encode(reply) // it fails only if the page has gone
		}
	}
}

type openingReply struct {
	Moves []harness.Move `json:"moves"` // that are made before the player's first turn
	Walk  bool           `json:"walk"`  // the game is from a token, so the page shows the way to its fault at once
}

func opening(_ context.Context, game *harness.Game, _ []harness.Move) (openingReply, error) {
	moves, err := game.Opening()
	return openingReply{moves, game.IsWalk()}, err
}

type positionReply struct {
	harness.Position
	Verdict *page.Verdict `json:"verdict,omitempty"`
}

func position(_ context.Context, game *harness.Game, moves []harness.Move) (positionReply, error) {
	p, err := game.At(moves)
	reply := positionReply{Position: p}
	if p.Failure != nil {
		reply.Verdict = page.VerdictOf(*p.Failure)
	}
	return reply, err
}
