//! Work done off the window's thread.
//!
//! Each frame asks for everything that it would show. What is ready comes from a cache, the rest is
//! queued, and whatever a frame no longer asks for is dropped.

use std::any::{Any, TypeId};
use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::panic;
use crate::progress::Progress;

/// Bytes. Past this the results that were used longest ago go.
pub const CACHE_LIMIT: usize = 96 << 20;

/// The order in which work is taken. Numbers are distances from the pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Urgency {
    Now,
    Tile(u32),
    Thumbnail(u32),
    Panel,
    /// A shape on offer, by its place among them.
    Shape(u32),
    Verdict,
    /// This and the next can take long, so they have threads of their own and never hold up a picture.
    Search,
    Background(u32),
}

pub trait Product: Any + Send + Sync {
    /// About how much memory it holds.
    fn bytes(&self) -> usize {
        8 << 10
    }
}

type Key = u64;
type Job = Box<dyn FnOnce(&Progress) -> Arc<dyn Product> + Send>;

struct Order {
    urgency: Urgency,
    series: Option<Key>,
    progress: Arc<Progress>,
    /// The last frame that asked for it.
    wanted: u64,
    /// `None` once a thread has taken it.
    job: Option<Job>,
}

#[derive(Default)]
struct State {
    frame: u64,
    /// Each result, with the last frame that used it.
    cache: HashMap<Key, (Arc<dyn Product>, u64)>,
    bytes: usize,
    orders: HashMap<Key, Order>,
    newest: HashMap<Key, (Arc<dyn Product>, u64)>,
    /// Work that panicked is not tried again.
    failed: HashSet<Key>,
    /// What the curator has yet to be told of that.
    failure: Option<String>,
    /// Threads at work on quick orders, and on slow ones.
    busy: [usize; 2],
}

#[derive(Clone)]
struct Shared {
    state: Arc<Mutex<State>>,
    context: egui::Context,
}

pub struct Cache {
    shared: Shared,
    /// Apart from the global pool, which searches and exports keep busy.
    pool: Option<Arc<rayon::ThreadPool>>,
    /// Always free, for what the window waits for.
    express: Option<rayon::ThreadPool>,
}

pub fn key_of<T: 'static>(what: impl Hash) -> Key {
    let mut hasher = DefaultHasher::new();
    (TypeId::of::<T>(), what).hash(&mut hasher);
    hasher.finish()
}

fn typed<T: Product>(product: Arc<dyn Product>) -> Option<Arc<T>> {
    (product as Arc<dyn Any + Send + Sync>).downcast().ok()
}

impl Urgency {
    fn is_slow(self) -> bool {
        self >= Self::Search
    }
}

impl Cache {
    pub fn new(context: &egui::Context) -> Self {
        let shared = Shared { state: Arc::default(), context: context.clone() };
        let [pool, express] = [(); 2].map(|()| rayon::ThreadPoolBuilder::new().build().ok());
        Self { shared, pool: pool.map(Arc::new), express }
    }

    /// Runs a short job to its end on every core, whatever else is queued.
    pub fn at_once<T: Send>(&self, job: impl FnOnce() -> T + Send) -> T {
        match &self.express {
            Some(pool) => pool.install(job),
            None => job(),
        }
    }

    pub fn context(&self) -> &egui::Context {
        &self.shared.context
    }

    /// The result of `job` if it is ready. `what` must cover everything that decides that result.
    pub fn get<T: Product>(
        &self,
        what: impl Hash,
        urgency: Urgency,
        job: impl FnOnce(&Progress) -> T + Send + 'static,
    ) -> Option<Arc<T>> {
        self.ask(key_of::<T>(what), None, urgency, job)
    }

    /// Like [`Self::get`], but until it is ready gives the last result of the series, so that
    /// something follows a drag.
    pub fn newest<T: Product>(
        &self,
        series: impl Hash,
        what: impl Hash,
        urgency: Urgency,
        job: impl FnOnce(&Progress) -> T + Send + 'static,
    ) -> Option<Arc<T>> {
        let series = key_of::<T>(series);
        let ready = self.ask(key_of::<T>(what), Some(series), urgency, job);
        let mut state = self.shared.lock();
        if let Some(ready) = ready {
            let frame = state.frame;
            state.newest.insert(series, (ready, frame));
        }
        typed(state.newest.get(&series)?.0.clone())
    }

    fn ask<T: Product>(
        &self,
        key: Key,
        series: Option<Key>,
        urgency: Urgency,
        job: impl FnOnce(&Progress) -> T + Send + 'static,
    ) -> Option<Arc<T>> {
        let mut state = self.shared.lock();
        let wanted = state.frame;
        if let Some((product, used)) = state.cache.get_mut(&key) {
            *used = wanted;
            return typed(product.clone());
        }
        if state.failed.contains(&key) {
            return None;
        }
        let order = state.orders.entry(key).or_insert_with(|| {
            let job: Job = Box::new(|progress| Arc::new(job(progress)));
            Order { urgency, series, progress: Arc::default(), wanted, job: Some(job) }
        });
        (order.urgency, order.wanted) = (urgency, wanted);
        None
    }

