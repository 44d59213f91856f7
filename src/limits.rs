//! How much is too much.

use crate::location::Keeper;

const MIB: u64 = 1 << 20;

/// What a reference costs against [`Limit::Expansion`], beside its text.
pub(crate) const REFERENCE_COST: u64 = 20;

/// The most of [`Limit::Expansion`] that reading can save up, or padding would pay for a bomb.
const MOST_SAVED: u64 = 64 * MIB;

/// Spans inside a declaration are 32 bits wide, and its values may be held twice.
const LARGEST_DECLARATION: u64 = 1 << 30;

/// One of the bounds on what a DTD or a document may cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// The bytes of one declaration, tag, comment or instruction, expanded. 16 MiB by default, and
    /// never more than 1 GiB.
    Declaration,
    /// The bytes replayed from entities, plus 20 for each reference, and the bytes of the defaults
    /// applied. By default, 8 MiB plus 100 times the bytes read so far, of which no more than
    /// 64 MiB can be saved up.
    Expansion,
    /// The bytes in the entity table. By default, 64 MiB plus 4 times the bytes read so far.
    EntityMemory,
    /// Entities inside entities. 64 by default.
    EntityDepth,
    /// Groups inside groups, and sections inside sections. 256 by default.
    Nesting,
    /// Distinct external entities. 10,000 by default.
    External,
    /// Elements inside elements. 100,000 by default.
    ElementDepth,
    /// Elements inside one value of a [generated type](crate::xml::FromXml). 256 by default. Such a
    /// value is read by recursion, so whoever raises this must give the thread enough stack.
    TypeDepth,
}

impl Limit {
    /// The program's flag for this limit.
    pub(crate) fn flag(self) -> &'static str {
        match self {
            Self::Declaration => "--max-declaration",
            Self::Expansion => "--max-expansion",
            Self::EntityMemory => "--max-entity-memory",
            Self::EntityDepth => "--max-entity-depth",
            Self::Nesting => "--max-nesting",
            Self::External => "--max-external",
            Self::ElementDepth | Self::TypeDepth => "--max-depth",
        }
    }

    /// Says that the limit, now `allowed`, has been passed.
    pub(crate) fn passed(self, allowed: u64) -> String {
        let (what, unit) = match self {
            Self::Declaration => ("this markup is longer than", " bytes"),
            Self::Expansion => ("entities expand to more than", " bytes"),
            Self::EntityMemory => ("the declared entities take more memory than", " bytes"),
            Self::EntityDepth => ("entities are nested deeper than", ""),
            Self::Nesting => ("the nesting here is deeper than", ""),
            Self::External => ("there are more external entities than", ""),
            Self::ElementDepth | Self::TypeDepth => ("elements are nested deeper than", ""),
        };
        format!("{what} the limit of {allowed}{unit}")
    }
}

/// The limits that a user has replaced with a number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Limits([Option<u64>; 8]);

impl Limits {
    pub(crate) fn set(&mut self, limit: Limit, allowed: u64) {
        self.0[limit as usize] = Some(allowed);
    }

    /// What `limit` allows after `read` bytes. It never falls as `read` grows.
    pub(crate) fn allowed(&self, limit: Limit, read: u64) -> u64 {
        let chosen = self.0[limit as usize];
        match limit {
            Limit::Declaration => chosen.unwrap_or(16 * MIB).min(LARGEST_DECLARATION),
            Limit::Expansion => chosen.unwrap_or(read.saturating_mul(100).saturating_add(8 * MIB)),
            Limit::EntityMemory => {
                chosen.unwrap_or(read.saturating_mul(4).saturating_add(64 * MIB))
            }
            Limit::EntityDepth => chosen.unwrap_or(64),
            Limit::Nesting | Limit::TypeDepth => chosen.unwrap_or(256),
            Limit::External => chosen.unwrap_or(10_000),
            Limit::ElementDepth => chosen.unwrap_or(100_000),
        }
    }

    /// The memory that the events made from replayed text may take after `read` bytes, which is a
    /// part of [`Limit::Expansion`]. Parsed markup takes many times the room of its text, so that
    /// limit alone would let a few megabytes fill gigabytes.
    pub(crate) fn allowed_to_keep(&self, keeper: Keeper, read: u64) -> u64 {
        let formula = |base: u64, factor| read.saturating_mul(factor).saturating_add(base * MIB);
        match (self.0[Limit::Expansion as usize], keeper) {
            (None, Keeper::Copy) => formula(128, 16),
            (None, Keeper::Document) => formula(128, 16).min(formula(16, 200)),
            (Some(chosen), Keeper::Copy) => chosen.saturating_mul(32).max(128 * MIB),
            (Some(chosen), Keeper::Document) => chosen.saturating_mul(16).max(16 * MIB),
        }
    }

    /// What `read` bytes add to [`Limit::Expansion`], if nothing was drawn on while they were read.
    pub(crate) fn replay_earned(&self, read: u64) -> u64 {
        let least = self.allowed(Limit::Expansion, 0);
        (self.allowed(Limit::Expansion, read) - least).min(MOST_SAVED)
    }

    /// What a limit that does not grow with the input allows.
    pub(crate) fn fixed(&self, limit: Limit) -> usize {
        usize::try_from(self.allowed(limit, 0)).unwrap_or(usize::MAX)
    }
}
