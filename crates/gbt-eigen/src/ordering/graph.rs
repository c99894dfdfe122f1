//! Elimination on the graph alone. Taking out a group of unknowns joins all its cliques into one.

use super::queue::Queue;
use crate::Cliques;
use std::ops::Range;

const NONE: u32 = u32::MAX;

/// Unknowns that are in the same cliques.
#[derive(Clone)]
struct Group {
    /// How many they are; none once they have been eliminated or have joined another group.
    weight: u32,
    /// Its cliques, as a range of [`Graph::memberships`]. That never grows.
    cliques: Range<u32>,
    /// The last clique that it was put in.
    mark: u32,
    /// The groups that have joined it, as a ring.
    next: u32,
}

struct Clique {
    /// Its groups, as a range of [`Graph::members`].
    members: Range<u32>,
    /// The number of its unknowns.
    weight: u32,
    /// How many of them are not in the clique `compared`.
    outside: u32,
    compared: u32,
    /// The clique that has swallowed it.
    parent: u32,
}

pub(super) struct Graph {
    groups: Vec<Group>,
    cliques: Vec<Clique>,
    members: Vec<u32>,
    memberships: Vec<u32>,
    queue: Queue,
    /// The groups of the newest clique, each with the sum of its other cliques' numbers and of their `outside`.
    survivors: Vec<(u32, u32, u32)>,
    /// The groups among those by their sum, as places in `survivors`, each with the clique that it is valid for.
    by_sum: Vec<(u32, u32)>,
}

fn span(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}

/// The fill that eliminating a group would cause, given its `degree`, of which `joined` are a clique already.
fn score(weight: u32, degree: u32, joined: u32) -> f32 {
    (degree - joined) as f32 * (degree as f32 + joined as f32) / (weight as f32).sqrt()
}

impl Graph {
    pub fn new(group_of: &[u32], weights: Vec<u32>, given: &Cliques) -> Self {
        let group = |(next, weight)| Group { weight, cliques: 0..0, mark: NONE, next };
        let mut groups: Vec<Group> = (0..).zip(weights).map(group).collect();
        let (mut members, mut cliques) = (Vec::with_capacity(8 * group_of.len()), Vec::new());
        for (index, clique) in (0..).zip(given.iter()) {
            let start = members.len() as u32;
            for number in clique.iter().map(|&unknown| group_of[unknown as usize]) {
                let group = &mut groups[number as usize];
                if std::mem::replace(&mut group.mark, index) != index {
                    group.cliques.end += 1;
                    members.push(number);
                }
            }
            cliques.push(Clique::new(start..members.len() as u32, clique.len() as u32));
        }
        let mut total = 0;
        for group in &mut groups {
            total += std::mem::replace(&mut group.cliques, total..total).end;
        }
        let mut memberships = vec![0; members.len()];
        let mut degrees = vec![0; groups.len()];
        for (index, clique) in (0..).zip(&cliques) {
            for &number in &members[span(&clique.members)] {
                let group = &mut groups[number as usize];
                memberships[group.cliques.end as usize] = index;
                group.cliques.end += 1;
                degrees[number as usize] += clique.weight - group.weight;
            }
        }
        let mut queue = Queue::new(groups.len());
        for (number, (group, degree)) in (0..).zip(groups.iter().zip(degrees)) {
            let own = memberships[span(&group.cliques)].iter().map(|&clique| cliques[clique as usize].weight);
            queue
                .insert(number, score(group.weight, degree, own.max().map_or(0, |most| most - group.weight)));
        }
        Self {
            groups,
            cliques,
            members,
            memberships,
            queue,
            survivors: Vec::new(),
            by_sum: vec![(NONE, 0); 256],
        }
    }

    /// Eliminates everything, and returns the new number of the first unknown of each group.
    ///
    /// Each step follows at once on all the steps whose cliques it swallowed, which keeps the factor's panels wide.
    pub fn first_numbers(mut self) -> Vec<u32> {
        let (given, weights): (_, Vec<u32>) =
            (self.cliques.len(), self.groups.iter().map(|group| group.weight).collect());
        let mut pivots = Vec::new();
        while let Some(pivot) = self.queue.pop() {
            pivots.push((pivot, self.eliminate(pivot)));
        }
        let parent = |step: usize| {
            Some(self.cliques[given + step].parent)
                .filter(|&parent| parent != NONE)
                .map_or(pivots.len(), |parent| parent as usize - given)
        };
        // The number of unknowns up to and in each step, and then where its unnumbered ones end.
        let mut ends: Vec<u32> = pivots.iter().map(|pivot| pivot.1).chain([0]).collect();
        (0..pivots.len()).for_each(|step| ends[parent(step)] += ends[step]);
        let mut firsts = vec![0; weights.len()];
        for (step, &(pivot, _)) in pivots.iter().enumerate().rev() {
            let mut end = ends[parent(step)];
            ends[parent(step)] -= ends[step];
            let mut group = pivot;
            loop {
                group = self.groups[group as usize].next;
                end -= weights[group as usize];
                firsts[group as usize] = end;
                if group == pivot {
                    break;
                }
            }
            ends[step] = end;
        }
        firsts
    }

