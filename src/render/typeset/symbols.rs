//! The TeX commands that a formula may use. Any other is shown as text.

/// Commands that stand for one letter-like character.
#[rustfmt::skip]
pub const LETTERS: &[(&str, char)] = &[
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("varepsilon", 'ε'), ("epsilon", 'ϵ'), ("zeta", 'ζ'),
    ("eta", 'η'), ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'),
    ("pi", 'π'), ("rho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'), ("upsilon", 'υ'), ("varphi", 'φ'), ("phi", 'ϕ'), ("chi", 'χ'),
    ("psi", 'ψ'), ("omega", 'ω'), ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'), ("Pi", 'Π'),
    ("Sigma", 'Σ'), ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'), ("infty", '∞'), ("partial", '∂'), ("ell", 'ℓ'),
    ("emptyset", '∅'), ("mathbb{Z}", 'ℤ'), ("mathbb{Q}", 'ℚ'), ("mathbb{R}", 'ℝ'), ("mathbb{C}", 'ℂ'), ("mathbb{N}", 'ℕ'),
    ("mathbb{F}", '𝔽'),
];

/// Commands that stand for one operator or bracket. The first for a character is the one written.
#[rustfmt::skip]
pub const OPERATORS: &[(&str, char)] = &[
    ("cdot", '⋅'), ("cdot", '·'), ("times", '×'), ("div", '÷'), ("pm", '±'), ("mp", '∓'), ("circ", '∘'), ("le", '≤'), ("leq", '≤'),
    ("ge", '≥'), ("geq", '≥'), ("ne", '≠'), ("neq", '≠'), ("equiv", '≡'), ("approx", '≈'), ("sim", '∼'), ("cong", '≅'),
    ("propto", '∝'), ("mid", '∣'), ("nmid", '∤'), ("in", '∈'), ("notin", '∉'), ("subset", '⊂'), ("subseteq", '⊆'), ("supset", '⊃'),
    ("cup", '∪'), ("cap", '∩'), ("setminus", '∖'), ("oplus", '⊕'), ("otimes", '⊗'), ("to", '→'), ("rightarrow", '→'),
    ("leftarrow", '←'), ("mapsto", '↦'), ("Rightarrow", '⇒'), ("implies", '⇒'), ("Leftrightarrow", '⇔'), ("iff", '⇔'),
    ("forall", '∀'), ("exists", '∃'), ("sum", '∑'), ("prod", '∏'), ("int", '∫'), ("ldots", '…'), ("dots", '…'), ("cdots", '⋯'),
    ("vdots", '⋮'), ("langle", '⟨'), ("rangle", '⟩'), ("lfloor", '⌊'), ("rfloor", '⌋'), ("lceil", '⌈'), ("rceil", '⌉'),
    ("prec", '≺'), ("succ", '≻'), ("checkmark", '✓'), ("{", '{'), ("}", '}'), ("|", '‖'), ("%", '%'), ("#", '#'),
];

pub const FUNCTIONS: &[&str] =
    &["deg", "det", "gcd", "dim", "ker", "max", "min", "log", "ln", "exp", "sin", "cos", "tan", "lim", "mod", "bmod"];

/// Commands for accents, each with its mark.
pub const ACCENTS: &[(&str, char)] = &[("bar", '¯'), ("overline", '¯'), ("tilde", '~'), ("hat", '^'), ("dot", '˙')];

/// The command for a character, without its backslash.
pub fn command_for(character: char) -> Option<&'static str> {
    LETTERS.iter().chain(OPERATORS).find(|symbol| symbol.1 == character).map(|symbol| symbol.0)
}
