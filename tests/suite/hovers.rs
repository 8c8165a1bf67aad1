//! Hovers as data. In each case `‸` marks the cursor.

use crate::client::Client;

fn hover(marked: &str) -> String {
    let before = marked.split('‸').next().unwrap();
    let mut client = Client::with(&marked.replace('‸', ""));
    client.hints();
    client.hover(before.matches('\n').count(), before.rsplit('\n').next().unwrap().encode_utf16().count())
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
    name: "f = 6x^2*y + 4y^2\n‸f + 1",
    subexpression: "g = 1 + (x + 2)‸^3 (x - 1)",
    part_of_a_failed_statement: "((x + 1)‸^2 + 1)/x",
    long_polynomial: "‸f = (3x + 5y + 1)^60",
    call: "‸prem(x^3 - 7x + 7, 3x^2 - 7) + 1",
    choice: "prs(x, 1, method: ‸trial)",
    field: "prs(x^3 + 1, x^2).‸degrees",
    matrix: "‸A = [[1, x, 0], [0, x^2 - 1, 1/2]]",
    list: "‸L = subresultants(x^5 + 2x + 1, 3x^4 + y)",
    ring: "‸ring GF(7)[t, u]",
    abnormal_sequence: "‸s = prs(x^8 + x^6 - 3x^4 - 3x^3 + 8x^2 + 2x - 5, 3x^6 + 5x^4 - 4x^2 - 9x + 21)",
    trial_sequence: "‸s = prs(2x^5 + x^2 + 1, 3x^4 + 2x + 2, method: trial)",
}
