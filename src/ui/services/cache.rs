//! Runs slow computations off the window's thread, and keeps their results.
//!
//! Each frame asks for everything that it would show. What is ready comes from the cache, the rest is
//! queued, and queued work that a frame does not ask for again is dropped.

use std::any::{Any, TypeId};
use std::collections::{HashMap, HashSet};
use std::hash::Hash;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::hashable::hash_of;
use super::panic;
use crate::progress::Progress;

/// The bytes of results past which those that were used longest ago are evicted.
pub const CACHE_LIMIT: usize = 96 << 20;
/// Eviction goes a little below the limit, so that the next result does not set it off again.
const SIZE_AFTER_EVICTION: usize = CACHE_LIMIT / 16 * 15;

/// A slow function together with its whole input.
///
/// The value's hash is its key in the cache. Derive `Hash`, so that no input can be left out of the key, and
/// hold nothing that [`Self::compute`] does not use, so that unrelated changes do not run it again.
pub trait Computation: Hash + Send + 'static {
    type Output: Send + Sync + 'static;

    fn compute(self, worker: &Worker<'_>) -> Self::Output;

    /// About how much memory a result holds.
    fn bytes(_output: &Self::Output) -> usize {
        8 << 10
    }
}

/// What the cache lends to a running computation. None of it may decide the result.
pub struct Worker<'a> {
    /// It is cancelled once no frame wants the result, which is then thrown away.
    pub progress: &'a Progress,
    /// The context that textures are uploaded to.
    pub egui: &'a egui::Context,
}

/// The order in which queued work is taken, the most urgent first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Urgency {
    /// Something that follows the pointer or the camera.
    Now,
    /// A tile of the locus, by its distance from the pointer.
    Tile(u32),
    /// A square of the mosaic, by its distance from the pointer.
    Thumbnail(u32),
    /// A picture or a result in a panel.
    Panel,
    /// A shape in the gallery, by its slot.
    Shape(u32),
    /// The checks of a cell that is not selected.
    Assessment,
    /// A search that the curator is waiting for.
    Search,
    /// Work that nobody is waiting for, the lowest number first.
    Background(u32),
}

impl Urgency {
    fn lane(self) -> Lane {
        if self >= Self::Search { Lane::Slow } else { Lane::Quick }
    }
}

/// Slow work has threads of its own, so that it never holds up a picture.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lane {
    Quick,
    Slow,
}

type Key = u64;
type AnyOutput = Arc<dyn Any + Send + Sync>;

