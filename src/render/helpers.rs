//! The hint and hover of the helpers of a Gröbner basis.

use super::{Align, Document, Presentation, Table, room};
use crate::algebra::Poly;
use crate::algebra::elimination::Source;
use crate::diagnostic::counted;
use crate::eval::Value;
use crate::eval::structures::{Answer, Helpers};
use crate::print::{self, Style};

const MAX_ROWS: usize = 20;
const HELPER_WIDTH: usize = 30;

fn leading_monomial(helper: &Value) -> String {
    let monomial = |poly: &Poly| Poly::monomial(poly.ring(), poly.exponents(0));
    let poly = helper.as_poly().filter(|poly| !poly.is_zero());
    poly.map(|poly| print::brief(&monomial(poly), Style::Pretty, 24)).unwrap_or_default()
}

impl Presentation for Answer<Helpers> {
    fn summary(&self, width: usize) -> Vec<String> {
        match Value::list(self.entries.clone()).within(Style::Pretty, width.saturating_sub(2)) {
            Some(whole) => vec![format!("= {whole}")],
            None => vec![
                counted(self.entries.len(), "helper"),
                print::joined(self.entries.iter().map(leading_monomial), ", "),
            ],
        }
    }

    fn describe(&self, document: &mut Document) {
        document.heading(format!("{} in {}", counted(self.entries.len(), "helper"), print::ring(&self.ring)));
        let columns = ["leading monomial", "helper", "from"].map(|title| (title, Align::Left));
        let table = Table::new([("i", Align::Right)].into_iter().chain(columns));
        document.table(table.with_rows(self.entries.len(), MAX_ROWS, |index| {
            let source = match self.work.0[index] {
                Source::LastLevel => "the rectangle's last level".to_owned(),
                Source::Lowest => "the last level's gcd, less extraneous factors".to_owned(),
                Source::Second => "LCtoW on the remainders of degree 1".to_owned(),
                Source::Double(degree) => format!("a body double, from those of degree {degree}"),
            };
            let helper = &self.entries[index];
            vec![
                (index + 1).to_string(),
                leading_monomial(helper),
                helper.brief(Style::Pretty, room::width(HELPER_WIDTH)),
                source,
            ]
        }));
        document.text("Each is a proven member of the ideal.");
        if self.entries.len() > MAX_ROWS
            || self.entries.iter().any(|helper| helper.within(Style::Pretty, HELPER_WIDTH).is_none())
        {
            document.shortened();
        }
    }
}