    pub fn end_frame(&self) {
        let mut state = self.shared.lock();
        let frame = state.frame;
        state.frame += 1;
        state.orders.retain(|_, order| {
            if order.wanted < frame && order.series.is_none() {
                order.progress.cancel();
            }
            order.wanted == frame || order.job.is_none()
        });
        state.evict(frame);

        let cores = self.pool.as_deref().map_or(1, rayon::ThreadPool::current_num_threads);
        for (is_slow, most) in [(false, cores), (true, cores.div_ceil(2))] {
            let waiting = state.orders.values().filter(|order| order.waits_in(is_slow)).count();
            for _ in 0..waiting.min(most - state.busy[usize::from(is_slow)]) {
                state.busy[usize::from(is_slow)] += 1;
                // In the pool, a job that waits for its parts could steal this loop, and so wait for the
                // whole queue.
                let (shared, pool) = (self.shared.clone(), self.pool.clone().filter(|_| !is_slow));
                std::thread::spawn(move || shared.work(is_slow, pool.as_deref()));
            }
        }
    }

    /// Whether anything at least this urgent is still to come.
    pub fn owes(&self, urgency: Urgency) -> bool {
        self.shared.lock().orders.values().any(|order| order.urgency <= urgency)
    }

    /// The frame that last asked for the result which a series now shows.
    pub fn freshness<T: Product>(&self, series: impl Hash) -> Option<u64> {
        self.shared.lock().newest.get(&key_of::<T>(series)).map(|&(_, frame)| frame)
    }

    pub fn take_failure(&self) -> Option<String> {
        self.shared.lock().failure.take()
    }

    pub fn cached_bytes(&self) -> usize {
        self.shared.lock().bytes
    }
}

impl Drop for Cache {
    fn drop(&mut self) {
        for (_, order) in self.shared.lock().orders.drain() {
            order.progress.cancel();
        }
    }
}

impl Order {
    fn waits_in(&self, is_slow: bool) -> bool {
        self.job.is_some() && self.urgency.is_slow() == is_slow
    }
}

impl State {
    fn evict(&mut self, frame: u64) {
        if self.bytes <= CACHE_LIMIT {
            return;
        }
        let mut by_age: Vec<(u64, Key)> = self.cache.iter().map(|(&key, &(_, used))| (used, key)).collect();
        by_age.sort_unstable();
        for (used, key) in by_age {
            if used >= frame || self.bytes <= CACHE_LIMIT / 16 * 15 {
                break;
            }
            self.bytes -= self.cache.remove(&key).map_or(0, |(product, _)| product.bytes());
        }
    }
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn work(&self, is_slow: bool, pool: Option<&rayon::ThreadPool>) {
        while let Some((key, job, progress)) = self.take(is_slow) {
            let run = || panic::caught("Working out a picture or a verdict", || job(&progress));
            let made = match pool {
                Some(pool) => pool.install(run),
                None => run(),
            };
            let mut state = self.lock();
            let order = state.orders.remove(&key).filter(|_| !progress.is_cancelled());
            if let Err(why) = made {
                state.failed.insert(key);
                state.failure = Some(why);
            } else if let (Some(order), Ok(product)) = (order, made) {
                let is_newer =
                    |series: &Key| state.newest.get(series).is_none_or(|&(_, frame)| frame <= order.wanted);
                if let Some(series) = order.series.filter(is_newer) {
                    state.newest.insert(series, (product.clone(), order.wanted));
                }
                state.bytes += product.bytes();
                let frame = state.frame;
                state.cache.insert(key, (product, frame));
            }
            drop(state);
            self.context.request_repaint();
        }
    }

    fn take(&self, is_slow: bool) -> Option<(Key, Job, Arc<Progress>)> {
        let mut state = self.lock();
        let waiting = state.orders.iter_mut().filter(|(_, order)| order.waits_in(is_slow));
        let next = waiting.min_by_key(|(_, order)| order.urgency);
        let taken = next.and_then(|(&key, order)| Some((key, order.job.take()?, order.progress.clone())));
        state.busy[usize::from(is_slow)] -= usize::from(taken.is_none());
        taken
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use super::*;

    struct Weighs(usize);

    impl Product for Weighs {
        fn bytes(&self) -> usize {
            self.0
        }
    }

    fn finish(cache: &Cache) {
        cache.end_frame();
        while cache.owes(Urgency::Background(0)) {
            std::thread::yield_now();
        }
    }

    #[test]
    fn work_that_is_no_longer_wanted_is_cancelled_and_forgotten() {
        let (cache, (started, start)) = (Cache::new(&egui::Context::default()), mpsc::channel());
        cache.get("endless", Urgency::Search, move |progress| {
            started.send(()).unwrap();
            while !progress.is_cancelled() {
                std::thread::yield_now();
            }
            Weighs(1)
        });
        cache.end_frame();
        start.recv().unwrap();
        finish(&cache);
        assert_eq!(cache.cached_bytes(), 0);
    }

    #[test]
    fn a_panic_is_reported_once_and_the_workers_go_on() {
        let cache = Cache::new(&egui::Context::default());
        for turn in 0..40 {
            cache.get::<Weighs>(turn % 20, Urgency::Tile(0), |_| panic!("a bad tile"));
            finish(&cache);
            assert_eq!(cache.take_failure().is_some_and(|why| why.contains("a bad tile")), turn < 20);
        }
        cache.get("good", Urgency::Tile(0), |_| Weighs(7));
        finish(&cache);
        assert_eq!(cache.cached_bytes(), 7);
    }

    #[test]
    fn the_cache_is_bounded_and_a_series_shows_its_last_result() {
        let cache = Cache::new(&egui::Context::default());
        for turn in 1..40 {
            let shown = cache.newest("series", turn, Urgency::Now, move |_| Weighs((8 << 20) + turn));
            assert_eq!(shown.map(|product| product.0), (turn > 1).then(|| (8 << 20) + turn - 1));
            finish(&cache);
        }
        cache.end_frame();
        assert!((CACHE_LIMIT / 2..=CACHE_LIMIT).contains(&cache.cached_bytes()));
    }
}
