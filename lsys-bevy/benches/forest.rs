//! The main thread's share of growing the forest, in an app with no renderer.
//!
//! The whole is the time from the first request until the last tree shows, with one thread
//! growing. The main thread's part is spawning, and all of every frame in that time, at 60 a second.

#[path = "../examples/forest/stand.rs"]
mod stand;

use std::time::{Duration, Instant};

use bevy::{
    prelude::*,
    tasks::{AsyncComputeTaskPool, TaskPoolBuilder},
};
use lsys_bevy::{LsysPlugin, Plant, Status};

const FRAME: Duration = Duration::from_micros(16_667);

fn main() {
    AsyncComputeTaskPool::get_or_init(|| TaskPoolBuilder::new().num_threads(1).build());
    measure("the forest", stand::trees());
    let unlike = stand::trees().zip(0..200);
    let unlike = unlike.map(|((plant, place), seed)| (plant.with_seed(seed), place));
    measure("200 trees, no two alike", unlike);
}

fn measure(name: &str, trees: impl Iterator<Item = (Plant, Transform)>) {
    let mut app = App::new();
    app.add_plugins((
        MinimalPlugins,
        AssetPlugin::default(),
        LsysPlugin::default(),
    ));
    app.update();
    let mut statuses = app.world_mut().query::<&Status>();

    let start = Instant::now();
    app.world_mut().spawn_batch(trees);
    let mut on_main = start.elapsed();
    let mut longest = Duration::ZERO;
    while !statuses.iter(app.world()).all(Status::is_ready) {
        let frame = Instant::now();
        app.update();
        let taken = frame.elapsed();
        on_main += taken;
        longest = longest.max(taken);
        std::thread::sleep(FRAME.saturating_sub(taken));
    }
    let whole = start.elapsed();
    let share = 100.0 * on_main.div_duration_f64(whole);
    println!(
        "{name}: {whole:.1?} in all, {on_main:.1?} on the main thread ({share:.1}%), longest frame {longest:.1?}"
    );
}