    /// Eliminates a group, and those that have no other neighbours. Returns the number of their unknowns.
    fn eliminate(&mut self, pivot: u32) -> u32 {
        let mut eliminated = std::mem::take(&mut self.groups[pivot as usize].weight);
        let (new, start) = (self.cliques.len() as u32, self.members.len());
        self.join_cliques_of(pivot, new);
        self.count_outside(start, new);
        self.survivors.clear();
        let mut weight = 0;
        for index in start..self.members.len() {
            let number = self.members[index];
            let (sum, outside) = self.drop_swallowed(number, new);
            self.queue.remove(number);
            if outside == 0 {
                eliminated += self.merge(number, pivot);
                continue;
            }
            weight += self.groups[number as usize].weight;
            match self.twin(number, sum, new) {
                Some(twin) => self.groups[twin as usize].weight += self.merge(number, twin),
                None => self.survivors.push((number, sum, outside)),
            }
        }
        self.members.truncate(start);
        for &(number, _, outside) in &self.survivors {
            let group = &mut self.groups[number as usize];
            self.memberships[group.cliques.end as usize] = new;
            group.cliques.end += 1;
            self.members.push(number);
            let joined = weight - group.weight;
            self.queue.insert(number, score(group.weight, joined + outside, joined));
        }
        self.cliques.push(Clique::new(start as u32..self.members.len() as u32, weight));
        eliminated
    }

    /// Appends the neighbours of `pivot` to the members, as the clique `new`.
    fn join_cliques_of(&mut self, pivot: u32, new: u32) {
        for &clique in &self.memberships[span(&self.groups[pivot as usize].cliques)] {
            self.cliques[clique as usize].parent = new;
            for index in span(&self.cliques[clique as usize].members) {
                let number = self.members[index];
                let group = &mut self.groups[number as usize];
                if group.weight > 0 && std::mem::replace(&mut group.mark, new) != new {
                    self.members.push(number);
                }
            }
        }
    }

    /// Compares `new`, whose members begin at `start`, with each clique that overlaps it.
    fn count_outside(&mut self, start: usize, new: u32) {
        for group in self.members[start..].iter().map(|&number| &self.groups[number as usize]) {
            for &clique in &self.memberships[span(&group.cliques)] {
                let clique = &mut self.cliques[clique as usize];
                let before = if clique.compared == new { clique.outside } else { clique.weight };
                (clique.outside, clique.compared) = (before - group.weight, new);
            }
        }
    }

    /// Leaves a group only the cliques that reach outside `new`, and sums their numbers and those reaches.
    fn drop_swallowed(&mut self, number: u32, new: u32) -> (u32, u32) {
        let cliques = &mut self.groups[number as usize].cliques;
        let (own, mut kept, mut sums) = (&mut self.memberships[span(cliques)], 0, (0_u32, 0));
        for index in 0..own.len() {
            let clique = &mut self.cliques[own[index] as usize];
            if clique.parent == NONE && clique.outside > 0 {
                sums = (sums.0.wrapping_add(own[index]), sums.1 + clique.outside);
                own[kept] = own[index];
                kept += 1;
            } else {
                clique.parent = new;
            }
        }
        cliques.end = cliques.start + kept as u32;
        sums
    }

    /// A survivor with the same cliques as this group. Overlooking one costs only time.
    fn twin(&mut self, number: u32, sum: u32, new: u32) -> Option<u32> {
        let cliques = |number: u32| &self.memberships[span(&self.groups[number as usize].cliques)];
        let entry = &mut self.by_sum[usize::from(sum as u8)];
        let other = (entry.0 == new).then(|| self.survivors[entry.1 as usize]);
        let twin = other.filter(|other| other.1 == sum && cliques(other.0).iter().eq(cliques(number)));
        if twin.is_none() {
            *entry = (new, self.survivors.len() as u32);
        }
        twin.map(|twin| twin.0)
    }

    /// Makes a group follow another, and returns the weight that it had.
    fn merge(&mut self, number: u32, into: u32) -> u32 {
        let after = self.groups[into as usize].next;
        self.groups[into as usize].next = std::mem::replace(&mut self.groups[number as usize].next, after);
        std::mem::take(&mut self.groups[number as usize].weight)
    }
}

impl Clique {
    fn new(members: Range<u32>, weight: u32) -> Self {
        Self { members, weight, outside: 0, compared: NONE, parent: NONE }
    }
}
