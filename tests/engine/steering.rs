//! The modules that steer and sweep, in the macro and in text.

use lsys::{Growth, geometry::Curve, prelude::*, text::TextGrammar};

lsystem! {
    grammar Steered {
        axiom MoveTo(1, 0, 0) LineTo(1, 2, 0) Aim(0, 0, 3) F TurnToward(1, 0, 0, 30)
            Pull(0, 1, 0) @T(0.2) Section(2) Flatten(0.5) F;
    }

    grammar OwnNames {
        module Aim(x: f64, y: f64, z: f64), Jump(x: f64, y: f64, z: f64) as "@MoveTo", P, u, l;
        axiom Aim(1, 0, 0) Jump(5, 5, 5) Pull F;
    }

    grammar Aimless {
        module Bud;
        axiom F Bud Aim(0, 0, 0);
    }

    grammar Profiled {
        let length: Curve = Curve::even([1.0, 3.0, 2.0]);
        module A(height: f64);
        axiom A(0);
        A(h) -> F(length.at(h)) A(h + 0.5);
    }
}

#[test]
fn text_spells_them_as_they_print() {
    let word = Steered::default().derive(0).unwrap();
    let printed = "@MoveTo(1,0,0) @LineTo(1,2,0) @Aim(0,0,3) F @TurnToward(1,0,0,30) @Pull(0,1,0) \
        @T(0.2) @Section(2) @Flatten(0.5) F";
    assert_eq!(word.to_string(), printed);
    let text: TextGrammar = format!("axiom: {printed}").parse().unwrap();
    assert!(text.warnings().is_empty(), "{:?}", text.warnings());
    let scene = Turtle::new().draw(&word).unwrap();
    assert_eq!(Turtle::new().draw(&text.derive(0).unwrap()).unwrap(), scene);
    assert_eq!(scene.segments()[1].end, [1.0, 2.0, 1.0].into());
    assert!(scene.profile(2).is_some());
    assert!(!text.to_rust("Steered").contains("module"));
}

#[test]
fn a_texts_own_modules_of_one_letter_do_not_steer() {
    let draw = |rules: String| {
        let text: TextGrammar = rules.parse().unwrap();
        Turtle::new().draw(&text.derive(1).unwrap()).unwrap()
    };
    let plain = draw("axiom: FX+F".into());
    for letter in "MLARGSFm".chars() {
        for parameters in ["(7)", "(0,0,0)", "(1,2,3)", "(1,2,3,40)"] {
            assert_eq!(draw(format!("axiom: F@{letter}{parameters}+F")), plain);
        }
    }
    assert_ne!(draw("axiom: F@Aim(1,2,3)+F".into()), plain);
}

#[test]
fn a_rule_can_spell_them_with_no_warning() {
    for rules in [
        "axiom: X\nX -> @Aim(1,0,0) F @Material(0) @Section(0) @Flatten(0.5) X",
        "X\nX = @Aim(1,0,0)F@Material(0)@Section(0)@Flatten(0.5)X",
    ] {
        let text: TextGrammar = rules.parse().unwrap();
        let word = text.derive(1).unwrap();
        assert_eq!(word.len(), 6, "{rules}");
        let warnings = format!("{:?}", text.warnings());
        assert!(!warnings.contains("ManyModules"), "{warnings}");
    }
}

#[test]
fn a_grammars_own_names_keep_their_meaning() {
    let word = OwnNames::default().derive(0).unwrap();
    assert_eq!(word.len(), 7);
    let scene = Turtle::new().draw(&word).unwrap();
    assert_eq!(scene.segments()[0].end, [0.0, 1.0, 0.0].into());
}

#[test]
fn a_zero_vector_names_its_module() {
    let error = Turtle::new()
        .draw(&Aimless::default().derive(0).unwrap())
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "cannot draw module 2, `@Aim(0,0,0)`: the vector is zero, so it has no direction"
    );
}

#[test]
fn a_curve_is_a_field_that_saves() {
    let saved = serde_json::to_string(&Profiled::default().grow()).unwrap();
    let mut growth: Growth<Profiled> = serde_json::from_str(&saved).unwrap();
    growth.steps(3).unwrap();
    assert_eq!(growth.word().to_string(), "F(1)F(3)F(2)A(1.5)");
}
