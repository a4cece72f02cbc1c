/* boundedwait.go, statement for statement. */
bool held, waiting[N];
byte inside;

proctype worker(byte me) {
  byte round, next;
  bool taken;
  do
  :: round < R ->
    waiting[me] = true;
    taken = true;
    do
    :: taken && waiting[me] -> d_step { taken = held; held = true }
    :: else -> break
    od;
    atomic { waiting[me] = false; taken = false }

    d_step { inside++; assert(inside == 1) }
    inside--;

    next = (me + 1) % N;
    do
    :: next != me && !waiting[next] -> next = (next + 1) % N
    :: else -> break
    od;
    if
    :: next == me -> d_step { held = false; next = 0 }
    :: else -> d_step { waiting[next] = false; next = 0 }
    fi;
    round++
  :: else -> break
  od
}

init {
  byte id;
  atomic { for (id : 0 .. N - 1) { run worker(id) } }
}
