//! Reads a witness file into fragments, which are not yet checked.

use sexp::Sexp;

use super::fields::{
    Fault, Parsed, each, exactly, expected, malformed, number, optional, parse, record, tagged,
    tuple, word,
};
use super::read_terms::{Listed, Tables, base};
use super::{MAGIC, ReplayError, VERSION};
use crate::proof::{Axiomatic, Code, Engine, Labels, Rule};
use crate::search;
use crate::term::{Derivation, Formula, Reason, Step};
use crate::witness::fragment::grow;
use crate::witness::{
    Extent, Fragment, Inequality, Node, NodeWitness, Premise, PremiseWitness, SearchFragment,
    SearchNode, Source, Truism, Unfolding,
};

pub(super) struct File {
    pub(super) fragments: Vec<Located>,
    /// The line of `(end …)`.
    pub(super) end: usize,
    pub(super) checksum: String,
}

/// A fragment, with the lines of its header and of its nodes.
pub(super) struct Located {
    pub(super) fragment: Fragment,
    pub(super) line: usize,
    pub(super) node_lines: Vec<usize>,
}

pub(super) fn read(engine: &mut Engine, text: &str) -> Result<File, ReplayError> {
    let mut lines = text.trim_end().lines().zip(1..);
    let version = lines.next().and_then(|(line, _)| {
        let header = parse(line).ok()?;
        number(tagged(MAGIC, &header).ok()?.first()?).ok()
    });
    match version {
        Some(VERSION) => {}
        Some(other) => return Err(ReplayError::Version(other)),
        None => return Err(ReplayError::NotAWitness),
    }
    let (last, end) = lines.clone().last().unwrap_or(("", 1));
    let checksum = parse(last).ok().and_then(|last| {
        let [sum] = exactly(tagged("end", &last).ok()?).ok()?;
        word(sum).map(str::to_owned)
    });
    let checksum = checksum.ok_or(ReplayError::Truncated { line: end })?;

    let mut reader = Reader {
        engine,
        tables: Tables::default(),
        part: Part::Base,
        open: None,
        fragments: Vec::new(),
    };
    for (text, line) in lines.filter(|&(text, line)| line < end && !text.trim().is_empty()) {
        parse(text).and_then(|record| reader.record(&record, line)).map_err(
            |fault| match fault {
                Fault::Malformed(cause) => ReplayError::Malformed { line, cause },
                Fault::Engine(error) => ReplayError::Engine { line, error },
            },
        )?;
    }
    if reader.part != Part::Fragments {
        return Err(ReplayError::Malformed { line: end, cause: "the settings are missing".into() });
    }
    reader.close();
    Ok(File { fragments: reader.fragments, end, checksum })
}

#[derive(PartialEq)]
enum Part {
    Base,
    /// The formulas of the collection axioms, up to the settings.
    Settings,
    Fragments,
}

struct Reader<'a> {
    engine: &'a mut Engine,
    tables: Tables,
    part: Part,
    /// The fragment that is being read, and the sequents of its nodes.
    open: Option<(Located, Vec<Listed>)>,
    fragments: Vec<Located>,
}

fn completeness(field: &Sexp) -> Parsed<bool> {
    match word(field) {
        Some("complete") => Ok(true),
        Some("cut-off") => Ok(false),
        _ => expected("`complete` or `cut-off`", field),
    }
}

/// Moves what the file lists for each of some formulas into the engine's order of them. A list of
/// another length is left for the checker to reject.
fn reorder<T: Copy>(items: &mut [T], formulas: &[Formula]) {
    if items.len() == formulas.len() {
        let mut pairs: Vec<_> = formulas.iter().zip(items.iter().copied()).collect();
        pairs.sort_unstable_by_key(|&(formula, _)| formula);
        items.iter_mut().zip(pairs).for_each(|(item, (_, moved))| *item = moved);
    }
}

/// Turns a position in the file's order into one in the engine's. One out of range stays so.
fn reposition(engine: &Engine, listed: &Listed, position: &mut u32) {
    let formula = listed.formulas.get(*position as usize);
    if let Some(found) = formula.and_then(|&formula| engine.position(listed.sequent, formula)) {
        *position = found as u32;
    }
}

