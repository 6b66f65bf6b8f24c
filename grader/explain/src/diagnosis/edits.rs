//! Tries the edits that are compiled into the answer, where the failed run has come to them.

use synclab_protocol::{Part, Point};
use synclab_sim::Change;

use super::{Coverage, Cured, Remedy, Stretch, Trials};

/// With more places than this that could each be changed, none of them is the cause.
const MAX_PLACES: usize = 3;

impl<'a> Trials<'a, '_> {
    /// To change what is there is a smaller edit than to add to it.
    pub(super) fn edit(&mut self) -> Cured {
        self.change_a_value().or_else(|| self.change_statements())
    }

    pub(super) fn change_a_value(&mut self) -> Cured {
        self.change_a_part(|part| *part != Part::Order)
    }

    pub(super) fn change_statements(&mut self) -> Cured {
        (self.change_a_part(|part| *part == Part::Order)).or_else(|| self.add_a_statement())
    }

    /// The points that the run has come to, the latest first.
    fn points(&self) -> Vec<(usize, &'a Point)> {
        let mut points: Vec<(usize, &Point)> = Vec::new();
        for passage in self.history.0.passages.iter().rev() {
            if points.iter().all(|it| it.0 != passage.point) {
                let point = self.answer.edits.points.get(passage.point);
                points.extend(point.map(|it| (passage.point, it)));
            }
        }
        points
    }

    fn cures_with(&mut self, point: usize, way: u32) -> Option<Coverage> {
        self.cures(&[Change::Edit(point, way)])
    }

    /// A bound that is a cure when moved by two as well has only put the failure off.
    fn cures_in(&mut self, point: usize, part: &Part, way: u32) -> Option<Coverage> {
        let coverage = self.cures_with(point, way)?;
        let is_bound = matches!(part, Part::Number(_)) && self.cures_with(point, way + 2).is_some();
        (!is_bound).then_some(coverage)
    }

    fn change_a_part(&mut self, is_wanted: fn(&Part) -> bool) -> Cured {
        let (mut edits, mut lines, mut coverage) = (Vec::new(), Vec::new(), None);
        for (point, kind) in self.points() {
            let Point::Part(line, part) = kind else {
                continue;
            };
            let mut ways = part
                .ways()
                .iter()
                .filter(|_| is_wanted(part) && !lines.contains(line));
            if let Some((way, found)) =
                ways.find_map(|&it| Some((it, self.cures_in(point, part, it)?)))
            {
                edits.push((point, way));
                lines.push(*line);
                coverage.get_or_insert(found);
            }
        }
        (lines.len() <= MAX_PLACES).then_some((Remedy::Parts(edits), coverage?))
    }

    /// The first addition that is a cure. Another function may do as well, with one of its sort.
    fn add_a_statement(&mut self) -> Cured {
        let additions = &self.answer.edits.additions;
        let (mut found, mut coverage) = (Vec::<(u32, Stretch)>::new(), None);
        for (point, kind) in self.points() {
            let Point::Gap(gap) = kind else { continue };
            if let Some((_, it)) = found.iter_mut().find(|it| it.0 == gap.function) {
                if gap.additions.contains(&it.addition)
                    && !(it.ends[0]..=it.ends[1]).contains(&point)
                    && self.cures_with(point, additions[it.addition].way).is_some()
                {
                    it.ends = [it.ends[0].min(point), it.ends[1].max(point)];
                }
                continue;
            }
            let sort = found.first().map(|it| &additions[it.1.addition].sort);
            let is_alike = |it: &usize| sort.is_none_or(|sort| *sort == additions[*it].sort);
            let mut candidates = gap.additions.iter().copied().filter(is_alike);
            if let Some((addition, searched)) =
                candidates.find_map(|it| Some((it, self.cures_with(point, additions[it].way)?)))
            {
                let ends = [point; 2];
                found.push((gap.function, Stretch { addition, ends }));
                coverage.get_or_insert(searched);
            }
        }
        found.sort_by_key(|it| it.0);
        let stretches: Vec<_> = found.into_iter().map(|it| it.1).collect();
        (stretches.len() <= MAX_PLACES).then_some((Remedy::Statement(stretches), coverage?))
    }
}
