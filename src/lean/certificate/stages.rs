//! The order from which the terms of a statement take their stages.

use super::{Error, File, Needs, Result, orders};
use crate::order::{Context, Element, Order};
use crate::term::cantor::Cantor;
use crate::term::{Ordinal, Store};

/// α, or an order of the user's whose elements the engine has numbered.
#[derive(Clone)]
pub(super) struct Stages {
    /// The Lean type of a stage.
    pub(super) carrier: String,
    /// The `Order` and its numbered elements, unless it is α.
    own: Option<(String, Vec<String>)>,
    pub(super) needs: Needs,
}

impl Stages {
    pub(super) fn alpha() -> Self {
        Stages { carrier: "Ordinal".into(), own: None, needs: Needs::default() }
    }

    /// For formulas that have no parameters.
    pub(super) fn none() -> Self {
        Stages { carrier: "Empty".into(), ..Self::alpha() }
    }

    /// For writing terms alone, whose stages are these.
    pub(super) fn numbered(carrier: String, elements: Vec<String>) -> Self {
        Stages { carrier, own: Some((String::new(), elements)), needs: Needs::default() }
    }

    pub(super) fn of<'a>(
        context: Context<'a>,
        file: File<'a>,
        order: Order,
        members: &[Element],
    ) -> Result<Self> {
        let mut writer = orders::Writer::new(context, file);
        let elements = members.iter().map(|&member| writer.element(order, member));
        let elements = elements.collect::<Result<_>>()?;
        let (carrier, order) = (writer.carrier(order)?, writer.order(order)?);
        Ok(Stages { carrier, own: Some((order, elements)), needs: writer.needs() })
    }

    pub(super) fn is_alpha(&self) -> bool {
        self.own.is_none()
    }

    /// The field `cmp` or `has` of the order.
    pub(super) fn field(&self, name: &str) -> String {
        match &self.own {
            Some((order, _)) => format!("(Order.{name} {order})"),
            None => format!("Ordinal.{name}"),
        }
    }

    /// The element that the numeral `stage` stands for, unless the order is α.
    pub(super) fn element(&self, store: &Store, stage: Ordinal) -> Result<Option<String>> {
        let Some((_, elements)) = &self.own else { return Ok(None) };
        let position = store.as_natural(stage).and_then(|n| usize::try_from(n).ok());
        let element = position.and_then(|n| elements.get(n)).ok_or(Error::OrdinalOverOrder)?;
        Ok(Some(format!("({element} : {})", self.carrier)))
    }
}
