//! Noticing what has changed about plants, and placing their orders.

use std::{collections::HashSet, sync::Arc};

use bevy::{
    asset::{AssetLoadFailedEvent, LoadState},
    prelude::*,
};

use crate::{
    detail::Detail,
    error::GrowError,
    file::GrammarFile,
    model::Request,
    order::Orders,
    plant::{Plant, Source},
    playback::Playback,
    recipe::Pace,
    status::Status,
    store::Store,
    work::Work,
};

/// Starts a plant over if its component or its file has changed.
pub fn notice_plants(
    files: Res<Assets<GrammarFile>>,
    mut plants: Query<(Ref<Plant>, &mut Work, &mut Status)>,
) {
    for (plant, mut work, mut status) in &mut plants {
        let recipe = match &plant.source {
            Source::Recipe(recipe) => Some(recipe),
            Source::File(file) => files.get(file).map(|file| &file.recipe),
        };
        if !plant.is_changed() && recipe == work.recipe.as_ref() {
            continue;
        }
        work.start_over(recipe.cloned());
        *status = Status::Waiting;
    }
}

/// Tells plants of a file that did not load. Bevy has logged why.
pub fn notice_bad_files(
    mut events: MessageReader<AssetLoadFailedEvent<GrammarFile>>,
    server: Res<AssetServer>,
    mut plants: Query<(&Plant, &mut Status)>,
) {
    let failed: HashSet<_> = events.read().map(|event| event.id).collect();
    for (plant, mut status) in &mut plants {
        if let Source::File(file) = &plant.source
            && (matches!(*status, Status::Waiting) || failed.contains(&file.id()))
            && let LoadState::Failed(error) = server.load_state(file)
        {
            *status = Status::Failed(Arc::new(GrowError::File(error)));
        }
    }
}

pub fn notice_detail(mut plants: Query<&mut Work, Changed<Detail>>) {
    for mut work in &mut plants {
        work.is_outdated = true;
    }
}

/// Runs the clocks of simulations. One that is free is asked for the time that its clock shows.
pub fn play(time: Res<Time>, mut plants: Query<(&mut Playback, &mut Work, &Status)>) {
    for (mut playback, mut work, status) in &mut plants {
        let pace = work.recipe.as_ref().map(|recipe| recipe.pace);
        if pace != Some(Pace::InTime) {
            continue;
        }
        playback.set_if_neq(playback.after(time.delta_secs_f64()));
        if work.pending.is_some() {
            continue;
        }
        if playback.time < work.time || playback.time > work.time && status.is_ready() {
            work.is_outdated = true;
        }
    }
}

pub fn place_orders(
    mut orders: ResMut<Orders>,
    store: Res<Store>,
    mut plants: Query<(&Plant, &Detail, &Playback, &mut Work, &mut Status)>,
) {
    for (plant, detail, playback, mut work, mut status) in &mut plants {
        if !work.is_outdated {
            continue;
        }
        work.is_outdated = false;
        let time = match work.recipe.as_ref().map(|recipe| recipe.pace) {
            Some(Pace::InTime) => playback.after(0.0).time,
            Some(Pace::AtOnce) | None => 0.0,
        };
        // Only the seed leads to an earlier time.
        work.stock.take_if(|stock| time < stock.model.time);
        let Some(start) = work.start(plant.seed) else {
            continue;
        };
        let request = Request {
            start,
            time,
            budgets: detail.budgets(),
        };
        work.pending = Some(orders.place(request, &store));
        work.time = time;
        *status = Status::Growing;
    }
}
