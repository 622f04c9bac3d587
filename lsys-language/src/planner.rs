//! From a grammar's rules to its [`Plan`].

use crate::{
    grammar::{Grammar, Topology},
    plan::{Depths, Plan, Reach, Role},
    rule::{Notation, Piece, Rule, Sort, Target, Tense, made, walk},
    tag::{CLOSE, CUT, Tag},
};

/// The signals and totals that some rules read, each by its index in the grammar.
///
/// The engine works them out in this order, and rules find them by their place in it.
#[derive(Clone, Debug, Default)]
pub struct Gauges {
    /// The signals.
    pub signals: Vec<usize>,
    /// The totals, with those that they read in turn.
    pub totals: Vec<usize>,
}

impl Gauges {
    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.signals.is_empty() && self.totals.is_empty()
    }
}

fn grows<N: Notation>(rule: &Rule<N>) -> bool {
    rule.sort != Sort::Drawing
}

impl<N: Notation> Grammar<N> {
    /// The features that it uses, and no others.
    pub fn plan(&self) -> Plan {
        let stepping = || self.rules.iter().filter(|rule| rule.sort.is_stepping());
        let has_values = |tag| self.kind(tag).arity > 0 || self.has_lineage(tag);
        let roles = self.roles();
        let is_active = |tag: &Tag| roles[usize::from(*tag)].meets(Role::ACTIVE);
        let depth = self.dialect.depth();
        Plan {
            roles,
            growing: self.reach(grows),
            drawing: self.reach(|rule| !grows(rule)),
            ring: self.topology == Topology::Ring,
            new_left: self.rules.iter().any(|rule| rule.left.tense == Tense::New),
            new_right: self.rules.iter().any(|rule| rule.right.tense == Tense::New),
            has_parameters: self.tags().any(|tag| self.kind(tag).arity > 0),
            has_values: self.tags().any(has_values),
            rewrites_values: self.tags().filter(is_active).any(has_values),
            updates: self.of_sort(Sort::Production).any(|rule| {
                let mut stakes = rule.stakes().into_iter();
                stakes.any(|stake| rule.is_update(stake.successor))
            }),
            chooses: self.chooses(),
            uses_rng: stepping().any(|rule| self.notation.reads(rule, "rng")),
            cuts: stepping().any(|rule| made(&rule.successor).any(|tag| tag == CUT)),
            steps: self.has(Sort::Production),
            decomposes: self.has(Sort::Decomposition),
            continuous: self.is_continuous(),
            global_events: self.is_continuous() && self.has_global_events(),
            signals: !self.signals.is_empty(),
            queries: self.kinds.iter().any(|kind| kind.is_query),
            depths: self.depths.unwrap_or(Depths {
                decompose: depth,
                draw: depth,
            }),
            dialect: self.dialect,
        }
    }

    /// The signals and totals that the chosen rules read.
    pub fn gauges(&self, chosen: impl Fn(&Rule<N>) -> bool) -> Gauges {
        let is_read = |name: &str| {
            let mut rules = self.rules.iter().filter(|rule| chosen(rule));
            rules.any(|rule| self.notation.reads(rule, name))
        };
        let signals = (0..self.signals.len()).filter(|&index| is_read(&self.signals[index].name));
        let mut totals: Vec<usize> = Vec::new();
        for (index, total) in self.totals.iter().enumerate().rev() {
            let feeds = |later: &usize| self.totals[*later].reads.contains(&index);
            if is_read(&total.name) || totals.iter().any(feeds) {
                totals.insert(0, index);
            }
        }
        Gauges {
            signals: signals.collect(),
            totals,
        }
    }

    fn reach(&self, chosen: impl Fn(&Rule<N>) -> bool) -> Reach {
        let mut reach = Reach {
            gauges: !self.gauges(&chosen).is_empty(),
            ..Reach::default()
        };
        for rule in self.rules.iter().filter(|rule| chosen(rule)) {
            let mut ways = rule.right.patterns().map(|p| self.way_right(p.target));
            reach.left = reach.left.max(rule.left.longest());
            reach.right = reach.right.max(rule.right.longest());
            reach.brackets |= ways.any(|way| way.reads_brackets());
            reach.spans |= rule.predecessor.len() > 1;
        }
        reach
    }

    fn chooses(&self) -> bool {
        [Sort::Production, Sort::Decomposition]
            .into_iter()
            .any(|sort| {
                let mut pieces = self.of_sort(sort).flat_map(|rule| walk(&rule.successor));
                pieces.any(|piece| matches!(piece, Piece::Choice(_)))
                    || self
                        .candidates(sort)
                        .values()
                        .any(|rules| self.pools(rules))
            })
    }

    fn has_global_events(&self) -> bool {
        let in_time =
            |rule: &Rule<N>| rule.sort.is_continuous() || rule.sort == Sort::Decomposition;
        let counts_any = |rule: &Rule<N>| rule.neighbors().any(|p| p.target == Target::Any);
        !self.gauges(in_time).is_empty()
            || self.of_sort(Sort::Decomposition).any(Rule::has_context)
            || self
                .rules
                .iter()
                .any(|rule| in_time(rule) && counts_any(rule))
    }

    fn roles(&self) -> [Role; 256] {
        let mut roles = [Role::default(); 256];
        let mut give = |tag: Tag, role: Role| roles[usize::from(tag)].0 |= role.0;
        give(CUT, Role::CUTS);
        for tag in self.tags() {
            let kind = self.kind(tag);
            if tag > CLOSE && self.hides(tag) {
                give(tag, Role::HIDDEN);
            }
            if kind.is_query {
                give(tag, Role::QUERY);
            }
            if self
                .signals
                .iter()
                .any(|signal| kind.is_named(&signal.source))
            {
                give(tag, Role::SOURCE);
            }
        }
        for rule in &self.rules {
            let role = match rule.sort {
                Sort::Production => Role::REWRITTEN,
                Sort::Decomposition => Role::DECOMPOSED,
                Sort::Drawing => Role::DRAWN,
                Sort::Equation | Sort::Event => Role::CONTINUOUS,
                Sort::Hazard => Role(Role::CONTINUOUS.0 | Role::AT_RISK.0),
            };
            give(rule.tag(), role);
            give(rule.predecessor[rule.predecessor.len() - 1].tag(), role);
        }
        for rule in self.rules.iter().filter(|rule| rule.sort.is_continuous()) {
            let totals = self.gauges(|other| other.number == rule.number).totals;
            let summed = totals
                .iter()
                .flat_map(|&index| &self.totals[index].patterns);
            if rule.has_context() || !totals.is_empty() {
                for pattern in rule.patterns().chain(summed) {
                    if let Target::Kind(tag) = pattern.target {
                        give(tag, Role::COUPLED);
                    }
                }
            }
        }
        roles
    }
}
