use crate::eval::builtins;
use crate::lsp::encoding::Encoding;
use crate::lsp::view::View;
use lsp_types::*;

pub fn signature(view: &View, position: Position) -> Option<SignatureHelp> {
    let (cursor, plan) = (view.snapshot.cursor(view.offset(position)), &view.snapshot.plan);
    let call = cursor.call?;
    let (parameters, summary, active): (Vec<(String, &str)>, _, _) = match plan
        .bindings_above(cursor.index + usize::from(plan.links.get(cursor.index).is_some_and(|links| links.is_function)))
        .find(|binding| binding.0 == call.function)
    {
        Some((_, binding)) => {
            let statement = plan.statement(binding.item);
            let parameters =
                statement.parameters.as_ref()?.iter().map(|&parameter| (statement.name_at(parameter).to_owned(), ""));
            (parameters.collect(), "", call.position)
        }
        None => {
            let builtin = builtins::find(call.function)?;
            let summaries =
                builtin.positional.iter().map(|_| "").chain(builtin.named.iter().map(|named| named.summary));
            let named = call.label.and_then(|label| builtin.named.iter().position(|named| named.name == label));
            let active =
                named.map_or(call.position.min(builtin.positional.len() - 1), |named| builtin.positional.len() + named);
            (
                builtin.parameters().into_iter().zip(summaries).collect(),
                builtin.summary,
                active.max(usize::from(call.label.is_some())),
            )
        }
    };
    let documentation = |summary: &str| view.client.signature_format.documentation(summary);
    let mut label = format!("{}(", call.function);
    let mut described = Vec::new();
    for (parameter, summary) in &parameters {
        label += if described.is_empty() { "" } else { ", " };
        // The agreed encoding is that of positions. Offsets in a label are always in UTF-16.
        let start = Encoding::Utf16.length(&label);
        label += parameter;
        let place = match view.client.takes_label_offsets {
            true => ParameterLabel::LabelOffsets([start, Encoding::Utf16.length(&label)]),
            false => ParameterLabel::Simple(parameter.clone()),
        };
        described.push(ParameterInformation { label: place, documentation: documentation(summary) });
    }
    let active_parameter = Some(active as u32);
    let signature = SignatureInformation {
        label: label + ")",
        documentation: documentation(summary),
        parameters: Some(described),
        active_parameter: active_parameter.filter(|_| view.client.takes_active_parameter),
    };
    Some(SignatureHelp { signatures: vec![signature], active_signature: Some(0), active_parameter })
}
