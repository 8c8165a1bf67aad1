//! The commands that are written for symbols. LaTeX with amsmath and amssymb has them all, and so has MathJax.

/// Commands that stand for one letter-like character.
#[rustfmt::skip]
pub const LETTERS: &[(&str, char)] = &[
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("varepsilon", 'ε'), ("epsilon", 'ϵ'), ("zeta", 'ζ'),
    ("eta", 'η'), ("theta", 'θ'), ("vartheta", 'ϑ'), ("iota", 'ι'), ("kappa", 'κ'), ("varkappa", 'ϰ'), ("lambda", 'λ'),
    ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'), ("varpi", 'ϖ'), ("rho", 'ρ'), ("varrho", 'ϱ'), ("sigma", 'σ'),
    ("varsigma", 'ς'), ("tau", 'τ'), ("upsilon", 'υ'), ("varphi", 'φ'), ("phi", 'ϕ'), ("chi", 'χ'), ("psi", 'ψ'),
    ("omega", 'ω'), ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'), ("Pi", 'Π'),
    ("Sigma", 'Σ'), ("Upsilon", 'Υ'), ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'), ("infty", '∞'), ("partial", '∂'),
    ("ell", 'ℓ'), ("emptyset", '∅'), ("varnothing", '⌀'), ("nabla", '∇'), ("aleph", 'ℵ'), ("hbar", 'ℏ'), ("Re", 'ℜ'),
    ("Im", 'ℑ'), ("wp", '℘'), ("imath", 'ı'), ("jmath", 'ȷ'), ("prime", '′'), ("top", '⊤'), ("bot", '⊥'),
    ("angle", '∠'), ("triangle", '△'), ("square", '□'), ("blacksquare", '■'), ("dagger", '†'), ("ddagger", '‡'),
    ("flat", '♭'), ("sharp", '♯'), ("neg", '¬'), ("forall", '∀'), ("exists", '∃'), ("nexists", '∄'), ("checkmark", '✓'),
    ("backslash", '\\'), ("|", '‖'), ("%", '%'), ("#", '#'), ("mathbb{Z}", 'ℤ'), ("mathbb{Q}", 'ℚ'), ("mathbb{R}", 'ℝ'),
    ("mathbb{C}", 'ℂ'), ("mathbb{N}", 'ℕ'), ("mathbb{F}", '𝔽'),
];

/// Commands that stand for one operator or bracket.
#[rustfmt::skip]
pub const OPERATORS: &[(&str, char)] = &[
    ("cdot", '⋅'), ("cdot", '·'), ("times", '×'), ("div", '÷'), ("pm", '±'), ("mp", '∓'), ("circ", '∘'),
    ("bullet", '∙'), ("star", '⋆'), ("ast", '∗'), ("le", '≤'), ("ge", '≥'), ("ne", '≠'), ("ll", '≪'), ("gg", '≫'),
    ("leqslant", '⩽'), ("geqslant", '⩾'), ("nleq", '≰'), ("ngeq", '≱'), ("nless", '≮'), ("ngtr", '≯'), ("lesssim", '≲'),
    ("gtrsim", '≳'), ("equiv", '≡'), ("approx", '≈'), ("sim", '∼'), ("simeq", '≃'), ("nsim", '≁'), ("cong", '≅'),
    ("ncong", '≆'), ("asymp", '≍'), ("doteq", '≐'), ("triangleq", '≜'), ("propto", '∝'), ("mid", '∣'), ("nmid", '∤'),
    ("parallel", '∥'), ("nparallel", '∦'), ("perp", '⟂'), ("in", '∈'), ("notin", '∉'), ("ni", '∋'), ("subset", '⊂'),
    ("subseteq", '⊆'), ("subsetneq", '⊊'), ("nsubseteq", '⊈'), ("supset", '⊃'), ("supseteq", '⊇'), ("supsetneq", '⊋'),
    ("sqsubseteq", '⊑'), ("sqcup", '⊔'), ("sqcap", '⊓'), ("cup", '∪'), ("cap", '∩'), ("uplus", '⊎'), ("setminus", '∖'),
    ("wedge", '∧'), ("vee", '∨'), ("oplus", '⊕'), ("ominus", '⊖'), ("otimes", '⊗'), ("odot", '⊙'), ("ltimes", '⋉'),
    ("rtimes", '⋊'), ("wr", '≀'), ("diamond", '⋄'), ("triangleleft", '◃'), ("triangleright", '▹'),
    ("trianglelefteq", '⊴'), ("vartriangleleft", '⊲'), ("to", '→'), ("leftarrow", '←'), ("leftrightarrow", '↔'),
    ("longrightarrow", '⟶'), ("longleftarrow", '⟵'), ("longleftrightarrow", '⟷'), ("mapsto", '↦'), ("longmapsto", '⟼'),
    ("hookrightarrow", '↪'), ("twoheadrightarrow", '↠'), ("rightsquigarrow", '⇝'), ("uparrow", '↑'), ("downarrow", '↓'),
    ("nearrow", '↗'), ("searrow", '↘'), ("Rightarrow", '⇒'), ("Leftarrow", '⇐'), ("Leftrightarrow", '⇔'),
    ("Longrightarrow", '⟹'), ("Longleftarrow", '⟸'), ("Longleftrightarrow", '⟺'), ("vdash", '⊢'), ("models", '⊨'),
    ("therefore", '∴'), ("because", '∵'), ("prec", '≺'), ("succ", '≻'), ("preceq", '⪯'), ("succeq", '⪰'), ("sum", '∑'),
    ("prod", '∏'), ("coprod", '∐'), ("int", '∫'), ("iint", '∬'), ("iiint", '∭'), ("oint", '∮'), ("bigcup", '⋃'),
    ("bigcap", '⋂'), ("bigoplus", '⨁'), ("bigotimes", '⨂'), ("bigwedge", '⋀'), ("bigvee", '⋁'), ("bigsqcup", '⨆'),
    ("ldots", '…'), ("cdots", '⋯'), ("vdots", '⋮'), ("ddots", '⋱'), ("langle", '⟨'), ("rangle", '⟩'), ("lfloor", '⌊'),
    ("rfloor", '⌋'), ("lceil", '⌈'), ("rceil", '⌉'), ("{", '{'), ("}", '}'),
];