/// A computation with its type erased, so that all kinds can share a queue.
type Task = Box<dyn FnOnce(&Worker<'_>) -> Finished + Send>;

/// The output of a task, and the memory that it holds.
struct Finished {
    output: AnyOutput,
    bytes: usize,
}

/// A computation that is queued or running.
struct Request {
    urgency: Urgency,
    series: Option<Key>,
    progress: Arc<Progress>,
    /// The last frame that asked for it.
    last_wanted: u64,
    /// `None` once a thread has taken it.
    task: Option<Task>,
}

/// A result in the cache.
struct Entry {
    finished: Finished,
    /// The last frame that used it.
    last_used: u64,
}

/// The result that a series shows.
struct Newest {
    output: AnyOutput,
    /// The last frame that asked for exactly this result.
    last_wanted: u64,
}

#[derive(Default)]
struct State {
    /// The number of the frame that is being drawn.
    frame: u64,
    entries: HashMap<Key, Entry>,
    /// The memory that the entries hold.
    bytes: usize,
    requests: HashMap<Key, Request>,
    series: HashMap<Key, Newest>,
    /// The series that this frame has asked for. The others are forgotten at its end.
    wanted_series: HashSet<Key>,
    /// The computations that panicked, which are not tried again.
    failed: HashSet<Key>,
    /// The message of a panic that the curator has not been shown yet.
    failure: Option<String>,
    quick_threads: usize,
    slow_threads: usize,
}

/// What the window's thread and the worker threads both hold.
#[derive(Clone)]
struct Shared {
    state: Arc<Mutex<State>>,
    context: egui::Context,
}

/// The queue of computations and their results.
pub struct Cache {
    shared: Shared,
    /// Quick work runs here, since searches and exports keep rayon's global pool busy.
    quick_pool: Option<Arc<rayon::ThreadPool>>,
    /// This pool is kept free for [`Self::at_once`].
    blocking_pool: Option<rayon::ThreadPool>,
    /// The [`Compute`] that takes the place of each type of computation.
    #[cfg(test)]
    stand_ins: HashMap<TypeId, Box<dyn Any>>,
}

/// The type of [`Computation::compute`].
type Compute<C> = fn(C, &Worker<'_>) -> <C as Computation>::Output;

/// The type is hashed too, since two kinds of computation can have equal fields.
fn key_of<C: Computation>(value: impl Hash) -> Key {
    hash_of((TypeId::of::<C>(), value))
}

impl Cache {
    pub fn new(context: &egui::Context) -> Self {
        let new_pool = || rayon::ThreadPoolBuilder::new().build().ok();
        Self {
            shared: Shared { state: Arc::default(), context: context.clone() },
            quick_pool: new_pool().map(Arc::new),
            blocking_pool: new_pool(),
            #[cfg(test)]
            stand_ins: HashMap::new(),
        }
    }

    /// Runs a short job to its end on every core, whatever else is queued. Its result is not kept.
    pub fn at_once<T: Send>(&self, job: impl FnOnce() -> T + Send) -> T {
        match &self.blocking_pool {
            Some(pool) => pool.install(job),
            None => job(),
        }
    }

    /// The window's context, which is asked to repaint whenever a result arrives.
    pub fn context(&self) -> &egui::Context {
        &self.shared.context
    }

    /// The computation's result if it is ready. Otherwise the computation is queued.
    pub fn get<C: Computation>(&self, computation: C, urgency: Urgency) -> Option<Arc<C::Output>> {
        self.request(computation, None, urgency)?.downcast().ok()
    }

    /// The computation's result or, until that is ready, the last result of its series.
    ///
    /// A series names a place on screen, such as a cell of the grid, whose content must not blink out while
    /// a drag changes its input. Each type of computation has its own series. It ends with the first
    /// frame that does not ask for it, so a place that comes back never shows what it showed before.
    pub fn newest<C: Computation>(
        &self,
        series: impl Hash,
        computation: C,
        urgency: Urgency,
    ) -> Option<Arc<C::Output>> {
        let series = key_of::<C>(series);
        let ready = self.request(computation, Some(series), urgency);
        let mut state = self.shared.lock();
        state.wanted_series.insert(series);
        if let Some(output) = ready {
            let last_wanted = state.frame;
            state.series.insert(series, Newest { output, last_wanted });
        }
        state.series.get(&series)?.output.clone().downcast().ok()
    }

    fn request<C: Computation>(
        &self,
        computation: C,
        series: Option<Key>,
        urgency: Urgency,
    ) -> Option<AnyOutput> {
        let key = key_of::<C>(&computation);
        let mut state = self.shared.lock();
        let frame = state.frame;
        if let Some(entry) = state.entries.get_mut(&key) {
            entry.last_used = frame;
            return Some(entry.finished.output.clone());
        }
        if state.failed.contains(&key) {
            return None;
        }
        let request = state.requests.entry(key).or_insert_with(|| Request {
            urgency,
            series,
            progress: Arc::default(),
            last_wanted: frame,
            task: Some(self.task(computation)),
        });
        request.urgency = urgency;
        request.last_wanted = frame;
        None
    }

    fn task<C: Computation>(&self, computation: C) -> Task {
        let compute: Compute<C> = C::compute;
        #[cfg(test)]
        let compute = self.stand_in::<C>().unwrap_or(compute);
        Box::new(move |worker| {
            let output = compute(computation, worker);
            Finished { bytes: C::bytes(&output), output: Arc::new(output) }
        })
    }

    /// Drops the work that this frame did not ask for, evicts old results, and starts threads for the rest.
    pub fn end_frame(&self) {
        let mut state = self.shared.lock();
        state.drop_unwanted();
        state.evict();
        state.frame += 1;

        let cores = self.quick_pool.as_deref().map_or(1, rayon::ThreadPool::current_num_threads);
        for (lane, most_threads) in [(Lane::Quick, cores), (Lane::Slow, cores.div_ceil(2))] {
            let waiting = state.requests.values().filter(|request| request.waits_in(lane)).count();
            let threads = state.threads(lane);
            for _ in 0..waiting.min(most_threads - *threads) {
                *threads += 1;
                let shared = self.shared.clone();
                let pool = self.quick_pool.clone().filter(|_| lane == Lane::Quick);
                // The loop runs outside the pool. Inside it, a task that waits for its parts could steal
                // the loop, and so wait for the whole queue.
                std::thread::spawn(move || shared.work(lane, pool.as_deref()));
            }
        }
    }

    /// Whether anything at least this urgent is queued or running.
    #[cfg(feature = "internals")]
    pub fn has_pending(&self, urgency: Urgency) -> bool {
        self.shared.lock().requests.values().any(|request| request.urgency <= urgency)
    }

    /// The message of a computation that has panicked since the last call.
    pub fn take_failure(&self) -> Option<String> {
        self.shared.lock().failure.take()
    }

    /// About how much memory the results hold.
    #[cfg(feature = "internals")]
    pub fn cached_bytes(&self) -> usize {
        self.shared.lock().bytes
    }
}

#[cfg(test)]
impl Cache {
    /// Runs `stand_in` in place of every computation of this type.
    pub fn substitute<C: Computation>(&mut self, stand_in: Compute<C>) {
        self.stand_ins.insert(TypeId::of::<C>(), Box::new(stand_in));
    }

    fn stand_in<C: Computation>(&self) -> Option<Compute<C>> {
        self.stand_ins.get(&TypeId::of::<C>())?.downcast_ref().copied()
    }
}

impl Drop for Cache {
    fn drop(&mut self) {
        for (_, request) in self.shared.lock().requests.drain() {
            request.progress.cancel();
        }
    }
}

impl Request {
    fn waits_in(&self, lane: Lane) -> bool {
        self.task.is_some() && self.urgency.lane() == lane
    }
}

impl State {
    /// The count of the threads at work in a lane.
    fn threads(&mut self, lane: Lane) -> &mut usize {
        match lane {
            Lane::Quick => &mut self.quick_threads,
            Lane::Slow => &mut self.slow_threads,
        }
    }

    /// Forgets the queued work that this frame did not ask for, and cancels any such work that is running.
    fn drop_unwanted(&mut self) {
        let wanted_series = std::mem::take(&mut self.wanted_series);
        self.series.retain(|series, _| wanted_series.contains(series));
        self.requests.retain(|_, request| {
            let is_wanted = request.last_wanted == self.frame;
            // A member of a series runs to its end, or else nothing would ever finish during a drag.
            if !is_wanted && request.series.is_none() {
                request.progress.cancel();
            }
            let is_running = request.task.is_none();
            is_wanted || is_running
        });
    }

    /// Removes the results that were used longest ago, but never one that this frame used.
    fn evict(&mut self) {
        if self.bytes <= CACHE_LIMIT {
            return;
        }
        let mut by_age: Vec<(u64, Key)> =
            self.entries.iter().map(|(&key, entry)| (entry.last_used, key)).collect();
        by_age.sort_unstable();
        for (last_used, key) in by_age {
            if last_used >= self.frame || self.bytes <= SIZE_AFTER_EVICTION {
                break;
            }
            self.bytes -= self.entries.remove(&key).map_or(0, |entry| entry.finished.bytes);
        }
    }

    fn store(&mut self, key: Key, request: &Request, finished: Finished) {
        let last_wanted = request.last_wanted;
        // The members of a series can finish in any order.
        if let Some(series) = request.series
            && self.series.get(&series).is_none_or(|newest| newest.last_wanted <= last_wanted)
        {
            self.series.insert(series, Newest { output: finished.output.clone(), last_wanted });
        }
        self.bytes += finished.bytes;
        self.entries.insert(key, Entry { finished, last_used: self.frame });
    }
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs a lane's tasks until none is waiting.
    fn work(&self, lane: Lane, pool: Option<&rayon::ThreadPool>) {
        while let Some((key, task, progress)) = self.take_most_urgent(lane) {
            let worker = Worker { progress: &progress, egui: &self.context };
            let run = || panic::caught("Working out a picture or a verdict", || task(&worker));
            let outcome = match pool {
                Some(pool) => pool.install(run),
                None => run(),
            };
            let mut state = self.lock();
            let request = state.requests.remove(&key).filter(|_| !progress.is_cancelled());
            match (outcome, request) {
                (Ok(finished), Some(request)) => state.store(key, &request, finished),
                // A cancelled computation may have stopped short.
                (Ok(_), None) => {}
                (Err(why), _) => {
                    state.failed.insert(key);
                    state.failure = Some(why.to_string());
                }
            }
            drop(state);
            self.context.request_repaint();
        }
    }

    /// Takes a lane's next task. If there is none, the calling thread is counted as ended.
    fn take_most_urgent(&self, lane: Lane) -> Option<(Key, Task, Arc<Progress>)> {
        let mut state = self.lock();
        // A series takes one thread at a time, or one that follows the pointer would take them all.
        let running = state.requests.values().filter(|request| request.task.is_none());
        let busy_series: Vec<Key> = running.filter_map(|request| request.series).collect();
        // Work that nobody waits for would only take a core from work that somebody does.
        let is_background = |request: &Request| matches!(request.urgency, Urgency::Background(_));
        let has_only_background = state.requests.values().all(is_background);
        let may_start = |request: &Request| {
            (has_only_background || !is_background(request))
                && request.waits_in(lane)
                && request.series.is_none_or(|series| !busy_series.contains(&series))
        };
        let waiting = state.requests.iter_mut().filter(|(_, request)| may_start(request));
        let Some((&key, request)) = waiting.min_by_key(|(_, request)| request.urgency) else {
            *state.threads(lane) -= 1;
            return None;
        };
        Some((key, request.task.take()?, request.progress.clone()))
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicBool, Ordering};

    use super::*;

    /// Gives a result that claims to hold this many bytes.
    #[derive(Hash)]
    struct Allocate(usize);

    impl Computation for Allocate {
        type Output = usize;

        fn compute(self, _: &Worker<'_>) -> usize {
            self.0
        }

        fn bytes(output: &usize) -> usize {
            *output
        }
    }

    fn finish(cache: &Cache) {
        cache.end_frame();
        while cache.has_pending(Urgency::Background(0)) {
            std::thread::yield_now();
        }
    }

    #[test]
    fn work_that_is_no_longer_wanted_is_cancelled_and_forgotten() {
        static HAS_STARTED: AtomicBool = AtomicBool::new(false);

        #[derive(Hash)]
        struct Endless;

        impl Computation for Endless {
            type Output = ();

            fn compute(self, worker: &Worker<'_>) {
                HAS_STARTED.store(true, Ordering::SeqCst);
                while !worker.progress.is_cancelled() {
                    std::thread::yield_now();
                }
            }
        }

        let cache = Cache::new(&egui::Context::default());
        cache.get(Endless, Urgency::Search);
        cache.end_frame();
        while !HAS_STARTED.load(Ordering::SeqCst) {
            std::thread::yield_now();
        }
        finish(&cache);
        assert_eq!(cache.cached_bytes(), 0);
    }

    #[test]
    fn a_panic_is_reported_once_and_the_workers_go_on() {
        #[derive(Hash)]
        struct BadTile(u32);

        impl Computation for BadTile {
            type Output = ();

            fn compute(self, _: &Worker<'_>) {
                panic!("a bad tile, number {}", self.0);
            }
        }

        let cache = Cache::new(&egui::Context::default());
        for turn in 0..40 {
            cache.get(BadTile(turn % 20), Urgency::Tile(0));
            finish(&cache);
            assert_eq!(cache.take_failure().is_some_and(|why| why.contains("a bad tile")), turn < 20);
        }
        cache.get(Allocate(7), Urgency::Tile(0));
        finish(&cache);
        assert_eq!(cache.cached_bytes(), 7);
    }

    #[test]
    fn the_cache_is_bounded_and_a_series_shows_its_last_result() {
        const LARGE: usize = 8 << 20;
        let cache = Cache::new(&egui::Context::default());
        for turn in 1..40 {
            let shown = cache.newest("series", Allocate(LARGE + turn), Urgency::Now);
            assert_eq!(shown.as_deref().copied(), (turn > 1).then(|| LARGE + turn - 1));
            finish(&cache);
        }
        cache.end_frame();
        assert_eq!(cache.newest("series", Allocate(1), Urgency::Now), None, "a frame has gone without it");
        assert!((CACHE_LIMIT / 2..=CACHE_LIMIT).contains(&cache.cached_bytes()));
    }
}
