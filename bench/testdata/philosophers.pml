/* philosophers.go, statement for statement. */
#include "semaphore.pml"

Semaphore forks[N];
bool eating[N];

proctype philosopher(byte me, low, high) {
  byte round, woken;
  do
  :: round < R ->
    Wait(forks[low]);
    Wait(forks[high]);
    eating[me] = true;
    assert(!eating[(me + 1) % N]);
    eating[me] = false;
    Signal(forks[high]);
    Signal(forks[low]);
    round++
  :: else -> break
  od
}

init {
  byte id;
  atomic {
    for (id : 0 .. N - 1) { forks[id].permits = 1 }
    for (id : 0 .. N - 2) { run philosopher(id, id, id + 1) }
    run philosopher(N - 1, 0, N - 1)
  }
}
