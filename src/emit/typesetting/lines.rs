//! Breaks a row at its loosest joints, and inside brackets only where it must.

use super::{Face, Fence, Glyph, Height, Item, Row, Separator};

/// A number or a name that is longer than a line is cut into groups of this many characters.
const GROUP: usize = 10;

/// A width, and how a format measures rows against it.
#[derive(Clone, Copy)]
pub struct Room {
    pub width: usize,
    pub measure: fn(&[Item]) -> usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Looseness {
    Relation,
    List,
    Sum,
    Coefficient,
    Quotient,
    Product,
}

/// How loosely two neighbours are joined, if a line may break between them.
fn looseness(before: &Item, after: &Item) -> Option<Looseness> {
    match (before, after) {
        (Item::Separator(Separator::Comma), _) => Some(Looseness::List),
        (_, Item::Separator(Separator::Comma)) => None,
        (_, Item::Separator(Separator::Relation(_))) => Some(Looseness::Relation),
        (_, Item::Separator(Separator::Plus | Separator::Minus)) => Some(Looseness::Sum),
        (_, Item::Separator(Separator::Dot)) => Some(Looseness::Coefficient),
        (_, Item::Separator(Separator::WideSlash | Separator::Slash)) => Some(Looseness::Quotient),
        (_, Item::Separator(_)) => Some(Looseness::Product),
        _ => None,
    }
}

/// `a = b = c` as `a`, `= b` and `= c`.
pub fn links(row: &[Item]) -> impl Iterator<Item = &[Item]> {
    row.chunk_by(|before, after| looseness(before, after) != Some(Looseness::Relation))
}

impl Room {
    pub fn less(self, taken: usize) -> Self {
        Self {
            width: self.width.saturating_sub(taken),
            ..self
        }
    }

    pub fn holds(self, row: &[Item]) -> bool {
        self.taken_by(row).is_some()
    }

    /// The width of a row that fits. One that does not is measured only until that shows.
    fn taken_by(self, row: &[Item]) -> Option<usize> {
        row.iter().try_fold(0, |taken, item| {
            let taken = taken + (self.measure)(std::slice::from_ref(item));
            (taken <= self.width).then_some(taken)
        })
    }

    /// The row in pieces that each fit, for a format that fills its own lines.
    pub fn fragments(self, row: &[Item]) -> Vec<Row> {
        let mut splitter = Splitter {
            room: self,
            done: Vec::new(),
            current: Row::new(),
            used: 0,
        };
        splitter.add(row, 0);
        splitter.cut();
        splitter.done
    }

    /// The row in lines that are as full as they can be, except that a term which takes several
    /// lines shares them with no other term.
    pub fn lines(self, row: &[Item]) -> Vec<Row> {
        let beside_sign = self.less((self.measure)(&[Item::Separator(Separator::Times)]));
        let mut lines: Vec<Row> = Vec::new();
        let (mut used, mut follows_long) = (0, false);
        for term in self.terms(row) {
            if let (Some(width), Some(line)) = (self.taken_by(term), lines.last_mut())
                && !follows_long
                && used + width <= self.width
            {
                used += width;
                line.extend_from_slice(term);
                continue;
            }
            let fragments = if self.holds(term) {
                vec![term.to_vec()]
            } else {
                beside_sign.fragments(term)
            };
            let is_long = fragments.len() > 1;
            if (is_long || follows_long)
                && matches!(term[0], Item::Separator(Separator::Plus | Separator::Minus))
            {
                used = self.width;
            }
            follows_long = is_long;
            for mut fragment in fragments {
                used += (self.measure)(&fragment);
                match lines.last_mut() {
                    Some(line) if used <= self.width => line.append(&mut fragment),
                    _ => {
                        show_leading_product(&mut fragment);
                        used = (self.measure)(&fragment);
                        lines.push(fragment);
                    }
                }
            }
        }
        lines
    }

