//! The settings of a file as an instance of `Settings`.

use super::Result;
use super::data::Data;
use super::stages::Stages;
use super::symbols::{self, list};
use crate::proof::Engine;
use crate::search::Settings;
use crate::term::{Base, Element};

/// The fields of the instance, each on a line of its own.
pub(super) fn fields(engine: &Engine, base: &Base, settings: &Settings) -> Result<String> {
    let bound = base.naturals().map_or("none".into(), |n| format!("some {n}"));
    let members = |k| list(base.members(Element::Extra(k)).map(symbols::element));
    let extras = list((0..base.extras().len()).map(members));
    let stages = Stages::none();
    let mut data = Data::new(engine, &stages);
    let mut instances = Vec::new();
    for instance in &settings.collection {
        let matrix = data.formula(instance.body)?;
        instances.push(format!("⟨{}, {}⟩", instance.parameters, data.write_out(matrix)));
    }
    let schedule = settings.schedule.iter().map(|[a, b, c]| format!("({a}, {b}, {c})"));
    Ok(format!(
        "  base := ⟨{bound}, {extras}⟩\n  parameters := {}\n  collection := {}\n  schedule := {}",
        settings.parameters,
        list(instances),
        list(schedule)
    ))
}
