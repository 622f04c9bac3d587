//! Text grammars as assets.

use std::{fs, path::PathBuf};

use bevy::prelude::*;
use lsys_bevy::*;

use crate::app::*;

/// An app that watches a folder, and a plant from a file there.
fn sown(name: &str, text: impl AsRef<[u8]>) -> (App, Entity, PathBuf) {
    let file = name.split('#').next().unwrap();
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(file);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join(file), text).unwrap();
    let mut app = app_with(AssetPlugin {
        file_path: folder.display().to_string(),
        watch_for_changes_override: Some(true),
        ..default()
    });
    let handle = app.world().resource::<AssetServer>().load(name.to_owned());
    let plant = app.grow(Plant::file(handle));
    (app, plant, folder.join(file))
}

#[test]
fn a_saved_file_reloads_and_a_mistake_keeps_the_last_plant() {
    let (mut app, plant, path) = sown("edited.lsys", "steps: 2\naxiom: F\nF -> F[+F]");
    assert_eq!(app.segments(plant), 4);

    fs::write(&path, "steps: 3\naxiom: F\nF -> F[+F]").unwrap();
    app.until(|app| app.segments(plant) == 8);

    fs::write(&path, "steps: 4\naxiom: F\nF -> F(1 +)").unwrap();
    app.until(|app| app.failure(plant).is_some() && log().contains("edited.lsys:3:"));
    assert_eq!(app.segments(plant), 8);
    assert_eq!(app.parts(plant).len(), 1);

    fs::write(&path, "steps: 4\naxiom: F\nF -> F[+F]").unwrap();
    app.until(|app| app.segments(plant) == 16 && app.get::<Status>(plant).is_ready());
}

#[test]
fn a_file_that_starts_wrong_grows_once_it_is_mended() {
    let (mut app, plant, path) = sown("wrong.lsys", "axiom: F(");
    assert!(matches!(*app.failure(plant).unwrap(), GrowError::File(_)));
    fs::write(&path, "axiom: FF").unwrap();
    app.until(|app| app.get::<Status>(plant).is_ready());
    assert_eq!(app.segments(plant), 2);
}

#[test]
fn a_missing_file_is_a_failure() {
    let mut app = app();
    let handle = app.world().resource::<AssetServer>().load("absent.lsys");
    let plant = app.grow(Plant::file(handle));
    assert!(app.failure(plant).unwrap().to_string().contains("absent"));
}

#[test]
fn a_file_as_windows_saves_it_is_the_same_plant() {
    let text = "\u{feff}steps: 3\r\naxiom: F\r\nF → F[+F]\r\n";
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let (app, plant, _) = sown("wide.lsys", bytes);
    assert_eq!(app.segments(plant), 8);
}

#[test]
fn entries_load_by_name() {
    let text = "One {\n Angle 4\n Axiom F\n}\nThree {\n Angle 4\n Axiom F+F+F\n}\n";
    let (app, plant, _) = sown("many.l#Three", text);
    assert_eq!(app.segments(plant), 3);
}

#[test]
fn the_files_seed_holds_unless_the_plant_has_one() {
    let text = "seed: 5\nsteps: 4\naxiom: F\nF -> F[+F] : 1\nF -> F[-F]F : 1";
    let (mut app, plant, _) = sown("seeded.lsys", text);
    let unseeded = app.get::<Plant>(plant).clone();
    let [same, other] = [5, 0].map(|seed| app.grow(unseeded.clone().with_seed(seed)));
    assert_eq!(app.meshes(plant), app.meshes(same));
    assert_ne!(app.meshes(plant), app.meshes(other));
}

#[test]
fn files_that_ask_too_much_are_refused() {
    let (app, plant, _) = sown("huge.lsys", "steps: 60\naxiom: F\nF -> FFFF");
    assert!(matches!(*app.failure(plant).unwrap(), GrowError::Derive(_)));
    let (app, plant, _) = sown("endless.lsys", "steps: 900000\naxiom: A\nA -> FA");
    let failure = app.failure(plant).unwrap();
    assert!(matches!(*failure, GrowError::TooMuchWork { .. }));
}
