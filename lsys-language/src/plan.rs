//! What a grammar tells the engine about itself.

use crate::tag::Tag;

/// A set of things that a grammar does with one kind of module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Role(pub u16);

impl Role {
    /// A production starts or ends with it.
    pub const REWRITTEN: Self = Self(1);
    /// It has decomposition rules.
    pub const DECOMPOSED: Self = Self(1 << 1);
    /// It has `draw` rules.
    pub const DRAWN: Self = Self(1 << 2);
    /// Contexts pass over it.
    pub const HIDDEN: Self = Self(1 << 3);
    /// It is the source of a signal.
    pub const SOURCE: Self = Self(1 << 4);
    /// It is a query.
    pub const QUERY: Self = Self(1 << 5);
    /// It has `solve`, `when` or `rate` rules.
    pub const CONTINUOUS: Self = Self(1 << 6);
    /// Its continuous rules read other modules, or such a rule reads it.
    pub const COUPLED: Self = Self(1 << 7);
    /// It has `rate` rules.
    pub const AT_RISK: Self = Self(1 << 8);
    /// It is `%`.
    pub const CUTS: Self = Self(1 << 9);
    /// A step cannot just copy it.
    pub const ACTIVE: Self = Self(Self::REWRITTEN.0 | Self::DECOMPOSED.0 | Self::CUTS.0);

    /// Whether the two sets have anything in common.
    #[inline]
    pub const fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

/// Whose conventions a grammar follows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Dialect {
    /// Ours.
    #[default]
    Own,
    /// cpfg's. Its rolls and radii differ, it does not decompose the axiom, and its nesting stops
    /// at the greatest depth with no error.
    Cpfg,
    /// Fractint's, with a turn of this many degrees.
    Fractint(f64),
}

/// How deep rules may be applied to their own successors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Depths {
    /// For `decompose` rules.
    pub decompose: usize,
    /// For `draw` rules.
    pub draw: usize,
}

impl Dialect {
    /// How deep rules nest unless the grammar says otherwise.
    pub fn depth(self) -> usize {
        match self {
            Self::Cpfg => 1,
            Self::Own | Self::Fractint(_) => 1000,
        }
    }
}

/// How far some rules look from their module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reach {
    /// The most modules in a left context.
    pub left: usize,
    /// The most modules in a right context, a bracket counting as one.
    pub right: usize,
    /// A right context needs to know where the brackets are.
    pub brackets: bool,
    /// A predecessor has several modules.
    pub spans: bool,
    /// A rule reads a signal or a total.
    pub gauges: bool,
}

impl Reach {
    /// Whether the rules match other modules than their own.
    #[inline]
    pub const fn has_neighbors(&self) -> bool {
        self.left > 0 || self.right > 0 || self.spans
    }

    /// Whether the rules need no module but their own.
    #[inline]
    pub const fn is_local(&self) -> bool {
        !(self.has_neighbors() || self.gauges)
    }
}

/// The features that a grammar uses. The engine prepares only those.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    /// The roles of each tag. It covers every byte, so that no look-up is checked.
    pub roles: [Role; 256],
    /// How far the rules that change the word look.
    pub growing: Reach,
    /// How far `draw` rules look.
    pub drawing: Reach,
    /// The ends of the main axis are neighbours.
    pub ring: bool,
    /// A rule has `<<`.
    pub new_left: bool,
    /// A rule has `>>`.
    pub new_right: bool,
    /// A module has parameters.
    pub has_parameters: bool,
    /// A module has parameters, or carries its lineage.
    pub has_values: bool,
    /// A module with productions or decomposition rules does.
    pub rewrites_values: bool,
    /// A production can replace a module with one of its own kind.
    pub updates: bool,
    /// A production or decomposition rule makes a weighted choice.
    pub chooses: bool,
    /// A production or decomposition rule draws from `rng` by itself.
    pub uses_rng: bool,
    /// A successor has `%`.
    pub cuts: bool,
    /// There are productions.
    pub steps: bool,
    /// There are decomposition rules.
    pub decomposes: bool,
    /// There are `solve`, `when` or `rate` rules.
    pub continuous: bool,
    /// Any event may read, or be read by, modules that are not [coupled](Role::COUPLED).
    pub global_events: bool,
    /// There are signals.
    pub signals: bool,
    /// There are queries.
    pub queries: bool,
    /// How deep rules may nest.
    pub depths: Depths,
    /// Whose conventions the grammar follows.
    pub dialect: Dialect,
}

impl Plan {
    /// Whether a tag has any of these roles.
    #[inline]
    pub const fn has(&self, tag: Tag, roles: Role) -> bool {
        self.roles[tag as usize].meets(roles)
    }

    /// Whether a module's successor can depend on what was done with the one before it.
    #[inline]
    pub const fn is_sequential(&self) -> bool {
        self.new_left || self.new_right || self.growing.spans
    }

    /// Whether each module's successor depends on that module alone, and on chance.
    #[inline]
    pub const fn is_context_free(&self) -> bool {
        self.growing.is_local() && !(self.signals || self.queries)
    }

    /// Whether a step's result depends on the seed.
    #[inline]
    pub const fn has_chance(&self) -> bool {
        self.chooses || self.uses_rng
    }

    /// Whether the grammar has no steps to take, since it grows in time.
    #[inline]
    pub const fn is_only_continuous(&self) -> bool {
        self.continuous && !self.steps
    }

    /// Whether nesting stops at its depth with no error, and the axiom is not decomposed.
    #[inline]
    pub const fn nests_like_cpfg(&self) -> bool {
        matches!(self.dialect, Dialect::Cpfg)
    }
}
