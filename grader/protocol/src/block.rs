//! The parts of the machine that a task can allow.

synclab_report::keywords! {
    /// A part of the machine that a task can allow. Every task allows `Shared`, `Global`, `hint`,
    /// `thread::current` and `thread::yield_now`.
    Block {
        /// Every atomic operation, and fences.
        Atomics = "atomics",
        /// Every atomic operation, with `Relaxed` only.
        RelaxedAtomics = "relaxed-atomics",
        /// Atomic loads and stores.
        LoadStore = "load-store",
        /// Compare-and-swap.
        CompareExchange = "compare-exchange",
        /// Load-linked and store-conditional.
        LoadLinked = "load-linked",
        /// Fences.
        Fence = "fence",
        /// Sleeping and waking.
        Sleep = "sleep",
        /// Masking interrupts.
        Interrupts = "interrupts",
        /// The futex calls.
        Futex = "futex",
        /// Reading and setting priorities.
        Priorities = "priorities",
        /// `Mutex`.
        Mutex = "mutex",
        /// `Condvar`.
        Condvar = "condvar",
        /// `RawMutex`.
        RawMutex = "raw-mutex",
        /// `Semaphore`.
        Semaphore = "semaphore",
        /// `BinarySemaphore`.
        BinarySemaphore = "binary-semaphore",
    }
}

impl Block {
    /// The block in a student's words.
    pub fn description(self) -> &'static str {
        match self {
            Self::Atomics => "atomics",
            Self::RelaxedAtomics => "atomics with `Relaxed`",
            Self::LoadStore => "atomic `load` and `store`",
            Self::CompareExchange => "`compare_exchange`",
            Self::LoadLinked => "`load_linked` and `store_conditional`",
            Self::Fence => "`fence`",
            Self::Sleep => "`thread::sleep` and `thread::wake`",
            Self::Interrupts => "`interrupts`",
            Self::Futex => "`futex`",
            Self::Priorities => "thread priorities",
            Self::Mutex => "`Mutex`",
            Self::Condvar => "`Condvar`",
            Self::RawMutex => "`RawMutex`",
            Self::Semaphore => "`Semaphore`",
            Self::BinarySemaphore => "`BinarySemaphore`",
        }
    }
}
