//! A numbering of the unknowns that keeps the factor sparse.
//!
//! It is approximate minimum mean fill (Rothberg and Eisenstat 1998) on the quotient graph of Amestoy, Davis
//! and Duff (1996). The unknowns come in groups of one to a dozen, and the libraries' minimum degree, which
//! cannot be told those sizes, leaves a third more work in a typical factorization.

mod graph;
mod queue;

use crate::{Cliques, Error};
use graph::Graph;

/// The new number of each of `size` unknowns.
pub fn fill_reducing_order(size: usize, cliques: &Cliques) -> Result<Vec<u32>, Error> {
    u32::try_from(cliques.entries()).map_err(|_| Error::TooLarge)?;
    let (group_of, weights) = indistinguishable_groups(size, cliques);
    let mut next = Graph::new(&group_of, weights, cliques).first_numbers();
    let mut take_number = |group: &u32| {
        next[*group as usize] += 1;
        next[*group as usize] - 1
    };
    Ok(group_of.iter().map(&mut take_number).collect())
}

/// Groups the unknowns that occur in exactly the same cliques: the group of each, and the size of each group.
fn indistinguishable_groups(size: usize, cliques: &Cliques) -> (Vec<u32>, Vec<u32>) {
    // Each clique splits its members off their groups. For each group: the last clique that did, and to where.
    let (mut group_of, mut splits) = (vec![0; size], vec![(u32::MAX, 0)]);
    splits.reserve(4 * size);
    for (index, clique) in (0..).zip(cliques.iter()) {
        for &unknown in clique {
            let group = &mut group_of[unknown as usize];
            if splits[*group as usize].0 != index {
                splits[*group as usize] = (index, splits.len() as u32);
                splits.push((u32::MAX, 0));
            }
            *group = splits[*group as usize].1;
        }
    }
    let (mut numbers, mut weights) = (vec![u32::MAX; splits.len()], Vec::new());
    for group in &mut group_of {
        let number = &mut numbers[*group as usize];
        if *number == u32::MAX {
            *number = weights.len() as u32;
            weights.push(0);
        }
        *group = *number;
        weights[*number as usize] += 1;
    }
    (group_of, weights)
}
