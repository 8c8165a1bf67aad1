use crate::lsp::view::View;
use crate::worksheet::Role;
use lsp_types::{Position, Range, SemanticToken, SemanticTokenType, SemanticTokens};

pub const LEGEND: [(Role, SemanticTokenType); 10] = [
    (Role::Binding, SemanticTokenType::VARIABLE),
    (Role::Variable, SemanticTokenType::TYPE_PARAMETER),
    (Role::Function, SemanticTokenType::FUNCTION),
    (Role::Argument, SemanticTokenType::PARAMETER),
    (Role::Choice, SemanticTokenType::ENUM_MEMBER),
    (Role::Field, SemanticTokenType::PROPERTY),
    (Role::Domain, SemanticTokenType::TYPE),
    (Role::Number, SemanticTokenType::NUMBER),
    (Role::Keyword, SemanticTokenType::KEYWORD),
    (Role::Comment, SemanticTokenType::COMMENT),
];

pub fn semantic_tokens(view: &View, range: Option<Range>) -> SemanticTokens {
    let mut last = Position::default();
    let token = |(span, role): (crate::syntax::Span, Role)| {
        let start = view.position(span.start);
        let previous = std::mem::replace(&mut last, start);
        SemanticToken {
            delta_line: start.line - previous.line,
            delta_start: start.character - if start.line == previous.line { previous.character } else { 0 },
            length: view.client.encoding.length(&view.text()[span]),
            token_type: LEGEND.iter().position(|entry| entry.0 == role).unwrap_or(0) as u32,
            token_modifiers_bitset: 0,
        }
    };
    let span = range.map_or(view.own().span.clone(), |range| view.span(range));
    // Cell titles are left to the editor, which sets them off from other comments.
    let roles = view
        .snapshot
        .plan
        .roles(span)
        .into_iter()
        .filter(|(span, role)| *role != Role::Comment || !view.text()[span.clone()].contains("%%"))
        .filter(|(_, role)| LEGEND.iter().any(|(known, token)| known == role && view.client.knows_token(token)));
    SemanticTokens { result_id: None, data: roles.map(token).collect() }
}
