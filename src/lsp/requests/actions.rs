//! Code actions and lenses.

use crate::lsp::commands::{self, COPY, OPEN_VALUE, PIN, RUN, STOP};
use crate::lsp::publish::diagnostic;
use crate::lsp::view::View;
use crate::print::Style;
use crate::render::Notation;
use crate::syntax::Form;
use crate::worksheet::Status;
use lsp_types::*;
use std::time::Duration;

/// A pin for a longer value is worked out only once it is asked for.
const LONGEST_INLINE_PIN: usize = 2000;

/// A lens pushes the text down, so only a statement that is truly slow gets one.
const LENS_AFTER: Duration = Duration::from_secs(1);

const MAX_STATEMENTS_WITH_FIXES: usize = 200;

fn command(view: &View, index: usize, title: &str, name: &str, format: Option<&str>) -> Command {
    let position = view.position(view.snapshot.plan.item(index).start);
    let argument =
        commands::Argument { uri: view.own().uri.clone(), position: Some(position), format: format.map(str::to_owned) };
    Command::new(title.to_owned(), name.to_owned(), serde_json::to_value(argument).ok().map(|argument| vec![argument]))
}

/// The commands that mend or end something, which get a lens as well as an action.
fn urgent_commands(view: &View, index: usize, running_for: Duration) -> Vec<Command> {
    let snapshot = &view.snapshot;
    let offers = [
        (snapshot.budget(index).is_some_and(|budget| budget.elapsed() >= running_for), "Stop", STOP),
        (
            snapshot.outcome(index).is_some_and(|outcome| outcome.was_interrupted),
            "Run again without the time limit",
            RUN,
        ),
        (snapshot.has_outdated_pin(index), "Update the pin", PIN),
    ];
    offers.into_iter().filter(|offer| offer.0).map(|(_, title, name)| command(view, index, title, name, None)).collect()
}

fn is_long(view: &View, index: usize) -> bool {
    view.snapshot.value(index).is_some_and(|value| value.within(Style::Plain, LONGEST_INLINE_PIN).is_none())
}

pub fn lenses(view: &View) -> Vec<CodeLens> {
    let lenses = |index: usize| {
        let mut commands = urgent_commands(view, index, LENS_AFTER);
        let can_open = view.snapshot.outcome(index).is_some_and(|outcome| {
            !outcome.is_spelled_out && outcome.value.as_ref().is_some_and(|value| value.check_size().is_ok())
        });
        commands.extend(
            (can_open && is_long(view, index)).then(|| command(view, index, "Open the full value", OPEN_VALUE, None)),
        );
        let start = view.snapshot.plan.item(index).start;
        commands.into_iter().map(move |command| CodeLens {
            range: view.range(&(start..start)),
            command: Some(command),
            data: None,
        })
    };
    view.statements_in(&view.own().span).flat_map(lenses).collect()
}

pub fn actions(view: &View, range: Range, only: Option<&[CodeActionKind]>) -> Vec<CodeActionOrCommand> {
    let (snapshot, parsed, span) = (&view.snapshot, view.snapshot.parsed(), view.span(range));
    let lines = parsed.line_span(parsed.line_of(span.start)).start..parsed.line_span(parsed.line_of(span.end)).end;
    let mut actions = Vec::new();
    for finding in view.statements_in(&lines).take(MAX_STATEMENTS_WITH_FIXES).flat_map(|index| snapshot.findings(index))
    {
        actions.extend(finding.fixes.iter().map(|(title, edit)| CodeAction {
            title: title.clone(),
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![diagnostic(view, &finding)]),
            edit: Some(view.workspace_edit([edit.clone()])),
            is_preferred: Some(finding.fixes.len() == 1),
            ..Default::default()
        }));
    }
    if let Some(index) = view.statement_at(range.start) {
        let action = |command: Command, kind: &CodeActionKind| {
            // An edit that comes with the action works in every client.
            let edit = (command.command == PIN && !is_long(view, index))
                .then(|| snapshot.pin_edit(index).ok().flatten())
                .flatten();
            let (title, command) = (command.title.clone(), edit.is_none().then_some(command));
            CodeAction {
                title,
                kind: Some(kind.clone()),
                edit: edit.map(|edit| view.workspace_edit([edit])),
                command,
                ..Default::default()
            }
        };
        actions.extend(
            urgent_commands(view, index, Duration::ZERO)
                .into_iter()
                .map(|command| action(command, &CodeActionKind::QUICKFIX)),
        );
        let has_value = snapshot.value(index).is_some() && snapshot.plan.statement(index).form != Form::Assertion;
        let has_error = snapshot.status(index) == Status::Error
            && snapshot.outcome(index).is_some_and(|outcome| !outcome.was_interrupted);
        let mut commands = Vec::new();
        if (has_value || has_error) && snapshot.can_add_pin(index) {
            commands.push(command(
                view,
                index,
                if has_value { "Pin the result" } else { "Pin this error as expected" },
                PIN,
                None,
            ));
        }
        if has_value {
            commands.push(command(view, index, "Open the full value", OPEN_VALUE, None));
            commands.extend(
                Notation::ALL
                    .map(|(_, format, name)| command(view, index, &format!("Copy as {name}"), COPY, Some(format))),
            );
        }
        actions.extend(commands.into_iter().map(|command| action(command, &CodeActionKind::REFACTOR)));
    }
    let is_wanted = |action: &CodeAction| {
        only.is_none_or(|only| {
            only.iter().any(|kind| action.kind.as_ref().is_some_and(|own| own.as_str().starts_with(kind.as_str())))
        })
    };
    actions.into_iter().filter(is_wanted).map(CodeActionOrCommand::CodeAction).collect()
}