impl Reader<'_> {
    fn record(&mut self, sexp: &Sexp, line: usize) -> Parsed<()> {
        let (tag, fields) = record(sexp)?;
        match (&self.part, tag) {
            (Part::Base, _) => {
                *self.engine = Engine::new(base(sexp)?, self.engine.limits());
                self.part = Part::Settings;
            }
            (Part::Settings, "settings") => {
                self.engine.configure(self.tables.settings(fields)?)?;
                self.part = Part::Fragments;
            }
            (Part::Settings, _) if !tag.starts_with('f') => {
                return expected("a formula or the settings", tag);
            }
            (_, "unfolding" | "search") => {
                self.close();
                let fragment = self.header(tag, fields)?;
                self.open = Some((Located { fragment, line, node_lines: Vec::new() }, Vec::new()));
            }
            (_, "node" | "premise" | "search-node") => self.extend(tag, fields, line)?,
            (_, "end") => return malformed("the file goes on after its end"),
            _ => self.tables.define(self.engine, tag, fields)?,
        }
        Ok(())
    }

    fn header(&self, tag: &str, fields: &[Sexp]) -> Parsed<Fragment> {
        let bounds = |fields| {
            let [depth, width, stages] = exactly(fields)?;
            Ok::<_, Fault>((number(depth)?, number(width)?, self.tables.supports.get(stages)?))
        };
        if tag == "search" {
            let (depth, width, stages) = bounds(fields)?;
            return Ok(Fragment::Search(SearchFragment {
                depth,
                width,
                stages,
                nodes: Vec::new(),
            }));
        }
        let [code, extent] = exactly(fields)?;
        let extent = match record(extent)? {
            ("along", [path]) => Extent::Along(self.tables.paths.get(path)?),
            ("depth", fields) => {
                let (depth, width, stages) = bounds(fields)?;
                Extent::Depth { depth, width, stages }
            }
            _ => return expected("`(depth …)` or `(along …)`", extent),
        };
        Ok(Fragment::Unfolding(Unfolding {
            code: self.tables.codes.get(code)?,
            extent,
            nodes: Vec::new(),
        }))
    }

    /// Adds a node or a premise to the open fragment.
    fn extend(&mut self, tag: &str, fields: &[Sexp], line: usize) -> Parsed<()> {
        let Some((located, sequents)) = &mut self.open else {
            return expected("`unfolding` or `search`", tag);
        };
        match (tag, &mut located.fragment) {
            ("node", Fragment::Unfolding(unfolding)) => {
                let (node, listed) = self.tables.node(self.engine, unfolding.code, fields)?;
                unfolding.nodes.push(node);
                sequents.push(listed);
                located.node_lines.push(line);
            }
            ("premise", Fragment::Unfolding(unfolding)) => match unfolding.nodes.last_mut() {
                Some(node) => node.premises.push(self.tables.premise(fields)?),
                None => return expected("`node`", tag),
            },
            ("search-node", Fragment::Search(search)) => {
                search.nodes.push(self.tables.search_node(fields)?);
                located.node_lines.push(line);
            }
            _ => return expected("a record of this kind of fragment", tag),
        }
        Ok(grow(self.engine, located.node_lines.len(), size_of::<Premise>())?)
    }

    /// Ends the open fragment, now that the sequent of every premise is known.
    fn close(&mut self) {
        let Some((mut located, sequents)) = self.open.take() else {
            return;
        };
        if let Fragment::Unfolding(unfolding) = &mut located.fragment {
            for (node, conclusion) in unfolding.nodes.iter_mut().zip(&sequents) {
                for Premise { node, witness, .. } in &mut node.premises {
                    for source in &mut witness.sources {
                        if let Source::Conclusion(position) = source {
                            reposition(self.engine, conclusion, position);
                        }
                    }
                    if let Some(above) = sequents.get(*node) {
                        reorder(&mut witness.sources, &above.formulas);
                    }
                }
            }
        }
        self.fragments.push(located);
    }
}

impl Tables {
    /// Reads a node, which has the code of the root until the checker finds its own.
    fn node(&self, engine: &Engine, code: Code, fields: &[Sexp]) -> Parsed<(Node, Listed)> {
        let [path, parent, complete, labels, rule, local, cut, h1, h2] = exactly(fields)?;
        let [sequent, height, cut_rank, h0, stages] = exactly(tagged("labels", labels)?)?;
        let [rule, truism, index] = exactly(tagged("rule", rule)?)?;
        let [principal, bound] = exactly(tagged("L", local)?)?;
        let [rank] = exactly(tagged("C1", cut)?)?;

        let listed = self.sequents.get(sequent)?;
        let mut principal: Box<[u32]> = each("principal", principal, number)?;
        principal.iter_mut().for_each(|position| reposition(engine, &listed, position));
        if let ("True", [formulas]) = record(rule)? {
            reorder(&mut principal, &self.sequents.get(formulas)?.formulas);
        }
        let node = Node {
            path: self.paths.get(path)?,
            parent: optional(parent, number)?,
            code,
            labels: Labels {
                sequent: listed.sequent,
                height: self.ordinals.get(height)?,
                cut_rank: number(cut_rank)?,
                h0: self.ordinals.get(h0)?,
                h1: self.supports.get(stages)?,
            },
            rule: self.rule(rule)?,
            premises: Vec::new(),
            complete: completeness(complete)?,
            witness: NodeWitness {
                truism: optional(truism, |field| self.truism(field).map(Box::new))?,
                index: optional(index, |field| self.inequality(field))?,
                principal,
                bound: optional(bound, |field| self.inequality(field))?,
                rank: optional(rank, number)?,
                height_control: self.derivation("H1", h1)?,
                rule_control: self.derivation("H2", h2)?,
            },
        };
        Ok((node, listed))
    }

