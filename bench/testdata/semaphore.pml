/* prim.Semaphore for N processes, each of which knows itself as "me" and has a scratch byte "woken". */
typedef Semaphore { byte permits; chan sleepers = [N] of { byte } };
bool sleeping[N];

inline Wait(sem) {
  atomic {
    if
    :: sem.permits == 0 -> sleeping[me] = true; sem.sleepers ! me
    :: else -> sem.permits--
    fi;
    sleeping[me] == false
  }
}

inline Signal(sem) {
  d_step {
    if
    :: len(sem.sleepers) == 0 -> sem.permits++
    :: else -> sem.sleepers ? woken; sleeping[woken] = false; woken = 0
    fi
  }
}