/// What may follow `\left` and `\right`.
pub const FENCES: &str = "()[]{}|‖⟨⟩⌊⌋⌈⌉/";

/// Upright words that have a command of their own.
#[rustfmt::skip]
pub const FUNCTIONS: &[&str] = &[
    "arccos", "arcsin", "arctan", "arg", "cos", "cosh", "cot", "deg", "det", "dim", "exp", "gcd", "hom", "inf", "ker",
    "lim", "lim inf", "lim sup", "ln", "log", "max", "min", "sin", "sinh", "sup", "tan", "tanh",
];

#[derive(Debug)]
pub struct Accent {
    pub command: &'static str,
    /// As pulldown-latex gives it.
    pub mark: char,
    pub shown: char,
    pub is_above: bool,
    pub is_wide: bool,
}

pub const ACCENTS: &[Accent] = &[
    Accent { command: "hat", mark: '^', shown: '^', is_above: true, is_wide: false },
    Accent { command: "widehat", mark: '^', shown: '^', is_above: true, is_wide: true },
    Accent { command: "tilde", mark: '~', shown: '~', is_above: true, is_wide: false },
    Accent { command: "widetilde", mark: '~', shown: '~', is_above: true, is_wide: true },
    Accent { command: "bar", mark: '‾', shown: '¯', is_above: true, is_wide: false },
    Accent { command: "overline", mark: '‾', shown: '¯', is_above: true, is_wide: true },
    Accent { command: "vec", mark: '→', shown: '\u{20D7}', is_above: true, is_wide: false },
    Accent { command: "overrightarrow", mark: '→', shown: '→', is_above: true, is_wide: true },
    Accent { command: "overleftarrow", mark: '←', shown: '←', is_above: true, is_wide: true },
    Accent { command: "overleftrightarrow", mark: '↔', shown: '↔', is_above: true, is_wide: true },
    Accent { command: "dot", mark: '˙', shown: '˙', is_above: true, is_wide: false },
    Accent { command: "ddot", mark: '¨', shown: '¨', is_above: true, is_wide: false },
    Accent { command: "check", mark: 'ˇ', shown: 'ˇ', is_above: true, is_wide: false },
    Accent { command: "breve", mark: '˘', shown: '˘', is_above: true, is_wide: false },
    Accent { command: "acute", mark: '´', shown: '´', is_above: true, is_wide: false },
    Accent { command: "grave", mark: '`', shown: '`', is_above: true, is_wide: false },
    Accent { command: "mathring", mark: '˚', shown: '˚', is_above: true, is_wide: false },
    Accent { command: "overbrace", mark: '⏞', shown: '⏞', is_above: true, is_wide: true },
    Accent { command: "underbrace", mark: '⏟', shown: '⏟', is_above: false, is_wide: true },
    Accent { command: "underline", mark: '_', shown: '_', is_above: false, is_wide: true },
];

/// The command for a character, without its backslash.
pub fn command_for(character: char) -> Option<&'static str> {
    LETTERS.iter().chain(OPERATORS).find(|symbol| symbol.1 == character).map(|symbol| symbol.0)
}

pub fn is_large_operator(character: char) -> bool {
    "∑∏∐∫∬∭∮⋃⋂⨁⨂⋀⋁⨆".contains(character)
}
