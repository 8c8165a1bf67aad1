//! Hovers as data. In each case `‸` marks the cursor.

use crate::client::Client;

fn hover(marked: &str) -> String {
    let before = marked.split('‸').next().unwrap();
    let mut client = Client::with(&marked.replace('‸', ""));
    client.hints();
    client.hover(before.matches('\n').count(), before.rsplit('\n').next().unwrap().encode_utf16().count())
}

/// A matrix of a long multi-PRS with the divisor of each step given by a rule.
fn long_matrix(members: usize, divisor: fn(usize) -> usize, level_and_member: &str) -> String {
    let polys: Vec<String> = (0..members).map(|seed| format!("random_poly(110, seed: {seed})")).collect();
    let divisors: Vec<usize> = (0..100).map(|step| divisor(step) % members + 1).collect();
    format!(
        "ring GF(1000003)[x]\n‸M = prs_matrix(multi_prs([{}], divisors: {divisors:?}), {level_and_member})",
        polys.join(", ")
    )
}

macro_rules! hovers {
    ($($name:ident: $text:expr,)*) => {$(
        #[test]
        fn $name() {
            let hover = hover($text);
            insta::assert_snapshot!(hover.split("\n\nComputed in").next().unwrap());
        }
    )*};
}

hovers! {
    comprehension: "‸L = [discriminant(x^n + k) for n in 2..3 for k in [1, y]]",
    inside_a_comprehension: "[(x + 1)‸^n - 1 for n in 1..3]",
    inside_a_function: "T(n) = if n < 2 then x^n else 2x*T(n - 1) ‸- T(n - 2)\nT(4)",
    sequence_over_fractions: "ring QQ(a)[x]\n‸s = prs(x^3 + a*x + 1, a*x^2 + 1, method: euclidean)",
    basis_over_an_extension: "ring GF(2)(a: a^2 + a + 1)[x, y]\n‸G = groebner([x^2 + a*y, x*y + 1])",
    basis: "‸G = groebner([x^2 + y^2 + z^2 - 1, x*y - z, x - y + 2z])",
    elimination: "ring ZZ[x, y, u, w]\n‸E = eliminate([x*y - u*w, x^2 + u, x^2 - y], [x, y])",
    probable_elimination: "ring ZZ[x, y, u, w]\n‸E = eliminate([x^2 + u*x + 1, x^3 - w], [x], proof: false)",
    elimination_by_the_engine: "ring ZZ[x, y, u, w]\n‸E = eliminate([x*u + w, x*u + u^2 + w], [x])",
    helpers: "ring ZZ[x, y, u, w]\n‸H = helpers([x*y - u*w, x^2 + u, x^2 - y], [x, y])",
    short_sequence: "‸s = prs(x^3 - 7x + 7, 3x^2 - 7)",
    collected_terms: "‸f = (y - 1)*x^3 - (y^2 - z)*x^2 + 2x*y + y - z",
    rectangle: "ring ZZ[x, y, u, w]\n‸r = rect_prs([x*y - u*w, x^2 + u, x^2 - y], [x, y])",
    name: "f = 6x^2*y + 4y^2\n‸f + 1",
    subexpression: "g = 1 + (x + 2)‸^3 (x - 1)",
    part_of_a_failed_statement: "((x + 1)‸^2 + 1)/x",
    long_polynomial: "‸f = (3x + 5y + 1)^60",
    call: "‸prem(x^3 - 7x + 7, 3x^2 - 7) + 1",
    choice: "prs(x, 1, method: ‸trial)",
    field: "prs(x^3 + 1, x^2).‸degrees",
    matrix: "‸A = [[1, x, 0], [0, x^2 - 1, 1/2]]",
    list: "‸L = subresultants(x^5 + 2x + 1, 3x^4 + y)",
    multi_prs: "F = 2x^4 + x^3 - x + 3; G = 3x^3 + x^2 + 2x - 1; H = 5x^3 - x^2 + x + 2\n‸m = multi_prs([F, G, H], divisors: [2, 1, 3], method: trial)",
    prs_matrix: "F = 2x^4 + x^3 - x + 3; G = 3x^3 + x^2 + 2x - 1; H = 5x^3 - x^2 + x + 2\n‸M = prs_matrix(multi_prs([F, G, H], divisors: [2, 1, 3]), 3, 1)",
    abnormal_prs_matrix: "‸M = prs_matrix(multi_prs([x^5 + 1, x, 2x^4 + x^3], divisors: [3, 1, 3], method: euclidean), 3, 2)",
    prs_matrix_pattern: &long_matrix(3, |step| step, "12, 2"),
    prs_matrix_map: &long_matrix(3, |step| step, "24, 2"),
    prs_matrix_counts: &long_matrix(5, |step| step * step * step / 7 + step, "40, 2"),
    triangular: "‸T = triangularize(sylvester(x^3 - 7x + 7, 3x^2 - 7, form: 1853))",
    roots: "‸r = real_roots(x^4 - 7x^2 + 7x, digits: 4)",
    rounded_and_rational_roots: "‸r = real_roots((x^3 - 7x + 7)(3x - 1)(7x + 22)(2x - 1))",
    rectangle_of_last_remainders: "ring ZZ[x, y, z, u, w]\n‸E = eliminate([x*y + z - u, x + y*z - w, x*z + y - 1, x + y + z - u*w], [x, y, z])",
    basis_that_needed_no_prime: "‸G = groebner([x^2 - y, x*y - 1], method: buchberger, proof: false)",
    from_a_probable_value: "ring ZZ[x, u, w]\nE = eliminate([x^2 + u*x + 1, x^3 - w], [x], proof: false)\n‸d = diff(E[1], u)",
    diophantine: "‸d = diophantine([x^4 + x^3 - 3x^2 + 1, 3x^4 + 5x^3 - 9x + 21, 2x^4 - x^3 - 2x^2 + 1], 1, method: factored)",
    factors: "‸F = factor(-6x^2*(x^4 + 1)(x^3 - 2)(x^2 - x*y + y^3)^2)",
    primes: "‸P = factor(-12*(2^89 - 1)*1000003^2/49)",
    irrational: "‸r = sqrt(2) + sqrt(3)",
    exact_roots: "‸r = roots((x^3 - 2)(x^2 - x - 1)^2 (3x + 1))",
    complex_roots: "‸r = complex_roots((x^3 - 2)(x^2 + 1)^2, digits: 5)",
    solutions: "‸S = solve([(x^2 + y^2 - 1)*(x - 2)^2, y - x^3])",
    root_counts: "‸c = count_roots_by(x^4 + y*x^2 + x + 1, y)",
    signs: "‸t = sign_table([x^2 - 2, x - 1])",
    routh: "‸h = hurwitz(x^4 + 3x^3 + 12x^2 + (y - 16)x + y)",
    ring: "‸ring GF(7)[t, u]",
    abnormal_sequence: "‸s = prs(x^8 + x^6 - 3x^4 - 3x^3 + 8x^2 + 2x - 5, 3x^6 + 5x^4 - 4x^2 - 9x + 21)",
    trial_sequence: "‸s = prs(2x^5 + x^2 + 1, 3x^4 + 2x + 2, method: trial)",
}
