//! The one table of the turtle's symbols, and of the commands that they give.

/// What a query module asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sense {
    /// `?P`: the turtle's position.
    Position,
    /// `?H`: its heading.
    Heading,
    /// `?L`: its left vector.
    Left,
    /// `?U`: its up vector.
    Up,
    /// A declared query, which an environment answers.
    Environment,
}

/// What a command holds of its module's parameters.
trait Payload: Sized {
    fn read(values: &[f64]) -> Option<Self>;
}

impl Payload for Option<f64> {
    #[inline(always)]
    fn read(values: &[f64]) -> Option<Self> {
        Some(values.first().copied())
    }
}

impl Payload for f64 {
    #[inline(always)]
    fn read(values: &[f64]) -> Option<Self> {
        values.first().copied()
    }
}

impl<const N: usize> Payload for [f64; N] {
    #[inline(always)]
    fn read(values: &[f64]) -> Option<Self> {
        values.first_chunk().copied()
    }
}

/// The facts about one symbol.
struct Row {
    text: &'static str,
    name: &'static str,
    parameters: &'static [&'static str],
    /// The parameters may be left out.
    optional: bool,
    /// It leaves a mark in the drawing.
    draws: bool,
    /// It came after the first release, when a grammar could give its spellings another meaning. Its
    /// text is `@` and its whole name, since a text may use `@` and any letter for a module of its own.
    yields: bool,
}

