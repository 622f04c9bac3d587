//! The plug-in, and the order of its systems.

use bevy::{
    asset::{AssetEventSystems, embedded_asset},
    prelude::*,
    time::TimeSystems,
};

use crate::{
    file::{GrammarFile, Loader},
    order::Orders,
    prune, request, show,
    store::Store,
    wind::{self, PlantMaterial, Wind},
};

/// Grows every [`Plant`](crate::Plant). Add it after `DefaultPlugins`, or, on a server, after
/// `MinimalPlugins` and `AssetPlugin`.
///
/// Plants change only in `First`, so a module that is picked in a frame can be pruned in that frame.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct LsysPlugin {}

impl Plugin for LsysPlugin {
    fn build(&self, app: &mut App) {
        embedded_asset!(app, "wind.wgsl");
        ensure_asset::<Mesh>(app);
        ensure_asset::<Image>(app);
        // New orders replace old ones before those can show. Simulations order again afterwards,
        // so that they can show in every frame.
        let tend = (
            request::notice_plants,
            request::notice_detail,
            request::place_orders,
            request::notice_bad_files,
            show::show,
            show::fit_ranges,
            request::play,
            request::place_orders,
        );
        app.add_plugins(MaterialPlugin::<PlantMaterial>::default())
            .init_asset::<GrammarFile>()
            .init_asset_loader::<Loader>()
            .init_resource::<Orders>()
            .init_resource::<Store>()
            .init_resource::<Wind>()
            .add_observer(prune::note_cut)
            .add_observer(show::clear)
            .add_systems(First, tend.chain().after(TimeSystems))
            .add_systems(PostUpdate, wind::blow.before(AssetEventSystems));
    }
}

/// An app with no renderer lacks these.
fn ensure_asset<A: Asset>(app: &mut App) {
    if !app.world().contains_resource::<Assets<A>>() {
        app.init_asset::<A>();
    }
}