    /// Each side of a relation if it fits, and otherwise each of its terms.
    fn terms(self, row: &[Item]) -> impl Iterator<Item = &[Item]> {
        links(row).flat_map(move |link| {
            let is_whole = self.holds(link);
            link.chunk_by(move |a, b| is_whole || looseness(a, b) != Some(Looseness::Sum))
        })
    }
}

/// A product needs its sign where a line starts in the middle of it.
fn show_leading_product(line: &mut Row) {
    if let Some(Item::Separator(joint @ (Separator::Beside | Separator::Apart))) = line.first_mut()
    {
        *joint = Separator::Times;
    }
}

/// In its methods, `reserve` is the width of the closing brackets that must follow on the line.
struct Splitter {
    room: Room,
    done: Vec<Row>,
    current: Row,
    used: usize,
}

impl Splitter {
    fn cut(&mut self) {
        if !self.current.is_empty() {
            self.done.push(std::mem::take(&mut self.current));
            self.used = 0;
        }
    }

    fn width(&self, item: &Item) -> usize {
        (self.room.measure)(std::slice::from_ref(item))
    }

    fn push(&mut self, item: Item) {
        self.used += self.width(&item);
        self.current.push(item);
    }

    fn fits(&self, row: &[Item], reserve: usize) -> bool {
        self.room.less(self.used + reserve).holds(row)
    }

    fn add(&mut self, row: &[Item], reserve: usize) {
        if let Some(width) = self.room.less(self.used + reserve).taken_by(row) {
            self.used += width;
            return self.current.extend_from_slice(row);
        }
        let Some(loosest) = row
            .windows(2)
            .filter_map(|pair| looseness(&pair[0], &pair[1]))
            .min()
        else {
            return row.iter().for_each(|item| self.add_item(item, reserve));
        };
        let mut chunks = row
            .chunk_by(|a, b| looseness(a, b) != Some(loosest))
            .peekable();
        let mut is_first = true;
        while let Some(chunk) = chunks.next() {
            let reserve = if chunks.peek().is_none() { reserve } else { 0 };
            let stays = is_first
                || matches!(loosest, Looseness::Coefficient | Looseness::Product)
                    && self.keeps(chunk, reserve);
            if !stays {
                self.cut();
            }
            self.add(chunk, reserve);
            is_first = false;
        }
    }

    /// Whether a factor stays with those before it: it fits, or it is a long bracket to be opened.
    fn keeps(&self, factor: &[Item], reserve: usize) -> bool {
        let is_bracket = matches!(factor.last().map(Item::base), Some(Item::Fenced(..)));
        self.fits(factor, reserve) || is_bracket && self.used < self.room.width / 2
    }

    fn add_item(&mut self, item: &Item, reserve: usize) {
        let alone = std::slice::from_ref(item);
        if self.fits(alone, reserve) {
            return self.push(item.clone());
        }
        let would_fit = self.room.less(reserve).holds(alone);
        match item {
            Item::Fenced(fence, inner) => self.add_fenced(*fence, inner, reserve),
            Item::Root(radicand) if !would_fit => {
                self.push(Item::Glyph(Glyph::Radical));
                self.add_fenced(Fence::Round, radicand, reserve);
            }
            Item::Scripted { base, below, above }
                if !would_fit || matches!(**base, Item::Fenced(..)) =>
            {
                let scripts = self.width(item) - self.width(base);
                self.add_item(base, reserve + scripts);
                let last = self
                    .current
                    .pop()
                    .map(|last| last.scripted(below.clone(), above.clone()));
                self.current.extend(last);
                self.used += scripts;
            }
            Item::Text(face, text) if !would_fit => self.add_groups(*face, text),
            _ => {
                let is_operand = |item: &Item| {
                    !matches!(item, Item::Separator(_) | Item::Glyph(_) | Item::Open(..))
                };
                if would_fit && self.current.iter().any(is_operand) {
                    self.cut();
                }
                self.push(item.clone());
            }
        }
    }

    fn add_fenced(&mut self, fence: Fence, inner: &[Item], reserve: usize) {
        let height = Height::of(inner);
        let close = Item::Close(fence, height);
        // Brackets within brackets could otherwise fill a line with their ends alone.
        let quarter = self.room.width / 4;
        if self.used > 3 * quarter {
            self.cut();
        }
        self.push(Item::Open(fence, height));
        self.add(inner, (reserve + self.width(&close)).min(quarter));
        if !self.fits(std::slice::from_ref(&close), 0) {
            self.cut();
        }
        self.push(close);
    }

    fn add_groups(&mut self, face: Face, text: &str) {
        let characters: Vec<char> = text.chars().collect();
        for (index, group) in characters.chunks(GROUP).enumerate() {
            if index > 0 {
                self.cut();
            }
            self.push(Item::Text(face, group.iter().collect()));
        }
    }
}