/// A row reads `Name "text" (parameters) [flags of a Row] => Command(payload);`.
///
/// The rows of `shared` have no command of their own, and say how they make one of the `others`.
macro_rules! symbols {
    (
        own {$(
            $(#[$doc:meta])*
            $name:ident $text:literal ($($parameter:ident),*) [$($flag:ident),*]
                => $command:ident $(($payload:ty))?;
        )*}
        shared($printed:ident, $first:ident) {$(
            $shared:ident $shared_text:literal ($($shared_parameter:ident),*) [$($shared_flag:ident),*]
                => $value:expr;
        )*}
        others<$lifetime:lifetime> { $($others:tt)* }
    ) => {
        /// One instruction to a turtle: the meaning of a turtle module.
        ///
        /// Angles are in degrees. A value of `None` stands for the turtle's default.
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[non_exhaustive]
        pub enum Command<$lifetime> {
            $($(#[$doc])* $command $(($payload))?,)*
            $($others)*
        }

        symbols!(@table
            $($name $text ($($parameter),*) [$($flag),*])*
            $($shared $shared_text ($($shared_parameter),*) [$($shared_flag),*])*
        );

        impl Symbol {
            /// What a module that prints as `printed` asks of a turtle. Surplus values are passed
            /// over.
            #[inline(always)]
            pub fn command<'a>(self, $printed: &'a str, values: &[f64]) -> Option<Command<'a>> {
                let $first = values.first().copied();
                Some(match self {
                    $(Self::$name => Command::$command $((<$payload>::read(values)?))?,)*
                    $(Self::$shared => $value,)*
                })
            }
        }
    };
    (@table $($name:ident $text:literal ($($parameter:ident),*) [$($flag:ident),*])*) => {
        /// A turtle symbol, whatever its parameters. The variants are the symbols' spoken names.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Symbol {
            $(#[doc = concat!("`` ", $text, " ``")] $name,)*
        }

        impl Symbol {
            /// Every symbol.
            pub const ALL: &[Self] = &[$(Self::$name),*];
        }

        #[allow(clippy::needless_update, reason = "only some rows give every flag")]
        const ROWS: &[Row] = &[$(
            Row {
                text: $text,
                name: stringify!($name),
                parameters: &[$(stringify!($parameter)),*],
                $($flag: true,)*
                ..Row::PLAIN
            }
        ),*];
    };
}

symbols! {
    own {
        /// `F`: draws a segment. Inside a polygon its end is a vertex.
        F "F" (length) [optional, draws] => Draw(Option<f64>);
        /// `G`: draws a segment and adds no vertex.
        G "G" (length) [optional, draws] => DrawNoVertex(Option<f64>);
        /// `f`: moves without drawing. Inside a polygon its end is a vertex.
        Move "f" (length) [optional] => Move(Option<f64>);
        /// `g`: moves without drawing and adds no vertex.
        Glide "g" (length) [optional] => MoveNoVertex(Option<f64>);
        /// `+`: turns left about the up vector.
        TurnLeft "+" (angle) [optional] => TurnLeft(Option<f64>);
        /// `-`: turns right about the up vector.
        TurnRight "-" (angle) [optional] => TurnRight(Option<f64>);
        /// `&`: pitches down about the left vector.
        PitchDown "&" (angle) [optional] => PitchDown(Option<f64>);
        /// `^`: pitches up about the left vector.
        PitchUp "^" (angle) [optional] => PitchUp(Option<f64>);
        /// `\`: rolls about the heading, against [`RollRight`](Self::RollRight).
        RollLeft "\\" (angle) [optional] => RollLeft(Option<f64>);
        /// `/`: rolls about the heading, so that 90° takes left to where up was.
        RollRight "/" (angle) [optional] => RollRight(Option<f64>);
        /// `|`: turns by 180° about the up vector.
        TurnAround "|" () [] => TurnAround;
        /// `@v`: rolls until the left vector is horizontal.
        RollLevel "@v" () [] => RollLevel;
        /// `[`: saves the turtle's state.
        StartBranch "[" () [] => StartBranch;
        /// `]`: restores the state saved last.
        EndBranch "]" () [] => EndBranch;
        /// `{`: starts a polygon.
        StartPolygon "{" () [] => StartPolygon;
        /// `}`: fills the polygon started last.
        EndPolygon "}" () [draws] => EndPolygon;
        /// `.`: adds the position to the open polygon.
        Vertex "." () [] => Vertex;
        /// `@C(r, g, b)`: sets the colour in sRGB, each part from 0 to 1.
        Rgb "@C" (red, green, blue) [] => Rgb([f64; 3]);
        /// `@O`: a sphere of this radius.
        Sphere "@O" (radius) [optional, draws] => Sphere(Option<f64>);
        /// `@o`: a disc of this radius in the plane of heading and left.
        Disc "@o" (radius) [optional, draws] => Disc(Option<f64>);
        /// `@D(s)`: sets the scale of all later lengths, widths and organs.
        Scale "@D" (scale) [] => Scale(f64);
        /// `@T(e)`: sets the elasticity, how far tropism bends each step.
        Elasticity "@T" (elasticity) [] => Elasticity(f64);
        /// `@P(row, column)`: puts a control point of the turtle's Bézier patch at its position.
        PatchPoint "@P" (row, column) [] => PatchPoint([f64; 2]);
        /// `@B`: draws the turtle's Bézier patch.
        Patch "@B" () [draws] => Patch;
        /// `@MoveTo(x, y, z)`: goes to a point of the scene. Inside a polygon it is a vertex.
        MoveTo "@MoveTo" (x, y, z) [yields] => MoveTo([f64; 3]);
        /// `@LineTo(x, y, z)`: draws a segment to a point of the scene. Inside a polygon it is a vertex.
        LineTo "@LineTo" (x, y, z) [draws, yields] => LineTo([f64; 3]);
        /// `@Aim(x, y, z)`: points the heading along a vector.
        Aim "@Aim" (x, y, z) [yields] => Aim([f64; 3]);
        /// `@TurnToward(x, y, z, angle)`: turns the heading towards a vector, and never past it.
        TurnToward "@TurnToward" (x, y, z, angle) [yields] => TurnToward([f64; 4]);
        /// `@Pull(x, y, z)`: sets the tropism vector.
        Pull "@Pull" (x, y, z) [yields] => Pull([f64; 3]);
        /// `@Section(n)`: picks an entry of the map of cross-sections.
        Section "@Section" (index) [yields] => Section(f64);
        /// `@Flatten(t)`: scales the cross-section along the up vector.
        Flatten "@Flatten" (thickness) [yields] => Flatten(f64);
        /// `@Material(n)`: picks one of the turtle's materials.
        Material "@Material" (index) [yields] => Material(f64);
    }
    shared(printed, first) {
        Cut "%" () [] => return None;
        Narrow "!" (width) [optional] => first.map_or(Command::Narrow, Command::Width);
        Widen "#" (width) [optional] => first.map_or(Command::Widen, Command::Width);
        NextColor ";" (index) [optional] => first.map_or(Command::NextColor, Command::Color);
        PreviousColor "," (index) [optional] => first.map_or(Command::PreviousColor, Command::Color);
        Surface "~" (scale) [optional, draws] => Command::Surface(printed.strip_prefix('~')?, first);
        QueryPosition "?P" (x, y, z) [] => Command::Query(Sense::Position);
        QueryHeading "?H" (x, y, z) [] => Command::Query(Sense::Heading);
        QueryLeft "?L" (x, y, z) [] => Command::Query(Sense::Left);
        QueryUp "?U" (x, y, z) [] => Command::Query(Sense::Up);
    }
    others<'a> {
        /// `!(w)` or `#(w)`: sets the width, a diameter.
        Width(f64),
        /// `#`: widens by the turtle's width step.
        Widen,
        /// `!`: narrows by the turtle's width step.
        Narrow,
        /// `;(n)` or `,(n)`: picks an entry of the colour map.
        Color(f64),
        /// `;`: picks the next entry of the colour map.
        NextColor,
        /// `,`: picks the previous entry of the colour map.
        PreviousColor,
        /// `~name` or `~name(scale)`: places a named surface.
        Surface(&'a str, Option<f64>),
        /// A query module, which asks where the turtle is.
        Query(Sense),
    }
}

impl Row {
    const PLAIN: Self = Self {
        text: "",
        name: "",
        parameters: &[],
        optional: false,
        draws: false,
        yields: false,
    };
}

impl Symbol {
    /// The symbols that start every alphabet, in the order of their tags.
    pub const FIRST: [Self; 3] = [Self::StartBranch, Self::EndBranch, Self::Cut];

    fn row(self) -> &'static Row {
        &ROWS[self as usize]
    }

    /// The symbol of a module that prints so. That of `~leaf` is [`Surface`](Self::Surface).
    pub fn printed(text: &str) -> Option<Self> {
        match text.strip_prefix('~') {
            Some("") => None,
            Some(_) => Some(Self::Surface),
            None => Self::ALL.iter().copied().find(|s| s.text() == text),
        }
    }

    /// The symbol that has this name, with parameters or without.
    pub fn named(name: &str) -> Option<Self> {
        let is_named = |s: &Self| *s != Self::Surface && [s.name(), s.setter()].contains(&name);
        Self::ALL.iter().copied().find(is_named)
    }

    /// The symbol that *The Algorithmic Beauty of Plants* writes with this other sign.
    pub fn in_the_book(sign: &str) -> Option<Self> {
        match sign {
            "$" => Some(Self::RollLevel),
            "'" => Some(Self::NextColor),
            _ => None,
        }
    }

    /// How it prints.
    pub fn text(self) -> &'static str {
        self.row().text
    }

    /// Its name as an identifier.
    pub fn name(self) -> &'static str {
        self.row().name
    }

    /// Its name when it has a parameter.
    pub fn setter(self) -> &'static str {
        match self {
            Self::Narrow => "Width",
            Self::NextColor => "Color",
            _ => self.name(),
        }
    }

    /// What its parameters are called. The turtle reads this many at most.
    pub fn parameters(self) -> &'static [&'static str] {
        self.row().parameters
    }

    /// Whether it may have this many parameters without being declared.
    pub fn takes(self, count: usize) -> bool {
        count == self.parameters().len() || count == 0 && self.row().optional
    }

    /// Whether it leaves a mark in the drawing.
    pub fn draws(self) -> bool {
        self.row().draws
    }

    /// Whether a grammar's own module of the same spelling has nothing to do with it.
    pub fn yields(self) -> bool {
        self.row().yields
    }

    /// Whether a turtle fills in its parameters.
    pub fn is_query(self) -> bool {
        self.text().starts_with('?')
    }
}
