//! A numbering of the unknowns that keeps the factor sparse.

use crate::{Cliques, Error};
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::sparse::SymbolicSparseColMatRef;
use faer::sparse::linalg::amd;
use std::collections::HashMap;

/// The new number of each of `size` unknowns, by approximate minimum degree.
///
/// Unknowns that occur in exactly the same cliques are ordered as one, which shrinks the graph
/// several times and keeps them together as a dense block of the factor.
pub fn fill_reducing_order(size: usize, cliques: &Cliques) -> Result<Vec<u32>, Error> {
    let (group_of, groups) = indistinguishable_groups(size, cliques);
    let mut grouped = Cliques::default();
    let mut members = Vec::new();
    for clique in cliques.iter() {
        members.clear();
        members.extend(clique.iter().map(|&unknown| group_of[unknown as usize]));
        members.sort_unstable();
        members.dedup();
        grouped.push(members.iter().copied());
    }
    let pattern = crate::Pattern::new(groups, &grouped);
    let graph = pattern.zeros();
    let starts = graph.proper_indptr();
    let (mut group_at, mut place_of) = (vec![0u32; groups], vec![0u32; groups]);
    amd::order(
        &mut group_at,
        &mut place_of,
        SymbolicSparseColMatRef::new_checked(groups, groups, &starts, None, graph.indices()),
        amd::Control::default(),
        MemStack::new(&mut MemBuffer::new(amd::order_scratch::<u32>(groups, graph.nnz()))),
    )
    .map_err(|_| Error::TooLarge)?;

    let mut next = vec![0u32; groups];
    group_of.iter().for_each(|&group| next[group as usize] += 1);
    let mut total = 0;
    for &group in &group_at {
        total += std::mem::replace(&mut next[group as usize], total);
    }
    let mut take_number = |group: &u32| {
        next[*group as usize] += 1;
        next[*group as usize] - 1
    };
    Ok(group_of.iter().map(&mut take_number).collect())
}

/// The group of each unknown, and the number of groups. A hash collision costs only sparsity.
fn indistinguishable_groups(size: usize, cliques: &Cliques) -> (Vec<u32>, usize) {
    let mut random = fastrand::Rng::with_seed(1);
    let mut signatures = vec![0u64; size];
    for clique in cliques.iter() {
        let mark = random.u64(..);
        clique.iter().for_each(|&unknown| signatures[unknown as usize] ^= mark);
    }
    // Neighbouring unknowns mostly share a group, which saves most of the look-ups.
    let (mut groups, mut assigned) = (HashMap::with_capacity(size / 2), Vec::with_capacity(size));
    for run in signatures.chunk_by(|a, b| a == b) {
        let fresh = groups.len() as u32;
        assigned.resize(assigned.len() + run.len(), *groups.entry(run[0]).or_insert(fresh));
    }
    (assigned, groups.len())
}
