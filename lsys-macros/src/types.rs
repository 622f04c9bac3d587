//! What the spelling of a type tells about it.

use quote::ToTokens;
use syn::Type;

/// Tells types apart as they are spelled.
pub fn type_name(ty: &Type) -> String {
    ty.to_token_stream()
        .to_string()
        .replace(":: core :: primitive :: ", "")
}

pub fn is_float(ty: &Type) -> bool {
    matches!(&*type_name(ty), "f32" | "f64")
}

/// Whether a type is plainly an integer, a `bool` or a `char`.
pub fn is_discrete(ty: &Type) -> bool {
    let name = type_name(ty);
    let bits = name.strip_prefix(['u', 'i']);
    bits.is_some_and(|bits| bits == "size" || bits.parse::<u8>().is_ok())
        || name == "bool"
        || name == "char"
}
