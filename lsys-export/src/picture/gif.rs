//! GIF.

use std::{
    collections::HashMap,
    io::{self, Write},
};

use color_quant::NeuQuant;
use lsys_geometry::Color;

use super::{Image, timing};
use crate::ExportError;

/// The pixels that a palette is trained on.
const TRAINING_PIXELS: usize = 200_000;
/// Browsers slow a delay of under two hundredths of a second to ten.
const FASTEST_RATE: f64 = 50.0;
const TICKS_PER_SECOND: u16 = 100;
/// A GIF's pixel is opaque or clear. One with less opacity than this is clear.
const HALF_OPAQUE: u8 = 128;

pub(super) fn write(
    frames: &[Image],
    frame_rate: Option<f64>,
    out: &mut dyn Write,
) -> Result<(), ExportError> {
    let side = |pixels| {
        u16::try_from(pixels).map_err(|_| ExportError::TooLarge {
            limit: u16::MAX.into(),
            unit: "pixels a side",
        })
    };
    let width = side(frames[0].width)?;
    let height = side(frames[0].height)?;
    let mut palette = Palette::new(frames);
    let mut encoder = gif::Encoder::new(out, width, height, &palette.channels).map_err(io_error)?;
    if frame_rate.is_some() {
        encoder
            .set_repeat(gif::Repeat::Infinite)
            .map_err(io_error)?;
    }
    let mut delays =
        frame_rate.map(|rate| timing::delays(rate.min(FASTEST_RATE), TICKS_PER_SECOND));
    for frame in frames {
        let frame = gif::Frame {
            width,
            height,
            delay: delays.as_mut().and_then(Iterator::next).unwrap_or(0),
            buffer: palette.indices(frame).into(),
            transparent: palette.clear,
            // Otherwise the last frame would show through this one.
            dispose: match palette.clear {
                Some(_) => gif::DisposalMethod::Background,
                None => gif::DisposalMethod::Keep,
            },
            ..Default::default()
        };
        encoder.write_frame(&frame).map_err(io_error)?;
    }
    encoder.into_inner().map_err(io_error)?;
    Ok(())
}

fn io_error(error: gif::EncodingError) -> io::Error {
    match error {
        gif::EncodingError::Io(error) => error,
        error => io::Error::other(error),
    }
}

/// One palette for all frames, so that colours do not flicker.
struct Palette {
    channels: Vec<u8>,
    known: HashMap<Color, u8>,
    /// Absent when every colour has an entry of its own.
    quantizer: Option<NeuQuant>,
    /// The entry for clear pixels, if a frame is transparent.
    clear: Option<u8>,
}

impl Palette {
    fn new(frames: &[Image]) -> Self {
        if frames.iter().all(|frame| frame.alpha.is_none()) {
            return Self::with_room(frames, 256);
        }
        let mut palette = Self::with_room(frames, 255);
        palette.clear = Some((palette.channels.len() / 3) as u8);
        palette
            .channels
            .extend(<[u8; 3]>::from(frames[0].pixels[0]));
        palette
    }

    /// A palette of at most `room` entries.
    fn with_room(frames: &[Image], room: usize) -> Self {
        // A run of one colour counts once, or the background would take the whole palette.
        let runs = || {
            frames
                .iter()
                .flat_map(|frame| frame.pixels.chunk_by(|a, b| a == b))
                .map(|run| run[0])
        };
        let mut palette = Self {
            channels: Vec::new(),
            known: HashMap::new(),
            quantizer: None,
            clear: None,
        };
        if runs().all(|color| palette.add(color)) && palette.known.len() <= room {
            return palette;
        }
        let stride = runs().count().div_ceil(TRAINING_PIXELS);
        let sample: Vec<u8> = runs().step_by(stride).flat_map(rgba).collect();
        let sample = sample.repeat((4 * TRAINING_PIXELS / sample.len()).max(1));
        let quantizer = NeuQuant::new(1, room - 1, &sample);
        palette = Self {
            channels: quantizer.color_map_rgb(),
            known: HashMap::new(),
            quantizer: Some(quantizer),
            clear: None,
        };
        // The last entry keeps the background exact.
        palette.add(frames[0].pixels[0]);
        palette
    }

    /// Gives `color` an entry if it has none. Returns whether there was room.
    fn add(&mut self, color: Color) -> bool {
        if !self.known.contains_key(&color) {
            let Ok(index) = u8::try_from(self.channels.len() / 3) else {
                return false;
            };
            self.known.insert(color, index);
            self.channels.extend([color.r, color.g, color.b]);
        }
        true
    }

    fn indices(&mut self, frame: &Image) -> Vec<u8> {
        let pixels = &frame.pixels;
        let mut indices = Vec::with_capacity(pixels.len());
        for run in pixels.chunk_by(|a, b| a == b) {
            let nearest = || {
                self.quantizer
                    .as_ref()
                    .map_or(0, |q| q.index_of(&rgba(run[0])) as u8)
            };
            let index = *self.known.entry(run[0]).or_insert_with(nearest);
            indices.resize(indices.len() + run.len(), index);
        }
        if let (Some(clear), Some(alpha)) = (self.clear, &frame.alpha) {
            for (index, &opacity) in indices.iter_mut().zip(alpha) {
                if opacity < HALF_OPAQUE {
                    *index = clear;
                }
            }
        }
        indices
    }
}

fn rgba(color: Color) -> [u8; 4] {
    [color.r, color.g, color.b, u8::MAX]
}
