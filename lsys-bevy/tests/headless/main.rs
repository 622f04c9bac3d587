//! The plug-in in an app with no window and no renderer.

mod app;
mod assets;
mod detail;
mod files;
mod growing;
mod playing;
mod pruning;