    fn premise(&self, fields: &[Sexp]) -> Parsed<Premise> {
        let [index, node, local, h0, control] = exactly(fields)?;
        let [sources, descent] = exactly(tagged("L", local)?)?;
        let [h0] = exactly(tagged("h0", h0)?)?;
        let witness = PremiseWitness {
            sources: each("sources", sources, |field| match word(field) {
                Some("side") => Ok(Source::Side),
                _ => number(field).map(Source::Conclusion),
            })?,
            descent: self.inequality(descent)?,
            h0: self.inequality(h0)?,
            control: self.derivation("H3", control)?,
        };
        Ok(Premise { index: self.sets.get(index)?, node: number(node)?, witness })
    }

    fn search_node(&self, fields: &[Sexp]) -> Parsed<SearchNode> {
        let [path, parent, complete, added, step, children] = exactly(fields)?;
        let (formula, set) = (|field| self.formulas.get(field), |field| self.sets.get(field));
        Ok(SearchNode {
            path: self.paths.get(path)?,
            parent: optional(parent, number)?,
            added: optional(added, |field| self.formulas.get(field))?,
            step: match record(step)? {
                ("axiom", [n]) => search::Step::Axiom(number(n)?),
                ("conjunction", [phi]) => search::Step::Conjunction(formula(phi)?),
                ("disjunction", [phi, b]) => search::Step::Disjunction(formula(phi)?, set(b)?),
                ("repeat", [phi, b]) => search::Step::Repeat(formula(phi)?, set(b)?),
                _ => return expected("a step of the search", step),
            },
            children: each("children", children, number)?,
            complete: completeness(complete)?,
        })
    }

    fn rule(&self, field: &Sexp) -> Parsed<Rule> {
        Ok(match record(field)? {
            ("True", [formulas]) => Rule::True(self.sequents.get(formulas)?.sequent),
            ("And", [formula]) => Rule::And(self.formulas.get(formula)?),
            ("Or", [formula, a]) => Rule::Or(self.formulas.get(formula)?, self.sets.get(a)?),
            ("Cut", [formula]) => Rule::Cut(self.formulas.get(formula)?),
            ("Ref", [formula]) => Rule::Ref(self.formulas.get(formula)?),
            ("Rep", [a]) => Rule::Rep(self.sets.get(a)?),
            _ => return expected("a rule", field),
        })
    }

    fn truism(&self, field: &Sexp) -> Parsed<Truism> {
        let [origin, instances, holds] = tuple(field)?;
        Ok(Truism {
            origin: match record(origin)? {
                ("excluded-middle", [theta]) => {
                    Axiomatic::ExcludedMiddle(self.formulas.get(theta)?)
                }
                ("successor", [a]) => Axiomatic::Successor(self.sets.get(a)?),
                _ => return expected("a reason for truth", origin),
            },
            instances: each("instances", instances, |instance| {
                let [formula, a] = tuple(instance)?;
                Ok((self.formulas.get(formula)?, self.sets.get(a)?))
            })?,
            holds: optional(holds, |field| self.formulas.get(field))?,
        })
    }

    fn inequality(&self, field: &Sexp) -> Parsed<Inequality> {
        let [s, t] = tuple(field)?;
        Ok(Inequality(self.ordinals.get(s)?, self.ordinals.get(t)?))
    }

    fn derivation(&self, tag: &str, field: &Sexp) -> Parsed<Derivation> {
        each(tag, field, |step| {
            let Sexp::List(fields) = step else {
                return expected("a step in H", step);
            };
            let reason = match (fields.get(1).and_then(word), fields.as_slice()) {
                (Some("at-most"), [_, _, bound]) => Reason::AtMost(self.ordinals.get(bound)?),
                (Some("collapse"), [_, _]) => Reason::Collapse,
                (Some("support"), [_, _]) => Reason::Support,
                _ => return expected("a step in H", step),
            };
            Ok(Step { ordinal: self.ordinals.get(&fields[0])?, reason })
        })
    }
}
