//! Directed graphs, and their strongly connected components by Tarjan's algorithm.

const UNSEEN: u32 = u32::MAX;

/// It keeps its room from one graph to the next.
#[derive(Default)]
pub(super) struct Digraph {
    /// Where each node's arcs end.
    ends: Vec<u32>,
    targets: Vec<u32>,
    /// After `find_components`. Arcs lead only to components with a number that is no higher.
    pub component: Vec<u32>,
    lowest: Vec<u32>,
    unplaced: Vec<u32>,
    /// Each node on the way down, with its number in the order of visits and its next arc.
    path: Vec<(u32, u32, u32)>,
}

impl Digraph {
    pub fn clear(&mut self) {
        self.ends.clear();
        self.targets.clear();
    }

    /// Adds an arc from the node that `end_node` will add next.
    #[inline]
    pub fn arc(&mut self, target: usize) {
        self.targets.push(target as u32);
    }

    #[inline]
    pub fn end_node(&mut self) {
        self.ends.push(self.targets.len() as u32);
    }

    pub fn nodes(&self) -> usize {
        self.ends.len()
    }

    pub fn arcs(&self) -> usize {
        self.targets.len()
    }

    #[inline]
    fn start(&self, node: usize) -> u32 {
        if node == 0 { 0 } else { self.ends[node - 1] }
    }

    #[inline]
    pub fn successors(&self, node: usize) -> impl Iterator<Item = usize> {
        self.targets[self.start(node) as usize..self.ends[node] as usize]
            .iter()
            .map(|&it| it as usize)
    }

    /// Gives their number.
    pub fn find_components(&mut self) -> u32 {
        for marks in [&mut self.component, &mut self.lowest] {
            marks.clear();
            marks.resize(self.ends.len(), UNSEEN);
        }
        let (mut visits, mut count) = (0, 0);
        for root in 0..self.ends.len() {
            let mut next = Some(root).filter(|&root| self.lowest[root] == UNSEEN);
            loop {
                if let Some(node) = next.take() {
                    self.lowest[node] = visits;
                    self.path.push((node as u32, visits, self.start(node)));
                    self.unplaced.push(node as u32);
                    visits += 1;
                }
                let Some((node, visit, arc)) = self.path.last_mut() else { break };
                let (node, visit) = (*node as usize, *visit);
                while *arc < self.ends[node] {
                    let target = self.targets[*arc as usize] as usize;
                    if self.lowest[target] == UNSEEN {
                        next = Some(target);
                        break;
                    }
                    if self.component[target] == UNSEEN {
                        self.lowest[node] = self.lowest[node].min(self.lowest[target]);
                    }
                    *arc += 1;
                }
                if next.is_none() {
                    self.path.pop();
                    if self.lowest[node] == visit {
                        while self.component[node] == UNSEEN {
                            self.component[self.unplaced.pop().unwrap_or_default() as usize] =
                                count;
                        }
                        count += 1;
                    }
                }
            }
        }
        count
    }
}
