//! Keeps the curves' names apart, and blends attached to the curves that they name.

use std::collections::HashSet;
use std::rc::Rc;

use fairline_io::{Entry, Recipe};

use super::editor::{Slot, slot};

/// `wanted`, or else it with the first number that makes it free.
pub fn free_name(wanted: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let stem = match wanted.rsplit_once(' ') {
        Some((stem, number)) if number.parse::<u32>().is_ok() => stem,
        _ => wanted,
    };
    let mut names = std::iter::once(wanted.to_owned()).chain((2..).map(|n| format!("{stem} {n}")));
    names.find(|name| !is_taken(name)).unwrap_or_default()
}

/// Makes the blends that leave `old` leave `from`, and those that reach it reach `to`.
pub fn redirect(entries: &mut [Slot], old: &str, [from, to]: [&str; 2]) {
    for (_, entry) in entries {
        if matches!(&entry.recipe, Recipe::Blend(blend) if blend.from == old || blend.to == old)
            && let Recipe::Blend(blend) = &mut Rc::make_mut(entry).recipe
        {
            for (name, new) in [(&mut blend.from, from), (&mut blend.to, to)] {
                if name == old {
                    new.clone_into(name);
                }
            }
        }
    }
}

/// Adds entries under names that `slots` does not have yet, with their blends still attached.
pub fn append(slots: &mut Vec<Slot>, entries: Vec<Entry>) {
    let mut new: Vec<_> = entries.into_iter().map(slot).collect();
    let names = |slots: &[Slot]| -> HashSet<_> { slots.iter().map(|s| s.1.name.clone()).collect() };
    let old = names(slots);
    let mut taken = &old | &names(&new);
    for index in 0..new.len() {
        let name = new[index].1.name.clone();
        if old.contains(&name) {
            let free = free_name(&name, |name| taken.contains(name));
            redirect(&mut new, &name, [&free, &free]);
            Rc::make_mut(&mut new[index].1).name.clone_from(&free);
            taken.insert(free);
        }
    }
    slots.extend(new);
}
