//! Code actions and lenses.

use crate::algebra::budget::Budget;
use crate::lsp::commands::{Argument, COPY, EDIT, OPEN_VALUE, PIN, RUN, STOP};
use crate::lsp::diagnostics::diagnostic;
use crate::lsp::edits::workspace_edit;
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

fn argument(view: &View) -> Argument {
    Argument { uri: view.own().uri.clone(), position: None, format: None, revision: Some(view.revision), edit: None }
}

fn command_with(title: &str, name: &str, argument: Argument) -> Command {
    Command::new(title.to_owned(), name.to_owned(), serde_json::to_value(argument).ok().map(|argument| vec![argument]))
}

fn command(view: &View, index: usize, title: &str, name: &str, format: Option<&str>) -> Command {
    let position = Some(view.position(view.snapshot.plan.item(index).start));
    command_with(title, name, Argument { position, format: format.map(str::to_owned), ..argument(view) })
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
        commands.retain(|command| command.command != PIN || view.client.applies_edits);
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
            edit: Some(workspace_edit(view, [edit.clone()])),
            is_preferred: view.client.takes_preferred_actions.then_some(finding.fixes.len() == 1),
            ..Default::default()
        }));
    }
    if let Some(index) = view.statement_at(range.start) {
        let action = |command: Command, kind: &CodeActionKind| {
            // An edit that comes with the action works in every client.
            let is_inline = command.command == PIN && !(view.client.applies_edits && is_long(view, index));
            let pin = || Budget::new(view.settings.options.allowance).run(|| snapshot.pin_edit(index)).ok().flatten();
            let edit = is_inline.then(pin).flatten();
            let (title, command) = (command.title.clone(), edit.is_none().then_some(command));
            CodeAction {
                title,
                kind: Some(kind.clone()),
                edit: edit.map(|edit| workspace_edit(view, [edit])),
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
    actions.into_iter().filter(is_wanted).filter_map(|action| fitted(view, action)).collect()
}

/// An action in a form that the client takes, if there is one.
fn fitted(view: &View, mut action: CodeAction) -> Option<CodeActionOrCommand> {
    let client = &view.client;
    let by_command = client.applies_edits && (client.wants_edits_by_command || !client.takes_action_literals);
    if let Some(edit) = action.edit.take_if(|_| by_command) {
        action.command = Some(command_with(&action.title, EDIT, Argument { edit: Some(edit), ..argument(view) }));
    }
    if !client.applies_edits && action.command.as_ref().is_some_and(|command| command.command == PIN) {
        return None;
    }
    if client.takes_action_literals { Some(action.into()) } else { action.command.map(Into::into) }
}
