//! Names that users of SymPy, PARI/GP and Singular type by habit.

/// Each group with the advice for it.
const ADVICE: &[(&[&str], &str)] = &[
    (&["Matrix", "Mat", "matrix"], "a matrix is a plain list of rows, as in `[[1, 2], [3, 4]]`"),
    (&["Poly", "Pol", "poly", "expand", "simplify"], "a polynomial needs no wrapper, and is always expanded"),
    (&["ideal"], "an ideal is a plain list, as in `groebner([f, g])`"),
    (&["Mod"], "for residues, declare `ring GF(p)[x]` and write plain integers"),
    (&["mod"], "the remainder of polynomials is `rem(f, g)`, and residues need `ring GF(p)[x]`"),
    (&["Rational"], "a fraction is written `a/b`"),
    (&["_"], "remove a pasted label such as `_[1]=`"),
    (&["and", "or", "not"], "there are no logical operators; write one `assert` for each condition"),
    (&["oo", "inf", "infinity"], "there is no infinity; `count_roots(f)` counts on the whole line"),
    (&["print"], "an expression on a line of its own shows its value"),
    (&["factor_list", "factorize", "factorint", "factormod"], "write `factor(f)`"),
    (&["nroots", "polroots", "all_roots"], "write `complex_roots(f)`, or `roots(f)` for the real ones, exactly"),
    (&["polrootsreal", "polrootsmod", "ground_roots"], "write `roots(f)`"),
    (&["nsolve", "solveset", "nonlinsolve", "solve_poly_system"], "write `solve([f, g])`"),
    (&["Eq"], "an equation is written `a == b`"),
    (&["evalf"], "write `decimal(value, digits: 20)`"),
    (&["RootOf", "CRootOf", "rootof"], "write `root(f, k)`, which counts from 1"),
    (&["minimal_polynomial", "algdep"], "write `minpoly(c)`"),
    (&["dim"], "write `dimension(F)`"),
    (&["sat"], "write `saturate(F, g)`"),
    (&["div", "divrem", "division"], "write `quo(f, g)` and `rem(f, g)`, or `divide(f, G)` for several divisors"),
    (&["gcdex", "gcdext", "extgcd"], "`xgcd(f, g)` gives `[h, a, b]` with `a*f + b*g == h`"),
    (&["subst", "substitute", "eval"], "write `subs(f, x: 2)`"),
    (&["degree", "poldegree"], "write `deg(f)`"),
    (&["LC", "pollead", "leadcoef"], "`lc(f)` is the leading coefficient in the main variable"),
    (&["LM", "LT", "lead", "leadmonom"], "`lm(f)` is the leading monomial"),
    (&["polcoef", "polcoeff"], "write `coeff(f, k)`"),
    (&["Vec", "all_coeffs"], "write `coeffs(f)`"),
    (&["deriv", "derivative"], "write `diff(f)`"),
    (&["poldisc", "disc"], "write `discriminant(f)`"),
    (&["polsturm"], "write `count_roots(f)`"),
    (&["sqf", "sqf_list", "sqrfree"], "write `squarefree(f)`"),
    (&["size", "length"], "write `len(list)` or `nterms(f)`"),
    (&["std", "slimgb"], "write `groebner(F)`"),
    (&["NF", "reduced"], "write `reduce(f, G)`"),
    (&["syz", "nullspace", "matker"], "write `kernel(A)`"),
    (&["matdet"], "write `det(A)`"),
];

pub fn advice(name: &str) -> Option<&'static str> {
    ADVICE.iter().find(|entry| entry.0.contains(&name)).map(|entry| entry.1)
}
