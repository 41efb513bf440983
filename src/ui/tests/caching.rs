//! Which edits make the window compute a result again.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::*;
use crate::check::Tally;
use crate::ui::services::computations::checks::{ReviewAudition, ReviewSummary};

#[test]
fn the_audition_is_reviewed_again_after_a_palette_is_edited_but_not_after_a_lock() {
    static REVIEWS: AtomicUsize = AtomicUsize::new(0);
    let mut curator = Curator::new();
    let cache = &mut curator.window.state_mut().cache;
    stand_ins::install(cache);
    // Each review finds one more bad frame in a hundred, so the window shows how many there have been.
    cache.substitute::<ReviewAudition>(|_, _| {
        let bad = REVIEWS.fetch_add(1, Ordering::SeqCst) + 1;
        ReviewSummary { whole: Tally { frames: 100, bad, flaw: None, flashing: 0.0 }, blemishes: Vec::new() }
    });
    let reviews_at_rest = |curator: &mut Curator| {
        curator.wait_until(Curator::is_at_rest);
        curator.window.run_steps(3);
        REVIEWS.load(Ordering::SeqCst)
    };
    curator.tap(Key::A);
    curator.tap(Key::Space);
    assert_eq!(reviews_at_rest(&mut curator), 1);

    let was_locked = curator.anchor().locked;
    curator.tap(Key::L);
    assert_ne!(curator.anchor().locked, was_locked);
    assert_eq!(reviews_at_rest(&mut curator), 1);

    curator.tap(Key::P);
    curator.click("Edit one gradient");
    curator.click("Gradient");
    assert_eq!(reviews_at_rest(&mut curator), 2);
    assert!(curator.sees("98% good"));
}
