//! A common list of variables for the operands of one operation.

use std::sync::Arc;

use smallvec::SmallVec;

/// A sorted list that borrows its variables, and shares an operand's list when that has them all.
pub struct Union<'a, V> {
    base: &'a Arc<[V]>,
    all: SmallVec<[&'a V; 16]>,
}

impl<'a, V: Ord + Clone> Union<'a, V> {
    /// Starts from `base`, which is best the longest list.
    pub fn new(base: &'a Arc<[V]>) -> Self {
        Self {
            base,
            all: base.iter().collect(),
        }
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn include_list(&mut self, list: &'a Arc<[V]>) {
        if !Arc::ptr_eq(self.base, list) {
            self.include(list.iter());
        }
    }

    /// Adds variables, which come in ascending order.
    pub fn include(&mut self, variables: impl Iterator<Item = &'a V>) {
        let mut start = 0;
        for variable in variables {
            start = 1 + self.find(start, variable).unwrap_or_else(|place| {
                self.all.insert(place, variable);
                place
            });
        }
    }

    /// The places of included variables, which come in ascending order.
    pub fn positions<'b>(
        &self,
        variables: impl Iterator<Item = &'b V>,
    ) -> impl Iterator<Item = usize>
    where
        V: 'b,
    {
        variables.scan(0, |start, variable| {
            let place = self
                .find(*start, variable)
                .expect("the variable was included, in order");
            *start = place + 1;
            Some(place)
        })
    }

    /// Lists mostly agree, so the next variable is tried before any search.
    fn find(&self, start: usize, variable: &V) -> Result<usize, usize> {
        if self.all.get(start) == Some(&variable) {
            return Ok(start);
        }
        let found = self.all[start..].binary_search(&variable);
        found
            .map(|offset| start + offset)
            .map_err(|offset| start + offset)
    }

    pub fn to_list(&self) -> Arc<[V]> {
        if self.all.len() == self.base.len() {
            return self.base.clone();
        }
        self.all.iter().map(|&variable| variable.clone()).collect()
    }
}
