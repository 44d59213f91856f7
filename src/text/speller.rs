//! Finding the name that was probably meant.

/// How many characters one [`Speller`] may compare in trying every name. That is enough for
/// thousands of mistakes in the largest published DTDs. Past it, only a few names are tried for
/// each mistake, so that a hostile DTD cannot take quadratic time.
const BUDGET: usize = 5_000_000;
/// How many names are then tried on each side, in each of two alphabetical orders.
const NEIGHBOURS: usize = 2;
/// A name with more characters than this gets no suggestion.
const LONGEST: usize = 64;

struct Word<'a> {
    name: &'a str,
    lowercase: String,
    /// In characters.
    length: usize,
    /// One bit for each character that it has. Characters share bits.
    characters: u64,
}

impl<'a> Word<'a> {
    fn new(name: &'a str) -> Self {
        let lowercase = name.to_lowercase();
        let characters = lowercase.chars().fold(0, |bits, c| bits | 1 << (u32::from(c) % 61));
        Self { name, length: lowercase.chars().count(), lowercase, characters }
    }

    /// A lower bound on the edit distance.
    fn at_least(&self, other: &Word<'_>) -> usize {
        let lacking = |a: u64, b: u64| (a & !b).count_ones() as usize;
        let (a, b) = (self.characters, other.characters);
        self.length.abs_diff(other.length).max(lacking(a, b)).max(lacking(b, a))
    }

    /// The first of the nearest `candidates`, if about two thirds of it agree, and the work done.
    fn nearest<'w, 'b: 'w>(
        &self,
        candidates: impl Iterator<Item = &'w Word<'b>>,
    ) -> (Option<&'b str>, usize) {
        let (mut nearest, mut too_far, mut work) = (None, (self.length + 1) / 3 + 1, 0);
        for word in candidates {
            work += 1;
            if self.at_least(word) < too_far {
                work += self.length * word.length;
                let distance = strsim::osa_distance(&self.lowercase, &word.lowercase);
                if distance < too_far {
                    (nearest, too_far) = (Some(word.name), distance);
                }
            }
        }
        (nearest, work)
    }

    /// What it is sorted by: read forwards, and read backwards.
    fn keys(&self) -> [Vec<u8>; 2] {
        [self.lowercase.bytes().collect(), self.lowercase.bytes().rev().collect()]
    }
}

/// Keys in alphabetical order, each with the index of its word.
type Order = Vec<(Vec<u8>, usize)>;

/// Suggests names from a list.
pub(crate) struct Speller<'a> {
    words: Vec<Word<'a>>,
    /// What is left of [`BUDGET`].
    budget: usize,
    /// The words read forwards and backwards, sorted once the budget is spent.
    orders: Option<[Order; 2]>,
}

impl<'a> Speller<'a> {
    /// Of `names` that are equally near, the first is suggested.
    pub(crate) fn new(names: impl IntoIterator<Item = &'a str>) -> Self {
        Self { words: names.into_iter().map(Word::new).collect(), budget: BUDGET, orders: None }
    }

    /// The name nearest to `name`, ignoring case, if any is near.
    pub(crate) fn nearest(&mut self, name: &str) -> Option<&'a str> {
        let wanted = Some(Word::new(name)).filter(|word| word.length <= LONGEST)?;
        if self.budget > 0 {
            let (nearest, work) = wanted.nearest(self.words.iter());
            self.budget = self.budget.saturating_sub(work);
            return nearest;
        }
        // A slip leaves the start of a name as it was, or else the end.
        let orders = self.orders.get_or_insert_with(|| sorted(&self.words));
        let neighbours = orders.iter().zip(wanted.keys()).flat_map(|(order, key)| {
            let at = order.partition_point(|(other, _)| *other < key);
            &order[at.saturating_sub(NEIGHBOURS)..order.len().min(at + NEIGHBOURS)]
        });
        wanted.nearest(neighbours.map(|&(_, index)| &self.words[index])).0
    }
}

fn sorted(words: &[Word<'_>]) -> [Order; 2] {
    let mut orders = [Order::new(), Order::new()];
    for (index, word) in words.iter().enumerate() {
        orders.iter_mut().zip(word.keys()).for_each(|(order, key)| order.push((key, index)));
    }
    orders.iter_mut().for_each(|order| order.sort_unstable());
    orders
}
