//! Runs every code block of the manual as a test.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../", $path))]
        mod $name {}
    )*};
}

pages! {
    coming_from: "docs/coming-from.md",
    continuous: "docs/continuous.md",
    cpfg: "docs/cpfg.md",
    dla: "docs/dla.md",
    export: "docs/export.md",
    fields: "docs/fields.md",
    first_plant: "docs/first-plant.md",
    ifs: "docs/ifs.md",
    language: "docs/language.md",
    modelling: "docs/modelling.md",
    plants: "docs/plants.md",
    plots: "docs/plots.md",
    readme: "README.md",
    sensing: "docs/sensing.md",
    testing: "docs/testing.md",
    pasting: "docs/pasting.md",
    text: "docs/text.md",
    turtle: "docs/turtle.md",
}
