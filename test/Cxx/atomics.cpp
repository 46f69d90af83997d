// Plain memory handed between threads, whose accesses must not cross an atomic.
#include <atomic>
#include <cstdio>
#include <thread>

static std::atomic<int> Turn;
static std::atomic<unsigned> Mixed;
static std::atomic_flag Lock = ATOMIC_FLAG_INIT;
static unsigned Mailbox;
static long Counter;
static thread_local int Rounds;

static void takeTurns(int Self) {
  for (int Round = 0; Round < 20; ++Round, ++Rounds) {
    // The builtins stay in this function, where std::atomic makes calls.
    while (__atomic_load_n(reinterpret_cast<int *>(&Turn), __ATOMIC_ACQUIRE) !=
           Self)
      std::this_thread::yield();
    Mailbox = Mailbox * 3 + Self + Rounds;
    Turn.store(1 - Self, std::memory_order_release);
  }
  for (int I = 0; I < 2000; ++I) {
    while (Lock.test_and_set(std::memory_order_acquire))
      std::this_thread::yield();
    Counter += I;
    Lock.clear(std::memory_order_release);

    unsigned Old = Mixed.load(std::memory_order_relaxed);
    while (!Mixed.compare_exchange_weak(Old, Old + I * I)) {
    }
  }
}

// No call stands in this loop: only the atomic keeps the read inside it.
static int Ready, Message;
static int receive() {
  Message = 0;
  __atomic_store_n(&Ready, 1, __ATOMIC_RELEASE);
  while (__atomic_load_n(&Ready, __ATOMIC_ACQUIRE) != 2) {
  }
  return Message;
}

static void send() {
  while (__atomic_load_n(&Ready, __ATOMIC_RELAXED) != 1)
    std::this_thread::yield();
  __atomic_thread_fence(__ATOMIC_ACQUIRE);
  Message = 42;
  __atomic_fetch_add(&Ready, 1, __ATOMIC_RELEASE);
}

int main() {
  std::thread Other(takeTurns, 1);
  takeTurns(0);
  Other.join();
  std::thread Sender(send);
  int Received = receive();
  Sender.join();
  std::printf("%u %ld %u %d\n", Mailbox, Counter, Mixed.load(), Received);
}
