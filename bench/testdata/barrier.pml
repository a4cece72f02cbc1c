/* barrier.go, statement for statement. */
#include "semaphore.pml"

Semaphore guard, entrance, exit_;
byte inside, arrivals[R];

proctype worker(byte me) {
  byte round, woken;
  do
  :: round < R ->
    arrivals[round]++;

    Wait(guard);
    inside++;
    if :: inside == N -> Wait(exit_); Signal(entrance) :: else fi;
    Signal(guard);
    Wait(entrance);
    Signal(entrance);

    Wait(guard);
    inside--;
    if :: inside == 0 -> Wait(entrance); Signal(exit_) :: else fi;
    Signal(guard);
    Wait(exit_);
    Signal(exit_);

    assert(arrivals[round] == N);
    round++
  :: else -> break
  od
}

init {
  byte id;
  atomic {
    guard.permits = 1;
    exit_.permits = 1;
    for (id : 0 .. N - 1) { run worker(id) }
  }
}
