//! Names for what a schema defines: close to the DTD's, with no colon, and each given out once.

use foldhash::HashMap;

use crate::text::chars;

/// Longer names are cut, since one may be written far more often than the DTD wrote it.
const MOST_CHARACTERS: usize = 100;

#[derive(Default)]
pub(super) struct UniqueNames {
    /// Each name that is taken, with the last number that was tried after it.
    taken: HashMap<String, usize>,
}

impl UniqueNames {
    /// Keeps `name` from being given out.
    pub(super) fn reserve(&mut self, name: &str) {
        self.taken.entry(name.to_owned()).or_insert(1);
    }

    /// An `NCName` like the XML name `wanted`. If that is taken, it gets `-2`, `-3` and so on.
    pub(super) fn take(&mut self, wanted: &str) -> String {
        let dotted = wanted.chars().take(MOST_CHARACTERS).map(|c| if c == ':' { '.' } else { c });
        let mut base: String = dotted.collect();
        if !chars::is_name(&base) {
            base.insert(0, '_');
        }
        let (mut name, mut number) = (base.clone(), self.taken.get(&base).copied().unwrap_or(1));
        while self.taken.contains_key(&name) {
            number += 1;
            name = format!("{base}-{number}");
        }
        self.taken.insert(base, number);
        self.reserve(&name);
        name
    }
}
