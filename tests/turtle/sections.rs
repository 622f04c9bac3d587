//! Commands that pick sections and materials.

use super::*;

#[test]
fn a_section_follows_the_roll_and_can_be_flattened() {
    let size = |word: &[Command<'_>]| {
        let mesh = Turtle::new()
            .width(2.0)
            .draw(word)
            .unwrap()
            .to_mesh()
            .unwrap();
        mesh.bounds().unwrap().size()
    };
    assert_abs_diff_eq!(
        size(&[Section(1.0), F]),
        Vector3::new(2.0, 1.0, 0.0),
        epsilon = 1e-6
    );
    assert_abs_diff_eq!(
        size(&[Section(1.0), RollLeft(None), F]),
        Vector3::new(0.0, 1.0, 2.0),
        epsilon = 1e-6
    );
    assert_abs_diff_eq!(size(&[Section(1.5), F]).z, 0.25, epsilon = 1e-6);
    assert_abs_diff_eq!(
        size(&[Flatten(0.25), F]),
        Vector3::new(2.0, 1.0, 0.5),
        epsilon = 1e-6
    );
}

#[test]
fn a_leaf_does_not_take_over_its_stem() {
    let leaf = [
        StartBranch,
        Section(1.0),
        Width(3.0),
        F,
        Width(0.0),
        Draw(Some(0.0)),
        EndBranch,
    ];
    let scene = draw(&[&[Width(0.1), F][..], &leaf, &[F]].concat());
    assert!(scene.stems().iter().eq([&[0, 3][..], &[1, 2]]));
    assert!(scene.profile(3).is_none());
    assert_eq!(scene.profiles_to_mesh().unwrap().area(), 1.5);
    // With no bracket, the stalk opens into the blade.
    assert_eq!(draw(&[F, Section(1.0), F]).stems().iter().len(), 1);
}

#[test]
fn a_word_picks_materials_as_it_picks_colours() {
    let looks =
        [Tint::BARK, Tint::LEAF].map(|color| lsys_geometry::Material::new("").with_color(color));
    let mut turtle = Turtle::new().materials(looks);
    let word = [
        F,
        StartBranch,
        Color(4.0),
        Material(1.0),
        F,
        Disc(None),
        EndBranch,
        F,
    ];
    let scene = turtle.draw(&word[..]).unwrap();
    let picked = scene
        .segments()
        .iter()
        .map(|segment| (segment.material().unwrap().index(), segment.color));
    assert!(picked.eq([0, 1, 0].map(|index| (index, Tint::WHITE))));
    assert_eq!(scene.organs()[0].material, scene.segments()[1].material());

    // A sink that knows no materials gets their colours.
    let mut plain: Vec<Segment> = Vec::new();
    turtle.draw_into(&word[..], &mut plain).unwrap();
    assert_eq!((plain[1].color, plain[1].material()), (Tint::LEAF, None));

    for index in [2.0, 0.5, -1.0, f64::NAN] {
        let error = turtle.draw(&[Material(index)][..]).unwrap_err();
        assert!(error.to_string().contains("a whole number below 2"));
    }
    assert_eq!(draw(&[F, Material(9.0)]), draw(&[F]));
}
