//! Reading PNG and JPEG.

use std::io::Cursor;

use lsys_geometry::Texture;
use zune_jpeg::{
    JpegDecoder,
    zune_core::{colorspace::ColorSpace, options::DecoderOptions},
};

use super::LoadError;

pub(super) fn read(bytes: &[u8]) -> Result<Texture, LoadError> {
    match bytes {
        [0x89, b'P', b'N', b'G', ..] => read_png(bytes),
        [0xff, 0xd8, ..] => read_jpeg(bytes),
        _ => Err(LoadError::UnknownFormat {
            expected: "PNG or JPEG",
        }),
    }
}

/// Refuses a picture by its header, before its pixels take memory.
fn check_size(width: usize, height: usize) -> Result<(), LoadError> {
    if width.max(height) > Texture::MAX_SIDE {
        return Err(LoadError::TooLarge {
            limit: Texture::MAX_SIDE as u64,
            unit: "pixels along a side",
        });
    }
    Ok(())
}

fn read_png(bytes: &[u8]) -> Result<Texture, LoadError> {
    let damaged = |cause| LoadError::damaged("PNG", None, cause);
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
    let width = width as usize;
    let height = height as usize;
    check_size(width, height)?;
    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut levels = vec![0; reader.output_buffer_size().unwrap_or(0)];
    let frame = reader.next_frame(&mut levels).map_err(damaged)?;
    let pixel = |levels: &[u8]| match *levels {
        [r, g, b, alpha] => [r, g, b, alpha],
        [r, g, b] => [r, g, b, 255],
        [grey, alpha] => [grey, grey, grey, alpha],
        _ => [levels[0], levels[0], levels[0], 255],
    };
    let pixels = levels.chunks(frame.color_type.samples()).map(pixel);
    Ok(Texture::new(width, height, pixels.collect())?)
}

fn read_jpeg(bytes: &[u8]) -> Result<Texture, LoadError> {
    let damaged = |cause| LoadError::damaged("JPEG", None, cause);
    let options = DecoderOptions::default()
        .set_strict_mode(true)
        .set_max_width(u16::MAX.into())
        .set_max_height(u16::MAX.into())
        .jpeg_set_out_colorspace(ColorSpace::RGB);
    let mut decoder = JpegDecoder::new_with_options(Cursor::new(bytes), options);
    decoder.decode_headers().map_err(damaged)?;
    let (width, height) = decoder.dimensions().unwrap_or_default();
    check_size(width, height)?;
    // The decoder fills in what a file lacks. A whole one has an end marker after its last scan.
    let last = |marker: u8| bytes.windows(2).rposition(|pair| pair == [0xff, marker]);
    if last(0xd9) < last(0xda) {
        return Err(LoadError::damaged("JPEG", None, "it is cut short"));
    }
    let levels = decoder.decode().map_err(damaged)?;
    let pixels = levels.as_chunks().0.iter().map(|&[r, g, b]| [r, g, b, 255]);
    let texture = Texture::new(width, height, pixels.collect())?;
    // Viewers cannot be trusted with a JPEG in a printer's colours.
    let is_usual = matches!(
        decoder.input_colorspace(),
        Some(ColorSpace::YCbCr | ColorSpace::Luma)
    );
    Ok(if is_usual {
        texture.with_jpeg(bytes)
    } else {
        texture
    })
}
