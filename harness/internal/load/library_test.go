package load

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSmoke(t *testing.T) {
	p, err := Load(Request{Program: true, Main: "turnstile", Student: map[string][]byte{"m.go": []byte(`package main
import ("sync"; "sync/atomic"; "turnstile/harness/prim")
func main(){ var m sync.Mutex; m.Lock(); var x atomic.Int32; x.Add(x.Load()); prim.NewSemaphore(1).Wait() }`)}})
	require.NoError(t, err)
	p.SSA.Build()
	_, err = sharedPackage("turnstile/harness/scenario")
	require.NoError(t, err)
}
